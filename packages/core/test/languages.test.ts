import { slugify, transliterate } from '@permaslug/core'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'

/** For each locale, `text = slug` pairs. */
const EXAMPLES = {
  ru: `Пётр Ершов = pyotr-yershov; фильм = film; подъезд = podyezd; Ильич = ilyich; новые проекты = novye-proyekty;
    красный = krasny; Достоевский = dostoyevsky; фойе = foye; мо́ет = moyet; ЩУКА = shchuka`,
  uk: `Київ = kyiv; Їжак = yizhak; розгін = rozghin; м'ята = miata; м’ята = miata; 'ялинка' = yalynka;
    Запоріжжя = zaporizhzhia; ґанок = ganok; йод = yod`,
  bg: 'Пловдив = plovdiv; щъркел = shtarkel; шофьор = shofyor; хляб = hlyab',
  sr: 'Ђорђе Љубић = djordje-ljubic; Đorđe Ljubić = djordje-ljubic; џеп = dzep; Чачак = cacak',
  mk: 'Ѓорѓи = gjorgji; Скопје = skopje; ноќ = nokj; Штип = shtip',
  be: 'Магілёў = mahilyow; Ельск = yelsk; Брэст = brest',
  kk: 'Қазақстан = qazaqstan; Өскемен = oskemen; жаңа = zhanga',
  mn: 'Улаанбаатар = ulaanbaatar; Хөвсгөл = khuvsgul; жил = jil; сайн = sain',
  el: `αυτοκίνητο = aftokinito; Ευρώπη = evropi; μπάλα = bala; λάμπα = lampa; άγγελος = angelos; έλεγχος = elenchos;
    άυλος = aylos; προϋπόθεση = proypothesi; ΟΥΡΑΝΟΣ = ouranos; αὐτός = aftos`,
  grc: `Ὅμηρος = homeros; φιλοσοφία = philosophia; ῥήτωρ = rhetor; οἱ πολλοί = hoi-polloi; υἱός = huios;
    ψυχή = psyche; ἀνάγκη = ananke; Εὐρώπη = europe`,
  hy: 'Երևան = yerevan; Գյումրի = gyumri; որակ = vorak',
  ko: `한국어 = hangugeo; 국물 = gungmul; 설날 = seollal; 협력 = hyeomnyeok; 심리 = simni; 난로 = nallo; 생산량 = saengsannyang;
    굳이 = guji; 많다 = manta; 싫어 = sireo; 놓는 = nonneun; 닫히다 = dachida; 입학 = iphak; 읽기 = ilgi; 닭 = dak;
    없어 = eopseo; 청북면 = cheongbukmyeon; React를 = react-reul`,
  ja: `とうきょう = tokyo; おおさか = osaka; きゅうしゅう = kyushu; せんせい = sensei; おにいさん = oniisan; ほうおう = hoo;
    まっちゃ = matcha; ざっし = zasshi; コーヒー = kohi; らーめん = ramen; ファイル = fairu; ウェブ = webu; パーティー = pati;
    ジェット = jetto; ｶﾞｲﾄﾞﾌﾞｯｸ = gaidobukku; いすゞ = isuzu; データをみる = deta-o-miru; Astroのテスト = astro-no-tesuto`,
  zh: '地址 = di-zhi; 长城 = chang-cheng; 二〇二四 = er-ling-er-si; 人々 = ren-ren; 使用Vue = shi-yong-vue',
  hi: `नमस्ते = namaste; हिंदी = hindi; मुंबई = mumbai; समझना = samajhna; कमल = kamal; मित्र = mitra; न = na; ज्ञान = gyan;
    ज़रूर = zarur; स्वयं = swayam; चाहिए = chahiye; रामनगर = ramnagar; भाग२ = bhag2`,
  mr: 'ज्ञान = dnyan; पुणे = pune',
  sa: 'योग = yoga; संस्कृतम् = samskritam',
  bn: 'বাংলা = bangla; কলকাতা = kalkata; বন্ধু = bandhu; আনন্দ = ananda; বিশ্ব = bishwa; নোয়াখালী = noyakhali; ১২ = 12',
  pa: 'ਪੰਜਾਬ = panjab; ਪੱਕਾ = pakka; ਮਿੱਤਰ = mittar',
  gu: 'ગુજરાત = gujrat; મિત્ર = mitra',
  or: 'କଟକ = kataka',
  ta: 'வணக்கம் = vanakkam; சென்னை = chennai; மதுரை = madurai; நன்றி = nandri; ஃபைல் = fail',
  te: 'తెలుగు = telugu; నమస్కారం = namaskaram',
  kn: 'ಕನ್ನಡ = kannada; ಬೆಂಗಳೂರು = bengaluru',
  ml: 'മലയാളം = malayalam; തിരുവനന്തപുരം = thiruvananthapuram; അവൻ = avan',
  si: 'සිංහල = sinhala; කොළඹ = kolamba',
  th: `สวัสดี = sawatdi; ภูเก็ต = phuket; เชียงใหม่ = chiangmai; ถนน = thanon; น้ำ = nam; อาหาร = ahan; จันทร์ = chan;
    แสดง = sadaeng; วิทยา = witthaya; ชาติ = chat; อยู่ = yu; บริการ = borikan; เด็กๆ = dekdek; ๒๕ = 25;
    ยินดีต้อนรับสู่ทะเล = yin-di-ton-rap-su-tha-le`,
  lo: 'ລາວ = lao; ວຽງຈັນ = wiangchan; ນ້ຳ = nam',
  my: 'မြန်မာ = myan-ma; ရန်ကုန် = yan-kon; ကျောင်း = kyaung',
  km: 'កម្ពុជា = kampuchea; សៀមរាប = siemreab; កំពត = kampot',
  bo: 'བོད་སྐད = bod-skad; ལྷ་ས = lha-sa; གངས = gangs',
  ar: `كتاب = ktab; كِتَاب = kitab; مُحَمَّد = muhammad; نور = nur; الباب = al-bab; وزير = wzir; سورية = suriya; شكراً = shkran;
    بـــاب = bab; عَرَبِيّ = arabiyy; ٢٠٢٤ = 2024`,
  fa: 'ایران = iran; خانه = khaneh; خواب = khab; می‌روم = mirum; دانشگاه = danshgah; ۱۴۰۳ = 1403',
  ur: 'پاکستان = pakstan; لاہور = lahor; بھائی = bhai; کے = ke',
  he: `שלום = shlom; שָׁלוֹם = shalom; יִשְׂרָאֵל = yisrael; תורה = tora; ג׳ירפה = jirfa; ג'ירפה = jirfa; צה״ל = tshl;
    רוּחַ = ruah`,
  iw: 'שלום = shlom',
  de: 'Übergröße = uebergroesse; STRAẞE = strasse',
  da: 'Ærø på = aeroe-paa',
  nb: 'Tromsø Ålesund = tromsoe-aalesund',
  nn: 'Bodø = bodoe',
  sv: 'Malmö Åre = malmo-are',
  fi: 'Hyvää yötä = hyvaa-yota',
  is: 'Þórður Ægir = thordur-aegir',
  tr: 'IŞIK Çağrı = isik-cagri',
  az: 'Azərbaycan = azerbaycan',
  vi: 'Đà Nẵng = da-nang',
  hu: 'Győr tűz = gyor-tuz',
  hr: 'Đakovo = djakovo',
  'sr-Latn': 'Đak = djak',
}

