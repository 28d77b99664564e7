import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import manifest from '../package.json' with { type: 'json' }
import { expectRefusal, printed, project, run } from './project.ts'

describe('slug', () => {
  test.each([
    [['Déjà', 'Vu!'], 'deja-vu'],
    [['caf&eacute;'], 'cafe'],
    [['--', '--force flag'], 'force-flag'],
    [[''], ''],
    [['--separator', '_', '--case', 'upper', 'a b'], 'A_B'],
    [['--separator', '', 'a b'], 'ab'],
    [['--locale', 'de', 'Größe'], 'groesse'],
    [['--stopwords', 'the, fox', '--stopwords', 'red', 'The quick red fox'], 'quick'],
    [['--replacements', '{"ä":"ae"}', 'Bär'], 'baer'],
    [['--replacements', '[["ä","ae"]]', 'Bär'], 'baer'],
    [['--replacements', 'ä > ae; r > t', 'Bär'], 'baet'],
    [['--fallbacks', '{"€":"euro"}', '5 €'], '5-euro'],
    [['--word-pattern', '[A-Z][a-z]+', 'The quick Fox'], 'the-fox'],
    [['--max-length', '6', '--truncate', 'char', 'red green'], 'red-gr'],
    [['--emoji', 'name', 'I love 🍕'], 'i-love-pizza'],
    [['--valid-chars', 'a-z0-9.', 'Node.js 2.0'], 'node.js-2.0'],
    [['--ignore-chars', '', "don't"], 'don-t'],
    [['--decamelize', '--no-symbols', '--no-entities', 'fooBar &amp; C++'], 'foo-bar-amp-c'],
    [['--all-symbols', '.NET 9+'], 'dot-net-9-plus'],
    [['--no-transliterate', 'Новый файл'], 'новый-файл'],
    [['--unknown', 'replace', '--placeholder', 'x', 'a\u0378b'], 'axb'],
    [['--preset', 'github', 'a & b'], 'a--b'],
    [['--preset', 'sindresorhus', 'fooBar Ü'], 'foo-bar-ue'],
  ])('%j', async (args, slug) => {
    expect(await run(['slug', ...args])).toEqual(printed(`${slug}\n`))
  })

  test('with no text, gives one slug for each line, even of a line that looks like JSON', async () => {
    expect(await run(['slug'], '["A b"]\n\nÇ')).toEqual(printed('a-b\n\nc\n'))
  })

  test('answers a line before the input ends', async () => {
    const child = project().start(['slug'])
    child.stdin.write('A\n')
    const [answer] = await once(child.stdout, 'data')
    child.stdin.end()
    await once(child, 'close')
    expect(String(answer)).toBe('a\n')
  })
})

describe('ascii', () => {
  test('keeps case, spaces and punctuation', async () => {
    expect(await run(['ascii', '--locale', 'de', 'Größe,', '北京!'])).toEqual(printed('Groesse, Bei Jing!\n'))
  })

  test('streams standard input, with its line breaks', async () => {
    expect(await run(['ascii'], 'Café\r\n\n北京 '.repeat(20_000))).toEqual(
      printed('Cafe\r\n\nBei Jing '.repeat(20_000)),
    )
  })

  test('stops at an unknown character, or at bytes that it cannot read', async () => {
    expectRefusal(await run(['ascii', '--unknown', 'strict'], 'a\u0378'), 'U+0378')
    expectRefusal(await run(['ascii'], Buffer.from('cff0e8e2e5f20a', 'hex')), '--encoding')
  })
})

describe('a wrong call', () => {
  test.each([
    [['slug', '--seperator', '_', 'a'], 'Did you mean --separator?'],
    [['slog'], 'Did you mean slug?'],
    [['slug', '--locale'], 'argument missing'],
    [['slug', '--locale', 'german!', 'a'], 'language tag'],
    [['slug', '--case', 'title', 'a'], 'lower, upper, keep'],
    [['slug', '--max-length', '1.5', 'a'], 'whole number'],
    [['slug', '--replacements', '{ä:ae}', 'a'], 'Give JSON'],
    [['slug', '--word-pattern', '(', 'a'], 'wordPattern'],
    [['slug', '--preset', 'github', '--separator', '_', 'a'], 'cannot be used with'],
    [['slug', '--\x1b[2J'], '--\\u001b[2J'],
  ])('%j', async (args, cause) => expectRefusal(await run(args), cause))

  test('with no command, shows the help on standard error', async () => {
    expect(await run([])).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('Commands:') })
  })
})

test('--version prints the version', async () => {
  expect(await run(['--version'])).toEqual(printed(`${manifest.version}\n`))
})

test.each(['slug', 'ascii', 'batch', 'routes', 'check', 'lock', 'redirects', 'completion'])(
  '%s --help shows examples',
  async (name) => {
    expect(await run([name, '--help'])).toEqual(
      printed(expect.stringMatching(`Examples:\n.*permaslug ${name}`)),
    )
  },
)
