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
  ])('%j', (args, slug) => {
    expect(run(['slug', ...args])).toEqual(printed(`${slug}\n`))
  })

  test('with no text, gives one slug for each line, even of a line that looks like JSON', () => {
    expect(run(['slug'], '["A b"]\n\nÇ')).toEqual(printed('a-b\n\nc\n'))
  })

  test('answers a line before the input ends', async () => {
    const child = project().start(['slug'])
    child.stdin.write('A\n')
    const [answer] = await once(child.stdout, 'data')
    child.stdin.end()
    await once(child, 'close')
    expect(String(answer)).toBe('a\n')
  })

  test('warns of an argument that was not UTF-8', () => {
    expect(project().shell("permaslug slug $'Caf\\xe9'").stderr).toContain('--encoding')
  })
})

describe('ascii', () => {
  test('keeps case, spaces and punctuation', () => {
    expect(run(['ascii', '--locale', 'de', 'Größe,', '北京!'])).toEqual(printed('Groesse, Bei Jing!\n'))
  })

  test('streams standard input, with its line breaks', () => {
    expect(run(['ascii'], 'Café\r\n\n北京 '.repeat(20_000))).toEqual(
      printed('Cafe\r\n\nBei Jing '.repeat(20_000)),
    )
  })

  test('stops at an unknown character, or at bytes that it cannot read', () => {
    expectRefusal(run(['ascii', '--unknown', 'strict'], 'a\u0378'), 'U+0378')
    expectRefusal(run(['ascii'], Buffer.from('cff0e8e2e5f20a', 'hex')), '--encoding')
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
  ])('%j', (args, cause) => expectRefusal(run(args), cause))

  test('with no command, shows the help on standard error', () => {
    expect(run([])).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('Commands:') })
  })
})

test('--version prints the version', () => {
  expect(run(['--version'])).toEqual(printed(`${manifest.version}\n`))
})

test.each(['slug', 'ascii', 'batch', 'routes', 'check', 'lock', 'redirects', 'completion'])(
  '%s --help shows examples',
  (name) => {
    expect(run([name, '--help'])).toEqual(printed(expect.stringMatching(`Examples:\n.*permaslug ${name}`)))
  },
)
