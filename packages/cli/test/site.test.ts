import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { expectRefusal, printed, project } from './project.ts'

const LOCK = 'permaslug.lock.json'
const ABOUT =
  '# Über uns\n\nWe build small wooden boats on the northern coast, and have done so for years.\n\n## Größe\n'
const SITE = { 'content/index.md': '# Welcome\n\n[Us](Über%20uns.md#größe)\n', 'content/Über uns.md': ABOUT }
const BROKEN = { ...SITE, 'content/index.md': '# Welcome\n\n[Us](missing.md)\n' }
const COLLIDING = { ...SITE, 'content/uber-uns.md': '# Other\n' }

const manifestOf = ({ stdout }) => JSON.parse(stdout)
const pathsOf = (result) => manifestOf(result).routes.map(({ path }) => path)

/** A site whose page `/uber-uns` was published, and is now at `/about`. */
async function renamed(files = {}) {
  const site = project({ ...BROKEN, ...files })
  await site.run(['lock'])
  renameSync(join(site.root, 'content/Über uns.md'), join(site.root, 'content/about.md'))
  return site
}

describe('routes', () => {
  test('prints a table, whatever the links', async () => {
    const { run, list } = project({
      ...BROKEN,
      'content/北京.md': '',
      'permaslug.config.json': '{"links":"error"}',
    })
    const lines = [
      'File                 Route      Anchors',
      'content/index.md     /          #welcome',
      'content/北京.md      /bei-jing',
      'content/Über uns.md  /uber-uns  #uber-uns',
      '                                #grosse',
      '',
    ]
    expect(await run(['routes'])).toEqual(printed(lines.join('\n')))
    expect(list()).not.toContain(LOCK)
  })

  test('takes site, heading and slug options as flags, over the config file', async () => {
    const config = { content: 'elsewhere', trailingSlash: true, base: '/docs', headings: { prefix: 'h-' } }
    const { run } = project({
      'site/permaslug.config.json': JSON.stringify(config),
      'site/pages/de/01-Größe.md': '# Main\n',
      'site/pages/old/a.md': '',
    })
    const flags =
      '--root site --no-trailing-slash --locales de --strip-order --exclude old/** --reserved H-main,h-MAIN --case upper'
    expect(manifestOf(await run(['routes', 'pages', '--json', ...flags.split(' ')])).routes).toMatchObject([
      { path: '/docs/de/GROESSE', file: 'pages/de/01-Größe.md', headings: [{ id: 'h-MAIN-1' }] },
    ])
  })

  test('an error in the content is exit code 1, and a missing folder 2', async () => {
    const { run } = project(COLLIDING)
    expect(await run(['routes'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('[route-collision]'),
    })
    expect(pathsOf(await run(['routes', '--json', '--on-collision', 'suffix']))).toHaveLength(3)
    expectRefusal(await run(['routes', 'nowhere']), 'nowhere')
  })

  test('control characters in a file name are escaped', async () => {
    const { run } = project({ 'content/a\x1b[2J.md': '[x](missing.md)' })
    for (const command of ['routes', 'check'])
      expect((await run([command])).stdout).toMatch(/a\\(u00|x)1b\[2J\.md/)
  })
})

describe('check', () => {
  test('passes a sound site', async () => {
    expect(await project(SITE).run(['check'])).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Checked 2 pages: no problems.\n',
    })
  })

  test('a broken link is an error, unless a flag says otherwise', async () => {
    const { run } = project({ ...BROKEN, 'permaslug.config.json': '{"links":"warn"}' })
    expect(await run(['check'])).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^content\/index\.md:3:\d+: error: .*missing\.md.*\[missing-page\]\n$/),
      stderr: 'error: The content has 1 error and 0 warnings.\n',
    })
    expect(await run(['check', '--links', 'warn'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('warning'),
    })
    expect(await run(['check', '--ignore-links', 'missing.*'])).toMatchObject({ status: 0, stdout: '' })
  })

  test('--json', async () => {
    const { status, stdout } = await project(BROKEN).run(['check', '--json'])
    const problems = [{ rule: 'missing-page', severity: 'error', file: 'content/index.md', line: 3 }]
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { problems }])
    expect(JSON.parse((await project(SITE).run(['check', '--json'])).stdout)).toEqual({ problems: [] })
  })

  test('--frozen finds a lock that is out of date', async () => {
    const { run } = await renamed()
    expect((await run(['check', '--links', 'off'])).status).toBe(0)
    expect(await run(['check', '--links', 'off', '--frozen'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('[stale-lock]'),
    })
  })
})

