import { MODES } from './modes.js'
import { formatOptions, readOptions } from './options.js'

/** More cards than this would make typing lag. */
const MOST_ROWS = 300

const form = document.querySelector('form')
const list = document.querySelector('ol')
const status = document.querySelector('[role=status]')
const { mode, source } = form.elements
const drafts = { text: MODES.text.sample, markdown: MODES.markdown.sample }

function card([text, ...slugs]) {
  const { content } = document.querySelector('template').cloneNode(true)
  content.querySelector('p').textContent = text
  for (const [index, cell] of content.querySelectorAll('bdi').entries()) cell.textContent = slugs[index]
  return content
}

function report(lines, isFault) {
  status.textContent = lines.join('\n')
  status.classList.toggle('fault', isFault)
}

function update() {
  const { compare, call, unit } = MODES[mode.value]
  const options = readOptions(form.querySelector('.options'))
  document.querySelector('#call').textContent = call(formatOptions(options))
  try {
    const { rows, notes } = compare(source.value, options)
    list.replaceChildren(...rows.slice(0, MOST_ROWS).map(card))
    const count = `${rows.length} ${unit}${rows.length === 1 ? '' : 's'}`
    report(
      [rows.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${count}` : count, ...notes],
      notes.length > 0,
    )
  } catch (error) {
    list.replaceChildren()
    report([error.message], true)
  }
}

form.addEventListener('input', ({ target }) => {
  if (target.name === 'mode') source.value = drafts[mode.value]
  else drafts[mode.value] = source.value
  update()
})
// On a phone, open options would push the results off the screen.
form.querySelector('details').open = matchMedia('(width >= 53rem)').matches
source.value = drafts[mode.value]
update()
