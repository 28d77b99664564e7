export default {
  locales: ['ar', 'de', 'ru', 'zh'],
  stripOrder: true,
  links: 'error',
  headings: { autolink: 'wrap' },
}
