import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect } from 'vitest'
import { browserTestWith, openPage, serve } from '../../../test/support/browser.ts'
import { permaslug } from '../../../test/support/generated-site.ts'
import { makeProject } from '../../../test/support/project.ts'

browserTestWith('hugo')(
  'the lock is up to date, no link is dead, and old URLs land on their headings',
  async () => {
    const root = makeProject()
    cpSync(join(import.meta.dirname, '..'), root, {
      recursive: true,
      filter: (file) => basename(file) !== 'public',
    })
    execFileSync('hugo', ['--quiet'], { cwd: root })
    expect(permaslug(root, 'keep', 'public', '--frozen')).toContain(
      '1 redirect, 1 old anchor, 1 moved section',
    )
    expect(permaslug(root, 'check', '--built', 'public')).toBe('')

    const [origin, { page, errors }] = await Promise.all([serve(join(root, 'public')), openPage()])
    await page.goto(`${origin}/flat-tyres/#glue`, { waitUntil: 'commit' })
    await page.locator('h2#patching-the-tube > :target').waitFor({ state: 'attached' })
    await page.goto(`${origin}/flat-tyres/#what-to-carry`, { waitUntil: 'commit' })
    await page.waitForURL(`${origin}/upkeep/#what-to-carry`)
    expect(errors).toEqual([])
  },
)
