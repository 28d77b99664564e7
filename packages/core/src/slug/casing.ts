const DOTTED_I_LANGUAGES = ['tr', 'az']

function lowerForms(character: string, dottedI: boolean): string[] {
  // The standard mapping would leave a combining dot behind.
  if (character === 'İ') return ['i']
  return character === 'I' && dottedI ? ['ı', 'i'] : [character.toLowerCase()]
}

function upperForms(character: string, dottedI: boolean, language: string | undefined): string[] {
  if (character === 'i' && dottedI) return ['İ', 'I']
  const upper = character.toUpperCase()
  // Greek in capitals is written without accents.
  return language === 'el' ? [upper.normalize('NFD').replace('\u0301', '').normalize('NFC')] : [upper]
}

/** The forms in which a character may stand in a slug, best first: the case asked for, then the others. */
export function caseForms(
  character: string,
  letterCase: 'lower' | 'upper' | 'keep',
  language: string | undefined,
): string[] {
  const dottedI = language !== undefined && DOTTED_I_LANGUAGES.includes(language)
  const lower = lowerForms(character, dottedI)
  const upper = upperForms(character, dottedI, language)
  if (letterCase === 'keep') return [character, ...lower, ...upper]
  return letterCase === 'lower' ? [...lower, character, ...upper] : [...upper, character, ...lower]
}
