import { runInNewContext } from 'node:vm'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { browserTest, openPage } from '../../../test/support/browser.ts'
import { blocks } from './support/blocks.ts'
import { digestsOf } from './support/digests.js'

/** The first two planes hold every script but rare Han. */
const scripts = blocks.filter((block) => block.end <= 0x20000)
const expected = digestsOf(scripts)

// For a browser, esbuild refuses any import from Node.
const { outputFiles } = await build({
  stdin: {
    contents: "export * from '@permaslug/core'; export * from './support/digests.js'",
    resolveDir: import.meta.dirname,
  },
  bundle: true,
  platform: 'browser',
  globalName: 'permaslug',
  write: false,
})
const bundle = outputFiles[0].text
const script = `${bundle}; permaslug.digestsOf(${JSON.stringify(scripts)})`

test('the bundle needs no global of Node, and gives the same slugs', () => {
  expect(bundle).not.toMatch(/["']node:|\b(?:process|Buffer)\.[a-z]/)
  expect(runInNewContext(script, { TextDecoder, TextEncoder })).toBe(expected)
})

browserTest('a Turkish Chromium gives the same slugs, and runs the stream', async () => {
  const { page } = await openPage({ locale: 'tr-TR' })
  await page.addScriptTag({ content: bundle })
  expect(await page.evaluate((each) => permaslug.digestsOf(each), scripts)).toBe(expected)
  const streamed = await page.evaluate(() => {
    const ascii = new Blob(['Café 北京']).stream().pipeThrough(permaslug.createTransliterateStream())
    return new Response(ascii.pipeThrough(new TextEncoderStream())).text()
  })
  expect(streamed).toBe('Cafe Bei Jing')
})
