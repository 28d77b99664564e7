import { parse } from 'csv-parse/sync'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectRefusal, printed, project, run } from './project.ts'

const batch = (csv, ...flags) => run(['batch', '--column', 'name', ...flags], csv)

test.each([
  ['commas', 'id,name\n007,Café Noir\n', 'id,name,slug\n007,Café Noir,cafe-noir\n'],
  ['semicolons and CRLF', 'name;price\r\nA b;1,50\r\n', 'name;price;slug\r\nA b;1,50;a-b\r\n'],
  ['tabs', 'id\tname\n1\tA, b\n', 'id\tname\tslug\n1\tA, b\ta-b\n'],
  ['bars and CR', 'id|name\r1|A\r', 'id|name|slug\r1|A|a\r'],
  ['mixed line breaks, and none at the end', 'name\r\nA\nB', 'name,slug\r\nA,a\nB,b'],
  ['a name in another case', 'id, NAME \n1,A\n', 'id, NAME ,slug\n1,A,a\n'],
  ['the exact name first', 'Name,name\nA,B\n', 'Name,name,slug\nA,B,b\n'],
  [
    'quotes as they were',
    'id,name\n"1","A ""b""\r\nc"\n2,5" disk\n',
    'id,name,slug\n"1","A ""b""\r\nc",a-b-c\n2,5" disk,5-disk\n',
  ],
  ['quotes everywhere', '"id","name"\n"1","A"\n', '"id","name","slug"\n"1","A","a"\n'],
  ['a title', 'Name\r\n\r\nid;name\r\n1;A\r\n', 'Name\r\n\r\nid;name;slug\r\n1;A;a\r\n'],
  ['a declared delimiter', 'sep=:\nid:name\n1:A\n', 'sep=:\nid:name:slug\n1:A:a\n'],
  ['blank, short and padded rows', 'name,x\n\nA\nB,1,,\n,\n', 'name,x,slug\n\nA,,a\nB,1,b,,\n,,\n'],
  ['one column with bare commas', 'name\nDoe, Jo\n', 'name;slug\nDoe, Jo;doe-jo\n'],
  ['only a header', 'id,name\n', 'id,name,slug\n'],
  ["the user's own formula", 'name\n=SUM(A1)\n', 'name,slug\n=SUM(A1),sum-a1\n'],
])('keeps the dialect: %s', async (_, input, output) => expect(await batch(input)).toEqual(printed(output)))

test('a .tsv file with one column gets a tab', async () => {
  const result = await project({ 'in.tsv': 'name\nA\n' }).run(['batch', 'in.tsv', '--column', 'name'])
  expect(result).toEqual(printed('name\tslug\nA\ta\n'))
})

test('--delimiter overrules the guess', async () => {
  expect(await batch('name\nA\n', '--delimiter', 'tab')).toEqual(printed('name\tslug\nA\ta\n'))
})

test('nothing that is added can be read as a formula', async () => {
  const flags = ['--valid-chars', 'a-z0-9=+@;\\-', '--separator', '_', '--no-symbols', '--slug-column', '=x']
  const { stdout } = await batch('name,id\n=a,1\n+b,2\n-c,3\n@d,4\ne;=f,5\n', ...flags)
  expect(stdout).toBe(`name,id,'=x\n=a,1,'=a\n+b,2,'+b\n-c,3,'-c\n@d,4,'@d\ne;=f,5,"e;=f"\n`)
})

test('an existing column is overwritten only when it is named', async () => {
  const csv = '"id",Slug,name\n"1","old, one",A\n2\n'
  expectRefusal(await batch(csv), '--slug-column')
  expect(await batch(csv, '--slug-column', 'slug')).toEqual(printed('"id",Slug,name\n"1",a,A\n2,\n'))
})

test('a template gets the line on which each row starts', async () => {
  const result = await batch(
    'Title\nid,name\n1,"A\nb"\n2,A b\n',
    '--unique',
    '--output-format',
    '{line_num} {slug}',
  )
  expect(result).toEqual(printed('3 a-b\n5 a-b-1\n'))
})

test.each([
  ['id;nmae\n1;A\n', 'Did you mean "nmae"?'],
  ['id;title\n1;A\n', 'The columns are "id", "title".'],
  ['name,name\nA,B\n', 'more than one column'],
  ['', 'no header row'],
  ['id,name\n1,A\n2,B,C\n', 'line 3: the row has 3 cells'],
  ['id,name\n1,A\n2,"B\n3,C\n', 'line 3: a quote'],
  ['id,name\n1,"A\n2,"B"\n', 'line 2: a quote'],
  ['id\tname\n"1\t"A" b\n', 'line 2: a quote'],
])('refuses %j', async (csv, cause) => expectRefusal(await batch(csv, '--output', 'out.csv'), cause))

test('a .csv file without --column is not taken for lines', async () => {
  expectRefusal(
    await project({ 'in.csv': 'id,name\n1,A\n' }).run(['batch', 'in.csv']),
    '--column',
    '"id", "name"',
  )
})

test.each([',', ';', '\t'])('random rows with %j come back whole, across many chunks', async (delimiter) => {
  const cell = fc.string({ unit: fc.constantFrom(...'aé北🍕 ,;\t"\n=', '\r\n'), maxLength: 12 })
  const rows = await fc.sample(fc.tuple(cell, cell), { seed: 1, numRuns: 20_000 })
  const write = (value) =>
    /["\r\n]/.test(value) || value.includes(delimiter) ? `"${value.replaceAll('"', '""')}"` : value
  const table = [['x', 'name', 'y'], ...rows.map(([x, y], index) => [x, `Row ${index}`, y])]
  const csv = table.map((row) => `${row.map(write).join(delimiter)}\r\n`).join('')
  const result = parse((await batch(csv, '--workers', '1')).stdout, { delimiter, record_delimiter: '\r\n' })
  expect(result).toEqual(table.map((row, index) => [...row, index === 0 ? 'slug' : `row-${index - 1}`]))
})
