// One built site, before and after a page is renamed, a heading is reworded and a section is moved.
import { article, THEMES } from './built.ts'

export const before = (theme) => ({
  'index.html': theme(article('Home', { Welcome: 0 })),
  'old/index.html': theme(article('Guide', { Install: 1, Use: 2 })),
  'faq.html': theme(article('FAQ', { Why: 3, Proxy: 4 })),
})

export const after = (theme) => ({
  'index.html': theme(article('Home', { Welcome: 0 })),
  'new/index.html': theme(article('Guide', { 'Set up': 1, Use: 2, Proxy: 4 })),
  'faq.html': theme(article('FAQ', { Why: 3 })),
})

export const hydrated = (content) => THEMES.main(content).replace('<main>', '<div id="__docusaurus"><main>')
