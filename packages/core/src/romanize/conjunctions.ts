const AND = new Map(Object.entries({ de: 'und', en: 'and', es: 'y', fr: 'et', it: 'e' }))

/** The word for `&` in a language's own script, or `''` where we lack it. */
export function conjunctionFor(language = 'en'): string {
  return AND.get(language) ?? ''
}