describe('lock', () => {
  test('records a rename despite broken links, and then has nothing to do', async () => {
    const { run, read } = await renamed()
    const before = read(LOCK)
    expect(await run(['lock', '--frozen'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('[stale-lock]'),
    })
    expect(read(LOCK)).toBe(before)
    expect(await run(['lock'])).toEqual({
      status: 0,
      stdout: '',
      stderr: `1 old URL is newly redirected. To correct one, run \`permaslug forward OLD NEW\`.
  /uber-uns -> /about (same title, same text)
Wrote ${LOCK}: 2 pages, 1 redirect, 0 moved anchors.\n`,
    })
    expect(await run(['lock', '--frozen'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('up to date'),
    })
    expect(manifestOf(await run(['routes', '--json'])).redirects).toEqual([
      { from: '/uber-uns', to: '/about' },
    ])
    expect(manifestOf(await run(['routes', '--json', '--no-lock'])).redirects).toEqual([])
  })

  test('--from keeps the URLs of another rule', async () => {
    const { run } = project(SITE)
    expect((await run(['lock', 'content', '--from', 'github'])).status).toBe(0)
    expect(manifestOf(await run(['routes', '--json'])).redirects).toEqual([
      { from: '/über-uns', to: '/uber-uns' },
    ])
  })

  test('merges a conflict, which the other commands refuse', async () => {
    const [ours, theirs] = [(await renamed()).read(LOCK), project({ 'content/team.md': ABOUT })]
    await theirs.run(['lock'])
    const { run, write } = await renamed()
    write(LOCK, `<<<<<<< ours\n${ours}=======\n${theirs.read(LOCK)}>>>>>>> theirs\n`)
    expectRefusal(await run(['routes']), 'permaslug lock')
    expect((await run(['lock'])).status).toBe(0)
    expect((await run(['lock', '--frozen'])).status).toBe(0)
  })

  test('writes nothing for a site with errors, or over a damaged lock', async () => {
    const colliding = project(COLLIDING)
    expect((await colliding.run(['lock'])).status).toBe(1)
    expect(colliding.list()).not.toContain(LOCK)
    const damaged = project({ ...SITE, [LOCK]: '{"ver' })
    expectRefusal(await damaged.run(['lock']), LOCK)
    expect(damaged.read(LOCK)).toBe('{"ver')
  })
})

describe('redirects', () => {
  test.each(['netlify', 'vercel', 'nginx', 'json'])('prints %s', async (format) => {
    const result = await (await renamed()).run(['redirects', '--format', format])
    expect(result).toEqual(printed(expect.stringMatching(/\/uber-uns.*\/about/s)))
  })

  test("--output writes several formats, and keeps the user's entries", async () => {
    const { run, read } = await renamed({ 'dist/_redirects': '/mine /yours 302\n' })
    expect(await run(['redirects', '--format', 'html,netlify', '--output', 'dist'])).toMatchObject({
      status: 0,
      stdout: '',
    })
    expect(read('dist/uber-uns/index.html')).toContain('/about')
    expect(read('dist/_redirects')).toContain('/mine /yours 302\n')
    expect(read('dist/_redirects')).toMatch(/\/uber-uns\s+\/about/)
  })

  test("the formats default to the config file's, and --served-at places the pages", async () => {
    const { run, list } = await renamed({
      'permaslug.config.json': '{"redirects":["html","json"],"base":"/docs"}',
    })
    await run(['redirects', '--output', 'dist', '--served-at', '/docs'])
    expect(list('dist')).toEqual(['redirects.json', 'uber-uns'])
  })

  test.each([
    [[], '--format'],
    [['--format', 'html'], '--output'],
    [['--format', 'json,nginx'], '--output'],
    [['--format', 'iis'], 'html, netlify, cloudflare, vercel, nginx, apache, json'],
  ])('refuses %j', async (flags, cause) =>
    expectRefusal(await project(SITE).run(['redirects', ...flags]), cause),
  )

  test('writes nothing for a site with errors', async () => {
    const { run, list } = project(COLLIDING)
    expect((await run(['redirects', '--output', 'dist'])).status).toBe(1)
    expect(list()).toEqual(['content'])
  })
})
