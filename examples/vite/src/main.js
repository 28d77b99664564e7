import { resolve, routes } from 'virtual:permaslug/routes'

const [article, footer, nav] = ['article', 'footer', 'nav'].map((name) => document.querySelector(name))
const inOrder = routes.toSorted((a, b) => (a.order ?? 99) - (b.order ?? 99))

function link(href, text, className) {
  return Object.assign(document.createElement('a'), { href, textContent: text, className })
}

function showMenu(current) {
  const links = inOrder.flatMap(({ path, title, locale, headings }) => {
    const entry = Object.assign(link(path, title, 'page'), { lang: locale ?? 'en' })
    if (path !== current) return entry
    entry.ariaCurrent = 'page'
    const sections = headings.filter(({ depth }) => depth === 2)
    return [entry, ...sections.map(({ id, text }) => link(`#${id}`, text, 'section'))]
  })
  nav.replaceChildren(...links)
}

async function showPage() {
  const asked = location.href
  const page = resolve(asked)
  const html = page ? (await page.load()).default : '<h1>No page here</h1>'
  if (location.href !== asked) return

  if (page?.redirected) history.replaceState(null, '', page.url)
  document.title = `${page?.title ?? 'No page here'} · Tea notes`
  Object.assign(article, { innerHTML: html, lang: page?.locale ?? 'en', dir: 'auto' })
  footer.textContent = page ? `${page.file} → ${page.path}` : ''
  showMenu(page?.path)
  const heading = document.getElementById(page?.anchor ?? '')
  if (heading) heading.scrollIntoView()
  else scrollTo(0, 0)
}

addEventListener('click', async (event) => {
  const target = event.target.closest('a')
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey)
  if (!isPlain || target?.origin !== location.origin || !resolve(target.href)) return
  event.preventDefault()
  history.pushState(null, '', target.href)
  await showPage()
  article.focus({ preventScroll: true })
})
addEventListener('popstate', showPage)
showPage()
