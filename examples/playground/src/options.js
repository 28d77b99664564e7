function isChanged(field) {
  if (field.type === 'checkbox') return field.checked !== field.defaultChecked
  return field.type === 'select-one' ? field.selectedIndex > 0 : field.value !== field.defaultValue
}

function settingOf(field) {
  if (field.type === 'checkbox') return field.checked
  return field.type === 'number' ? field.valueAsNumber : field.value
}

/** The options that differ from their defaults, so that the call on show is the one to copy. */
export function readOptions(fieldset) {
  return Object.fromEntries(
    [...fieldset.elements].filter(isChanged).map((field) => [field.name, settingOf(field)]),
  )
}

export function formatOptions(options) {
  const entries = Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : ''
}
