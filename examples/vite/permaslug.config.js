export default {
  locales: [{ dir: 'ar', locale: 'ar', slug: { transliterate: false } }, 'de', 'ru', 'zh'],
  stripOrder: true,
  links: 'error',
  headings: { autolink: 'wrap' },
}
