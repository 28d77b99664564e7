import { resolve, routes } from 'virtual:permaslug/routes'

const main = document.querySelector('main')

function card({ path, title, date, locale, frontmatter }) {
  const { content } = document.querySelector('template').cloneNode(true)
  content.querySelector('article').lang = locale ?? 'en'
  Object.assign(content.querySelector('a'), { href: path, textContent: title })
  content.querySelector('time').textContent = date
  content.querySelector('p').textContent = frontmatter.summary
  content.querySelector('code').textContent = path
  return content
}

async function show() {
  const post = resolve(location)
  if (location.pathname === '/') {
    main.replaceChildren(...routes.toSorted((a, b) => b.date.localeCompare(a.date)).map(card))
  } else if (!post) {
    main.innerHTML = '<h1>No post here</h1>'
  } else if (post.redirected) {
    location.replace(post.url)
  } else {
    Object.assign(main, { innerHTML: (await post.load()).default, lang: post.locale ?? 'en' })
    document.title = `${post.title} · Compile time`
    document.getElementById(post.anchor)?.scrollIntoView()
  }
}

addEventListener('hashchange', show)
show()
