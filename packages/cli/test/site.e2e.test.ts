import { loadSite } from '@permaslug/site'
import { describe, expect, test } from 'vitest'
import { project } from './project.ts'

const ABOUT =
  '# Über uns\n\nWe build small wooden boats on the northern coast, and have done so for years.\n\n## Größe\n'
const SITE = { 'content/index.md': '# Welcome\n\n[Us](Über%20uns.md#größe)\n', 'content/Über uns.md': ABOUT }

const manifestOf = ({ stdout }) => JSON.parse(stdout)

describe('routes', () => {
  test("--json is the build's manifest, whole, through a slow pipe", async () => {
    const { root, shell } = project({ ...SITE, 'content/long.md': '## Heading\n'.repeat(5000) })
    expect(manifestOf(shell('permaslug routes --json | (sleep 1; cat)'))).toEqual(
      (await loadSite({ root })).manifest,
    )
  })
})

describe('check', () => {
  test('GitHub annotations are escaped, with paths from the top of the checkout', () => {
    const { shell } = project({ 'site/content/a,b:100%\n::stop.md': '[x](50%25.md)' })
    const { stdout } = shell('export GITHUB_WORKSPACE=$(pwd -P); cd site; permaslug check --format github')
    expect(stdout).toMatch(
      /^::error file=site\/content\/a%2Cb%3A100%25%0A%3A%3Astop\.md,line=1,col=\d+,title=missing-page::.*50%25.*\n$/,
    )
  })

  test('still fails when its reader leaves early', () => {
    const { shell } = project({ 'content/a.md': '[x](missing.md)\n'.repeat(3000) })
    expect(shell('permaslug check | head -1').status).toBe(1)
  })
})