const examples = Object.entries(EXAMPLES).flatMap(([locale, pairs]) =>
  pairs.split(';').map((pair) => [locale, ...pair.trim().split(' = ')]),
)

test.each(examples)('%s: %s is %s', (locale, text, slug) => {
  expect(slugify(text, { locale })).toBe(slug)
  expect(slugify(text.normalize('NFD'), { locale })).toBe(slug)
})

test('without a locale, or with one of another script, each script follows its most-written language', () => {
  const text = 'Егор γάτα 서울 नमस्ते الباب'
  expect(slugify(text)).toBe('yegor-gata-seoul-namaste-al-bab')
  expect(slugify(text, { locale: 'fr' })).toBe(slugify(text))
})

test('a soft hyphen changes no spelling', () => {
  for (const word of ['переезд', 'αυτός', '국물', 'きょう', 'समझना', 'ภูเก็ต', 'سورية'])
    expect(slugify([...word].join('\u00ad'))).toBe(slugify(word))
})

// The hot loop spells a letter between its usual neighbours. Next to a soft hyphen, the letter's rule does.
test.each([
  ['ru', 0x430, 0x45f],
  ['uk', 0x430, 0x45f],
  ['el', 0x3ac, 0x3ce],
  ['ja', 0x3041, 0x3096],
  ['ko', 0xac00, 0xd7a3],
])('%s: the hot loop and the rules agree', (locale, min, max) => {
  const letter = fc.integer({ min, max }).map((code) => String.fromCharCode(code))
  const agree = (letters) =>
    slugify(letters.join(''), { locale }) === slugify(letters.join('\u00ad'), { locale })
  fc.assert(fc.property(fc.array(letter, { minLength: 4 }), agree), { seed: 1, numRuns: 5000 })
})

