// Armenian after BGN/PCGN 1981, without the marks of aspiration.
import { afterAny } from '../context-rules.ts'
import { after, before, codeAt, isIn, letterSet } from '../neighbours.ts'
import type { LetterRule, Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'

const CONSONANTS = 'բգդզթժլխծկհձղճմյնշչպջռսվտրցփքֆ'
const LETTERS = spellings('թ=t չ=ch ց=ts փ=p ք=k ռ=r ը=y')

/** `ու` is `u`, and a word's first `ո` is `vo`, except before `վ`. */
function letterVo(): LetterRule {
  const [yiwn, vew] = [letterSet('ւ'), letterSet('վ')]
  return (text, index) => {
    const next = codeAt(text, after(text, index))
    if (isIn(yiwn, next)) return 'u'
    const previous = codeAt(text, before(text, index))
    return (previous >= 0x531 && previous <= 0x587) || isIn(vew, next) ? 'o' : 'vo'
  }
}

export const armenian: Romanization = {
  letter(letter) {
    if (letter === 'ե') return afterAny(CONSONANTS, 'e', 'ye')
    if (letter === 'ւ') return afterAny('ո', '', 'v')
    return letter === 'ո' ? letterVo() : LETTERS(letter)
  },
}
