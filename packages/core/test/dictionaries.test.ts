import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createTransliterateStream, slugify, transliterate } from '@permaslug/core'
import { japanese } from '@permaslug/core/ja'
import { chinese } from '@permaslug/core/zh'
import { build } from 'esbuild'
import { customPinyin, pinyin } from 'pinyin-pro'
import { afterAll, describe, expect, test } from 'vitest'
import manifest from '../package.json'

const pinyinBefore = pinyin('波罗的海')
const [ja, zh] = await Promise.all([japanese(), chinese()])

test.each(
  Object.entries({
    こんにちは世界: 'konnichiwa-sekai',
    富士山: 'fujisan',
    東京都: 'tokyo-to',
    学校へ行った: 'gakko-e-itta',
    猫は魚を食べます: 'neko-wa-sakana-o-tabemasu',
    始めよう: 'hajimeyo',
    思う: 'omou',
    井上: 'inoue',
    お兄さん: 'oniisan',
    人々: 'hitobito',
    Astroの設定について: 'astro-no-settei-ni-tsuite',
    Reactとは: 'react-to-wa',
    ファイルシステム: 'fairu-shisutemu',
    インポート: 'inpoto',
    ｶﾞｲﾄﾞ本: 'gaido-hon',
    とうきょう: 'tokyo',
    よこはま: 'yokohama',
    '2024年5月3日': '2024-nen-5-gatsu-3-nichi',
    '２０２４ 年 ５ 月号': '2024-nen-5-gatsugo',
    第1章: 'dai-1-sho',
    '3人で10分': '3-nin-de-10-fun',
    '12行目': '12-gyome',
    '1月曜日': '1-getsuyobi',
    '2. 月の話': '2-tsuki-no-hanashi',
  }),
)('Japanese: %s is %s', (text, slug) => {
  expect(slugify(text, { dictionaries: [ja] })).toBe(slug)
  expect(slugify(text.normalize('NFD'), { dictionaries: [ja] })).toBe(slug)
})

test.each(
  Object.entries({
    重庆银行: 'chong-qing-yin-hang',
    重慶銀行: 'chong-qing-yin-hang',
    自行车: 'zi-xing-che',
    音乐: 'yin-yue',
    Vue模板: 'vue-mu-ban',
    𠀀银行: 'he-yin-hang',
  }),
)('Chinese: %s is %s', (text, slug) => {
  expect(slugify(text, { dictionaries: [zh] })).toBe(slug)
})

describe('the choice of a dictionary', () => {
  test('follows the locale', () => {
    expect(slugify('銀行', { locale: 'ja-JP', dictionaries: [zh, ja] })).toBe('ginko')
    expect(slugify('銀行の', { locale: 'zh-Hant', dictionaries: [ja, zh] })).toBe('yin-hang-no')
  })

  test('follows the kana in the text where the locale does not say', () => {
    for (const locale of [undefined, 'en']) {
      expect(slugify('銀行', { locale, dictionaries: [ja, zh] })).toBe('yin-hang')
      expect(slugify('銀行 API の話', { locale, dictionaries: [ja, zh] })).toBe('ginko-api-no-hanashi')
    }
  })

  test('is none where the locale reads the script in another way', () => {
    expect(slugify('世界', { locale: 'zh', dictionaries: [ja] })).toBe('shi-jie')
    expect(slugify('銀行', { locale: 'ja', dictionaries: [zh] })).toBe(slugify('銀行'))
  })
})

test('a character that no dictionary can read is left to the `unknown` option', () => {
  expect(() => slugify('银行\u{2a6df}', { dictionaries: [zh], unknown: 'strict' })).toThrow(
    expect.objectContaining({ code: 'unknown-character', offset: 2 }),
  )
})

test('a stream reads a word that its chunks cut in two', async () => {
  const options = { dictionaries: [ja, zh] }
  const text = '重庆银行。\n東京の銀行'
  const chunks = await Array.fromAsync(
    ReadableStream.from([...text]).pipeThrough(createTransliterateStream(options)),
  )
  expect(chunks.join('')).toBe('Chong Qing Yin Hang.\ntokyo no ginko')
  expect(transliterate(text, options)).toBe(chunks.join(''))
})

test('we and other users of pinyin-pro do not change each other’s readings', () => {
  expect(pinyin('波罗的海')).toBe(pinyinBefore)
  customPinyin({ 重庆: 'zhòng qìng' })
  expect(slugify('重庆', { dictionaries: [zh] })).toBe('chong-qing')
})

describe('a dictionary of your own', () => {
  test('reads its language’s script, and its result is made ASCII', () => {
    const dictionaries = [{ language: 'th', read: () => 'phāsā thai' }]
    expect(slugify('ภาษาไทย 101', { dictionaries })).toBe('phasa-thai-101')
  })

  test('must give a string', () => {
    expect(() => slugify('ไทย', { dictionaries: [{ language: 'th', read: () => undefined }] })).toThrow(
      expect.objectContaining({ code: 'invalid-option' }),
    )
  })
})

describe('without the peers', () => {
  const core = fileURLToPath(new URL('..', import.meta.url))
  const project = mkdtempSync(join(tmpdir(), 'permaslug-peers-'))
  afterAll(() => rmSync(project, { recursive: true }))
  for (const name of ['dist', 'package.json'])
    cpSync(join(core, name), join(project, name), { recursive: true })
  mkdirSync(join(project, 'node_modules'))
  const anyAscii = dirname(fileURLToPath(import.meta.resolve('any-ascii')))
  symlinkSync(anyAscii, join(project, 'node_modules/any-ascii'), 'junction')

  test.each([
    ['ja', 'japanese', ['kuromoji']],
    ['zh', 'chinese', ['pinyin-pro', '@pinyin-pro/data']],
  ])('%s gives the command that installs the pinned versions', (entry, name, peers) => {
    const script = `import { ${name} } from './dist/${entry}.js'
      await ${name}().catch((error) => console.log(error.code, error.message))`
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: project })
    const packages = peers.map((peer) => `${peer}@${manifest.peerDependencies[peer]}`).join(' ')
    expect(String(output)).toMatch(/^missing-dependency /)
    expect(String(output)).toContain(`\`npm install --save-exact ${packages}\``)
  })

  test('the entry points can be bundled', async () => {
    const entryPoints = ['ja', 'zh'].map((entry) => join(project, `dist/${entry}.js`))
    const result = await build({ entryPoints, bundle: true, format: 'esm', outdir: project, write: false })
    expect(result.outputFiles).toHaveLength(2)
    expect(result.warnings).toEqual([])
  })
})
