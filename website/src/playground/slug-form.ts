import { MODES } from './modes.ts'
import { formatOptions, readOptions } from './options.ts'
import { find, showResults } from './results.ts'

const form = find(document, '#slug-form')
const source = find<HTMLTextAreaElement>(form, 'textarea')
const drafts = { text: MODES.text.sample, markdown: MODES.markdown.sample }
const mode = () => find<HTMLInputElement>(form, '[name=mode]:checked').value as keyof typeof MODES

source.value = drafts[mode()]
form.addEventListener('input', ({ target }) => {
  if ((target as HTMLInputElement).name === 'mode') source.value = drafts[mode()]
  else drafts[mode()] = source.value
})

showResults(form, () => {
  const { compare, call, unit } = MODES[mode()]
  const options = readOptions(find(form, '.options'))
  find(form, '#call').textContent = call(formatOptions(options))
  const { rows, notes } = compare(source.value, options)
  return { rows, notes, summary: `${rows.length} ${unit}${rows.length === 1 ? '' : 's'}` }
})
