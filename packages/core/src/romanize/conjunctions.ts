import { languageOf } from '../options/locale.ts'
import { scriptOf } from '../unicode/script.ts'
import { rulingLanguage } from './language.ts'
import { spellings } from './spellings.ts'

const AND = spellings(`
  [af]=en [am]=እና [ar]=و [az]=və [be]=і [bg]=и [bn]=এবং [ca]=i [cs]=a [cy]=a [da]=og [de]=und [el]=και
  [en]=and [eo]=kaj [es]=y [et]=ja [eu]=eta [fa]=و [fi]=ja [fil]=at [fo]=og [fr]=et [ga]=agus [gl]=e
  [grc]=καί [gu]=અને [he]=ו [hi]=और [hr]=i [hu]=és [hy]=և [id]=dan [is]=og [it]=e [ja]=と [ka]=და [kk]=және
  [kn]=ಮತ್ತು [ko]=및 [la]=et [lt]=ir [lv]=un [mk]=и [ml]=ഒപ്പം [mn]=ба [mr]=आणि [ms]=dan [my]=နှင့် [ne]=र [nl]=en
  [no]=og [pa]=ਅਤੇ [pl]=i [pt]=e [ro]=și [ru]=и [sa]=च [sk]=a [sl]=in [sq]=dhe [sr]=и [sv]=och [sw]=na
  [ta]=மற்றும் [te]=మరియు [th]=และ [tr]=ve [uk]=і [ur]=اور [uz]=va [vi]=và [zh]=和`)

const SERBO_CROATIAN = ['sr', 'hr']

/** For a locale that names the less usual of its language's scripts. */
const AND_BY_SCRIPT = spellings(
  '[sr-latn]=i [be-latn]=i [kk-latn]=jäne [hi-latn]=aur [hr-cyrl]=и [az-cyrl]=вә [uz-cyrl]=ва',
)

/**
 * Returns the word for `&` in the locale's script (`''` if unknown), and the word to use between Latin letters. In a
 * text of another script, Latin letters are taken for English, unless the language also has a Latin alphabet in daily
 * use, as Serbian does.
 */
export function conjunctionsFor(locale = 'en'): [own: string, inLatin: string] {
  const language = rulingLanguage(languageOf(locale))
  const script = locale.split(/[-_]/)[1]?.toLowerCase()
  const own = AND_BY_SCRIPT(`${language}-${script}`) ?? AND(language) ?? ''
  if (own === '' || scriptOf(own.charCodeAt(0)) === 'latin') return [own, own]
  return [own, SERBO_CROATIAN.includes(language) ? 'i' : 'and']
}
