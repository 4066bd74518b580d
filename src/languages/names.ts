/** What babel and polyglossia call each language, by BCP 47 tag. */
const NAMES = `
  af afrikaans, am amharic, ar arabic, ast asturian, az azerbaijani, be belarusian, bg bulgarian, bn bengali bangla,
  bo tibetan, br breton, bs bosnian, ca catalan, ckb kurdish, cop coptic, cs czech, cu churchslavonic, cy welsh,
  da danish, de german germanb ngerman ngermanb, de-AT austrian naustrian, de-CH swissgerman nswissgerman,
  dsb lowersorbian lsorbian, dv divehi, el greek monogreek, el-polyton polutonikogreek polytonicgreek, en english,
  en-AU australian, en-CA canadian, en-GB british UKenglish, en-NZ newzealand, en-US american USenglish, eo esperanto,
  es spanish, es-MX mexican, et estonian, eu basque, fa farsi persian, fi finnish, fr french francais frenchb,
  fr-CA acadian canadien, fur friulian friulan, ga irish, gd scottish gaelic, gl galician, grc ancientgreek,
  gu gujarati, he hebrew, hi hindi, hr croatian, hsb uppersorbian usorbian, hu hungarian magyar, hy armenian,
  ia interlingua, id indonesian bahasa bahasai, is icelandic, it italian, ja japanese, ka georgian, kk kazakh, km khmer,
  kmr kurmanji, kn kannada, ko korean, la latin classiclatin medievallatin ecclesiasticlatin, lo lao, lt lithuanian,
  lv latvian, mk macedonian, ml malayalam, mn mongolian, mr marathi, ms malay bahasam, nb norsk norwegian bokmal,
  nl dutch, nn nynorsk, oc occitan, pa punjabi, pl polish, pms piedmontese, pt portuguese portuges,
  pt-BR brazil brazilian, rm romansh, ro romanian, ru russian russianb, sa sanskrit, se samin, sk slovak,
  sl slovene slovenian, sq albanian, sr serbianc, sr-Latn serbian, sv swedish, syr syriac, ta tamil, te telugu, th thai,
  tk turkmen, tr turkish, ug uyghur, uk ukrainian ukraineb, ur urdu, vi vietnamese vietnam, yi yiddish, zh chinese,
  zh-Hans chinese-simplified, zh-Hant chinese-traditional`;

export const LANGUAGE_NAMES: ReadonlyMap<string, string> = new Map(
  NAMES.split(',').flatMap((entry) => {
    const [tag = '', ...names] = entry.trim().split(/\s+/);
    return names.map((name) => [name, tag] as const);
  }),
);

/** Options that make one language another, as `name/value`. */
const VARIANTS = new Map(
  Object.entries({
    'english/american': 'en-US',
    'english/us': 'en-US',
    'english/usmax': 'en-US',
    'english/british': 'en-GB',
    'english/uk': 'en-GB',
    'english/australian': 'en-AU',
    'english/canadian': 'en-CA',
    'english/newzealand': 'en-NZ',
    'french/canadian': 'fr-CA',
    'french/acadian': 'fr-CA',
    'french/swiss': 'fr-CH',
    'german/austrian': 'de-AT',
    'german/swiss': 'de-CH',
    'greek/ancient': 'grc',
    'greek/poly': 'el-polyton',
    'greek/polytonic': 'el-polyton',
    'greek/polutoniko': 'el-polyton',
    'norwegian/nynorsk': 'nn',
    'portuguese/brazilian': 'pt-BR',
    'serbian/cyrillic': 'sr',
    'spanish/mexican': 'es-MX',
    'chinese/traditional': 'zh-Hant',
  }),
);

/** The tag in its standard form, if it is one. */
export function languageTag(written: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(written)[0];
  } catch {
    return undefined;
  }
}

/** The tag for a language's name, with the values of its options. A tag stands for itself. */
export function tagOf(name: string, variants: readonly string[] = []): string | undefined {
  const varied = variants.map((value) => VARIANTS.get(`${name}/${value.toLowerCase()}`)).find(Boolean);
  const known = varied ?? LANGUAGE_NAMES.get(name);
  return known ?? (/^[a-z]{2,3}(-|$)/i.test(name) ? languageTag(name) : undefined);
}

/** `de` for `de-AT`. */
export const baseOf = (tag: string): string => tag.split('-', 1)[0] ?? tag;
