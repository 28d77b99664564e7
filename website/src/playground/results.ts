// What both halves of the playground show: a status line, and a list of results.

/** More results than this would make typing lag. */
const MOST_ROWS = 300

export function find<Found extends HTMLElement>(parent: ParentNode, selector: string): Found {
  const element = parent.querySelector<Found>(selector)
  if (!element) throw new Error(`The playground has no ${selector}.`)
  return element
}

export interface Results {
  /** For each result, the text of each `data-text` element in the form's template. */
  rows: string[][]
  summary: string
  notes: string[]
}

function show(form: HTMLElement, { rows, summary, notes }: Results): void {
  const template = find<HTMLTemplateElement>(form, 'template')
  const items = rows.slice(0, MOST_ROWS).map((texts) => {
    const item = document.importNode(template.content, true)
    for (const [index, cell] of item.querySelectorAll('[data-text]').entries())
      cell.textContent = texts[index] ?? ''
    return item
  })
  find(form, 'ol').replaceChildren(...items)
  const status = find(form, '[role=status]')
  const cut = rows.length > MOST_ROWS ? `The list shows the first ${MOST_ROWS}.` : ''
  status.textContent = [summary, cut, ...notes].filter(Boolean).join('\n')
  status.classList.toggle('fault', notes.length > 0)
}

/** Shows the results now and after each input. An error, such as that for a wrong option, takes their place. */
export function showResults(form: HTMLElement, compute: () => Results): void {
  const update = () => {
    try {
      show(form, compute())
    } catch (error) {
      show(form, { rows: [], summary: '', notes: [(error as Error).message] })
    }
  }
  form.addEventListener('input', update)
  update()
}
