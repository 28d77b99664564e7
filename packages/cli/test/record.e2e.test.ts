import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { expect, test } from 'vitest'
import { repository } from '../../../test/support/git.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { html, THEMES } from '../../site/test/built.ts'
import { page } from '../../site/test/content.ts'
import { expectRefusal, project } from './project.ts'

const guide = page({ Install: 1, Use: 2 })

/** A committed site in which `/old` redirects to `/guide`. */
async function site() {
  const cli = project({ 'content/old.md': guide, 'content/faq.md': page({ Why: 3 }) })
  const git = repository(cli.root)
  await cli.run(['lock'])
  git.commit()
  writeFiles(cli.root, { 'content/old.md': null, 'content/guide.md': guide })
  expect((await cli.run(['lock'])).stderr).toContain('/old -> /guide (same text)')
  git.commit()
  return cli
}

test('diff exits with 0 where nothing changed, and with 1 once the lock was deleted and made again', async () => {
  const cli = await site()
  expect(await cli.run(['diff'])).toEqual({ status: 0, stdout: '', stderr: 'No URL has changed.\n' })
  rmSync(join(cli.root, 'permaslug.lock.json'))
  await cli.run(['lock'])
  expect(await cli.run(['diff'])).toMatchObject({
    status: 1,
    stdout: 'erased      /old\n',
    stderr: expect.stringContaining('git checkout HEAD'),
  })
  expect((await cli.run(['diff', '--format', 'github'])).stdout).toMatch(
    /^::error file=permaslug.lock.json,title=erased-url::\/old is erased/,
  )
  expect((await cli.run(['lock', '--history'])).stderr).toContain('Read 2 commits')
  expect((await cli.run(['diff'])).status).toBe(0)
  expectRefusal(await cli.run(['diff', 'nowhere']), 'no commit `nowhere`')
})

test('diff says what became of each URL, and forward and forget correct it', async () => {
  const cli = await site()
  writeFiles(cli.root, {
    'content/guide.md': page({ Setup: 1, Use: 2, More: 4 }),
    'content/faq.md': null,
    'content/new.md': '',
  })
  expect(JSON.parse((await cli.run(['diff', '--json'])).stdout).changes).toEqual([
    { url: '/faq', kind: 'removed' },
    { url: '/guide#install', kind: 'redirected', to: '/guide#setup', evidence: 'same text' },
    { url: '/guide#more', kind: 'new' },
    { url: '/new', kind: 'new' },
  ])
  expect((await cli.run(['forward', '/faq', '/new'])).status).toBe(0)
  expect((await cli.run(['forget', '/old'])).status).toBe(0)
  const { status, stdout } = await cli.run(['diff', '--format', 'markdown'])
  expect(status).toBe(0)
  expect(stdout).toContain('| `/faq` | `/new` | set by `forward` |')
  expect(stdout).toMatch(/### Forgotten \(1\)[^#]*- `\/old`/)
  expectRefusal(await cli.run(['forward', '/faq', '/nwe']), 'Did you mean `/new`?')
})

test('a URL stays text in the Markdown for a pull request', async () => {
  const cli = await site()
  cli.write('content/faq.md', '<a id="x"></a>\n\n## Why <!-- #``<img/src=x>[a](b)@me` -->\n')
  const { children } = fromMarkdown((await cli.run(['diff', '--format', 'markdown'])).stdout)
  expect(JSON.stringify(children)).toContain('"type":"inlineCode","value":"/faq#``<img/src=x>[a](b)@me`"')
})

test('keep gives a short account, and diff reads a build', async () => {
  const cli = project({
    'public/a/index.html': html('A', { Install: 1 }),
    'public/b.html': html('B', { Two: 2 }),
    'public/index.html': THEMES.boxes('<p>Hello'),
  })
  const git = repository(cli.root)
  await cli.run(['keep', 'public'])
  git.commit()
  writeFiles(cli.root, {
    'public/a': null,
    'public/b.html': null,
    'public/c/index.html': html('A', { Setup: 1 }),
  })
  expect((await cli.run(['diff', '--built', 'public'])).stdout).toContain('redirected  /a/ -> /c/')
  expect(await cli.run(['keep', 'public', '--frozen'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Run `permaslug keep`'),
  })
  const { status, stdout } = await cli.run(['keep', 'public', '--redirects', 'html,netlify'])
  expect([status, ...stdout.split('\n')]).toEqual([
    0,
    'Read 2 pages in public. Content: `main` (1 page); the body, less what most pages repeat (1 page).',
    '2 old URLs are newly redirected. To correct one, run `permaslug forward OLD NEW`.',
    expect.stringMatching(/^ {2}\/a\/ -> \/c\/ \(same title, /),
    '  /a/#install -> /c/#setup (same text)',
    'Removed: /b.html.',
    'Kept 1 redirect, 1 old anchor, 0 moved sections. Wrote permaslug.lock.json; commit it.',
    '',
  ])
  expect(cli.read('public/_redirects')).toContain('/a/ /c/ 301')
  expect((await cli.run(['diff'])).status).toBe(0)
  expectRefusal(await cli.run(['keep', 'dist']), 'There is no folder')
})
