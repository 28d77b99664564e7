import { execFileSync } from 'node:child_process'
import { correctUrl } from '@permaslug/site/host'
import { expect, test } from 'vitest'
import { article, builtHistory, html, THEMES } from './built.ts'
import { history, page, prose } from './content.ts'

/** The arguments of each `forward` command in a message, as a real shell reads them. */
function commandsIn({ message }) {
  return [...message.matchAll(/`permaslug forward ([^`]*)`/g)].map(([, words]) =>
    execFileSync('sh', ['-c', `printf '%s\\n' ${words}`])
      .toString()
      .trimEnd()
      .split('\n'),
  )
}

async function problemAfter(before, after) {
  const site = history()
  await site.publish(before)
  const { problems } = (await site.publish(after)).site
  expect(problems).toHaveLength(1)
  return { site, problem: problems[0] }
}

test('`removed-anchor` names the section that stands in its place, and its command works', async () => {
  const { site, problem } = await problemAfter(
    { 'a.md': page({ One: 1, Pricing: 2, Three: 3 }) },
    { 'a.md': page({ One: 1, Plans: 4, Three: 3 }) },
  )
  expect(problem).toMatchObject({
    suggestion: '/a#plans',
    message: expect.stringContaining('likeliest successor is `/a#plans`'),
  })
  await correctUrl(...commandsIn(problem)[0], { root: site.root })
  expect((await site.publish()).ids['/a']).toEqual(['one', 'plans pricing', 'three'])
})

test('with nothing like it, each anchor gets the heading that it stood under, and no suggestion', async () => {
  const { problem } = await problemAfter(
    { 'a.md': page({ One: 1, '### Part': 2, Two: 3 }) },
    { 'a.md': page({ One: 1 }) },
  )
  expect([commandsIn(problem), problem.suggestion]).toEqual([
    [
      ['/a#part', '/a#one'],
      ['/a#two', '/a'],
    ],
    undefined,
  ])
})

const rest = { 'docs/index.md': page({ Docs: 'docs' }), 'other.md': page({ Other: 'other' }) }

test.each([
  [
    'a page with a little of its text',
    { 'x.md': `## Notes\n\n${prose('kept', 20)}\n\n${prose(5, 200)}`, 'docs/y.md': page({ Y: 6 }) },
    '/x',
    '/x',
  ],
  ['a page with its title', { 'x.md': page({ '# Setup': 5 }), 'docs/y.md': page({ Y: 6 }) }, '/x', '/x'],
  [
    'the one new page in its folder',
    { 'x.md': page({ X: 5 }), 'docs/y.md': page({ Y: 6 }) },
    '/docs/y',
    '/docs/y',
  ],
  ['the page above it', {}, '/docs', undefined],
])('`removed-page` names %s', async (_, added, target, suggestion) => {
  const { problem } = await problemAfter(
    {
      ...rest,
      'docs/old.md': `# Setup\n\n${prose(1, 60)}\n\n${prose('kept', 20)}\n\n${page({ More: 2, Most: 3 })}`,
    },
    { 'docs/old.md': null, ...added },
  )
  expect([commandsIn(problem), problem.suggestion]).toEqual([[['/docs/old', target]], suggestion])
})

test('in a built site, the commands work whatever signs a path or an id has', async () => {
  const [id, name] = ["it's-$HOME-`x`-\\-100%25", "a b;$(c)'s"]
  const files = (heading) => ({
    'index.html': THEMES.main(`${article('Home', { One: 1 })}${heading}`),
    'other/index.html': html('Other', { Two: 2 }),
  })
  const site = builtHistory()
  await site.keep({
    ...files(`<h2 id="${id}">Old</h2><p>${prose(3)}</p>`),
    [`${name}/index.html`]: html('Gone', { Four: 4 }),
  })
  const after = files(`<h2 id="new">New</h2><p>${prose(5)}</p>`)
  const { problems } = await site.keep(after)
  expect(problems.map(({ rule }) => rule).sort()).toEqual(['removed-anchor', 'removed-page'])
  expect(problems.map(({ message }) => message).join()).not.toContain('front matter')
  for (const problem of problems)
    expect((await correctUrl(...commandsIn(problem)[0], { root: site.root })).notes).toEqual([])
  expect((await site.keep(after)).redirects).toEqual({ [`/${name}/`]: '/' })
  expect(site.lock().pages[0].anchors[2]).toMatchObject({ id: 'new', was: [`#${id}`] })
})