test('transliterate keeps the case of a letter that depends on its neighbours', () => {
  expect(transliterate('Ель, ЕЛЬ; Μπάλα, Ευρώπη')).toBe('Yel, YEL; Bala, Evropi')
  expect(transliterate('Юрко Згода', { locale: 'uk' })).toBe('Yurko Zghoda')
  expect(transliterate('Αἷμα', { locale: 'grc' })).toBe('Haima')
})

describe('&', () => {
  test.each(
    Object.entries({ nl: 'en', nb: 'og', ru: 'i', el: 'kai', hi: 'aur', ar: 'wa', iw: 've', ja: 'to' }),
  )('in %s is %s', (locale, word) => expect(slugify('1 & 2', { locale })).toBe(`1-${word}-2`))

  test.each([
    ['R&D の話', 'ja', 'r-and-d-no-hua'],
    ['Ｑ＆Ａ', 'zh', 'q-and-a'],
    ['Drag & Drop', 'ru', 'drag-and-drop'],
    ['Cafe\u0301 &amp; Bar', 'el', 'cafe-and-bar'],
    ['a && b', 'ko', 'a-and-and-b'],
    ['Vue & друзья', 'ru', 'vue-i-druzya'],
    ['Q&A', 'de', 'q-und-a'],
    ['Pitanja & odgovori', 'sr', 'pitanja-i-odgovori'],
  ])('between Latin letters is a word in Latin letters: %s in %s', (text, locale, slug) => {
    expect(slugify(text, { locale })).toBe(slug)
  })

  test('is left out in a language whose word we lack', () => {
    expect(slugify('a & b', { locale: 'zu' })).toBe('a-b')
  })

  test('is in the script of the locale where letters are kept', () => {
    expect(slugify('а & б', { locale: 'sr', transliterate: false })).toBe('а-и-б')
    expect(slugify('Q&A', { locale: 'ko', transliterate: false })).toBe('q-and-a')
    expect(slugify('1 & 2', { locale: 'sr_Latn_RS', transliterate: false })).toBe('1-i-2')
  })
})

describe.each(Object.entries(EXAMPLES))('any order of the letters of %s', (locale, pairs) => {
  const letters = [...new Set(pairs.replace(/[a-z\n]/g, '')), '\u200d', '\u0301']
  const texts = fc.string({ unit: fc.constantFrom(...letters), maxLength: 12 })

  test('keeps the guarantees', () => {
    fc.assert(
      fc.property(texts, (text) => {
        const slug = slugify(text, { locale })
        expect(slug).toMatch(/^([a-z0-9]+(-[a-z0-9]+)*)?$/)
        expect(slugify(slug, { locale })).toBe(slug)
        expect(slugify(text.normalize('NFD'), { locale })).toBe(slug)
        expect(slugify(text, { locale, case: 'keep' }).toLowerCase()).toBe(slug)
        expect(transliterate(text, { locale })).toMatch(/^[ -~]*$/)
      }),
    )
  })
})

test('a very long run loses no letter', () => {
  expect(slugify('का'.repeat(5000))).toBe('ka'.repeat(5000))
})
