import { followAnchors, type OldAnchor } from './follow-anchors.ts'
import { find, showResults } from './results.ts'

const form = find(document, '#anchor-form')
const textOf = (name: string) => find<HTMLTextAreaElement>(form, `[name=${name}]`).value

function describe({ id, heading }: OldAnchor): string[] {
  if (!heading) return [`#${id}`, '', 'Its section is gone. A build warns you, and does not guess.']
  if (heading.id === id) return [`#${id}`, `#${id}`, 'The page still has this anchor.']
  if (heading.id === '') return [`#${id}`, '#', 'Leads to the top of the page, where its text is now.']
  return [`#${id}`, `#${heading.id}`, `Leads to “${heading.text}”. Without Permaslug, this link breaks.`]
}

showResults(form, () => {
  const anchors = followAnchors(textOf('published'), textOf('edited'))
  const changed = anchors.filter(({ id, heading }) => heading?.id !== id)
  const saved = changed.filter(({ heading }) => heading)
  const summary =
    changed.length === 0
      ? 'This edit changes no anchor.'
      : `This edit breaks ${changed.length} of ${anchors.length} anchors. Permaslug saves ${saved.length}.`
  return { rows: anchors.map(describe), summary, notes: [] }
})
