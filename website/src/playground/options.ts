import type { SlugOptions } from '@permaslug/core'

type Field = HTMLInputElement | HTMLSelectElement

function isChanged(field: Field): boolean {
  if (field instanceof HTMLSelectElement) return field.selectedIndex > 0
  return field.type === 'checkbox'
    ? field.checked !== field.defaultChecked
    : field.value !== field.defaultValue
}

function settingOf(field: Field): string | number | boolean {
  if (field.type === 'checkbox') return field.checked
  return field.type === 'number' ? field.valueAsNumber : field.value
}

/** The options that differ from their defaults, so that the call which the page shows is the one to copy. */
export function readOptions(fieldset: Element): SlugOptions {
  const fields = [...fieldset.querySelectorAll<Field>('input, select')]
  return Object.fromEntries(fields.filter(isChanged).map((field) => [field.name, settingOf(field)]))
}

export function formatOptions(options: SlugOptions): string {
  const entries = Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : ''
}
