import { compareHeadings, compareLines } from './compare-slugs.ts'

export const MODES = {
  text: {
    compare: compareLines,
    unit: 'slug',
    call: (options: string) => `slugify(text${options && `, ${options}`})`,
    sample: ['Größe & Gewicht', 'C++ vs. C#', '北京科技', 'Привет, мир!', 'مرحبا بالعالم', '🎉'].join('\n'),
  },
  markdown: {
    compare: compareHeadings,
    unit: 'anchor',
    call: (options: string) => `.use(remarkPermaslug${options && `, { slug: ${options} }`})`,
    sample: [
      '# Über uns',
      '## Install `permaslug` {#install}',
      '## Example',
      '## Example',
      '## Καλημέρα κόσμε',
      '## 안녕하세요',
    ].join('\n'),
  },
}
