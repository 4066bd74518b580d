import { flatten } from '../resolve/flow.ts';
import { type Declaration, declare, fromTable, type Library } from './declaration.ts';

/** A command that stands for some characters. */
export const symbol = (characters: string): Declaration => ({ build: () => characters });

/** Symbols from a list in which each name is followed by its characters, with spaces between. */
export function symbolsOf(list: string, prefix = ''): Record<string, Declaration> {
  const words = list.trim().split(/[ \n]+/);
  return Object.fromEntries(
    words.flatMap((name, at) => (at % 2 === 0 ? [[prefix + name, symbol(words[at + 1] ?? '')]] : [])),
  );
}

/** These mean something of their own in a formula. */
const SHARED = {
  '{': '{',
  '}': '}',
  '%': '%',
  $: '$',
  '&': '&',
  '#': '#',
  _: '_',
  ' ': ' ',
  ',': '\u202f',
  ':': '\u2005',
  ';': '\u2004',
  '!': '',
  quad: '\u2003',
  qquad: '\u2003\u2003',
  enspace: '\u2002',
  thinspace: '\u202f',
  negthinspace: '',
  ldots: '…',
  dots: '…',
  dag: '†',
  ddag: '‡',
  pounds: '£',
  checkmark: '✓',
  circledR: '®',
  maltese: '✠',
  yen: '¥',
  '>': '\u2005',
  medspace: '\u2005',
  thickspace: '\u2004',
  negmedspace: '',
  negthickspace: '',
  lbrack: '[',
  rbrack: ']',
  lbrace: '{',
  rbrace: '}',
};

const TEXT = {
  '-': '\u00ad',
  '/': '',
  '@': '',
  space: ' ',
  nobreakspace: '\u00a0',
  enskip: '\u2002',
  slash: '/',
  allowbreak: '\u200b',
  TeX: 'TeX',
  LaTeXe: 'LaTeX2ε',
  AmS: 'AMS',
  lq: '‘',
  rq: '’',
  S: '§',
  P: '¶',
  copyright: '©',
  euro: '€',
  aa: 'å',
  AA: 'Å',
  ae: 'æ',
  AE: 'Æ',
  oe: 'œ',
  OE: 'Œ',
  o: 'ø',
  O: 'Ø',
  l: 'ł',
  L: 'Ł',
  ss: 'ß',
  SS: 'SS',
  i: 'ı',
  j: 'ȷ',
  dh: 'ð',
  DH: 'Ð',
  th: 'þ',
  TH: 'Þ',
  dj: 'đ',
  DJ: 'Đ',
  ng: 'ŋ',
  NG: 'Ŋ',
  ij: 'ĳ',
  IJ: 'Ĳ',
  guillemotleft: '«',
  guillemotright: '»',
  guillemetleft: '«',
  guillemetright: '»',
  guilsinglleft: '‹',
  guilsinglright: '›',
  quotedblbase: '„',
  quotesinglbase: '‚',
};

/** Each is `\text` and its key. */
const NAMED = `
  backslash \\ asciitilde ~ asciicircum ^ asciigrave \` underscore _ bar | bardbl ‖ less < greater > braceleft {
  braceright } dollar $ endash – emdash — ellipsis … bullet • openbullet ◦ periodcentered · quoteleft ‘ quoteright ’
  quotedblleft “ quotedblright ” quotedbl " quotesingle ' exclamdown ¡ questiondown ¿ dagger † daggerdbl ‡ section §
  paragraph ¶ copyright © registered ® trademark ™ degree ° celsius ℃ sterling £ euro € cent ¢ yen ¥ currency ¤
  perthousand ‰ mu µ ohm Ω times × div ÷ pm ± minus − onehalf ½ onequarter ¼ threequarters ¾ ordfeminine ª
  ordmasculine º numero № visiblespace ␣ asteriskcentered ∗ leftarrow ← rightarrow → uparrow ↑ downarrow ↓ langle ⟨
  rangle ⟩ brokenbar ¦ lnot ¬ surd √ onesuperior ¹ twosuperior ² threesuperior ³ compwordmark \u200c
  fractionsolidus ⁄ interrobang ‽ musicalnote ♪ referencemark ※ tildelow ˷ asciiacute ´ asciidieresis ¨ asciimacron ¯
  quotestraightbase ‚ quotestraightdblbase „ twelveudash ‒ threequartersemdash — blank ␢ dblhyphen ⹀ dblhyphenchar ⹀
  mho ℧ bigcircle ◯ lbrackdbl ⟦ rbrackdbl ⟧ born ★ divorced ⚮ died † leaf ❧ married ⚭ asciibreve ˘ asciicaron ˇ
  acutedbl ˝ gravedbl ˵ dollaroldstyle $ centoldstyle ¢ florin ƒ colonmonetary ₡ won ₩ naira ₦ guarani ₲ peso ₱
  lira ₤ recipe ℞ interrobangdown ⸘ dong ₫ pertenthousand ‱ pilcrow ¶ baht ฿ discount ⁒ estimated ℮ servicemark ℠
  lquill ⁅ rquill ⁆ copyleft (ɔ) circledP ℗ zerooldstyle 0 oneoldstyle 1 twooldstyle 2 threeoldstyle 3 fouroldstyle 4
  fiveoldstyle 5 sixoldstyle 6 sevenoldstyle 7 eightoldstyle 8 nineoldstyle 9 figuredash ‒ horizontalbar ―
  nonbreakinghyphen ‑ ruble ₽ rupee ₹`;

/** The combining mark, then the accent on its own. */
const ACCENTS = {
  '`': '\u0300`',
  "'": '\u0301´',
  '^': '\u0302^',
  '~': '\u0303~',
  '=': '\u0304¯',
  u: '\u0306˘',
  '.': '\u0307˙',
  '"': '\u0308¨',
  r: '\u030a˚',
  H: '\u030b˝',
  v: '\u030cˇ',
  d: '\u0323.',
  c: '\u0327¸',
  k: '\u0328˛',
  b: '\u0331_',
  t: '\u0361⁀',
  textcommabelow: '\u0326,',
  newtie: '\u0311⁀',
};

const accent = ([mark = '', alone = '']: string): Declaration => ({
  signature: '{letter}',
  build(call) {
    const [first, ...rest] = flatten(call.content('letter'));
    if (first?.type !== 'text') return first ? [first, ...rest] : alone;
    const dotted = first.value.replace(/^ı/, 'i').replace(/^ȷ/, 'j');
    const value = dotted.trim() ? dotted.replace(/^.\p{M}*/u, `$&${mark}`).normalize('NFC') : alone;
    return [{ type: 'text', value }, ...rest];
  },
});

const CIRCLED = '⓪①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳';

function circled(inside: string): string {
  if (/^[a-z]$/i.test(inside))
    return String.fromCodePoint(inside.charCodeAt(0) + (inside < 'a' ? 0x24b6 - 65 : 0x24d0 - 97));
  return (/^\d+$/.test(inside) && CIRCLED[Number(inside)]) || `(${inside})`;
}

export const symbols: Library = {
  name: 'symbols',
  commands: {
    ...fromTable(SHARED, (characters) => ({ ...symbol(characters), inMath: 'native' })),
    ...fromTable(TEXT, symbol),
    ...symbolsOf(NAMED, 'text'),
    ...fromTable(ACCENTS, accent),
    // As in LaTeX, it ends with whatever the author has made of `\TeX`, which is often followed by `\xspace`.
    LaTeX: declare({
      read(_, parser) {
        const restated = parser.meanings.get('TeX')?.kind === 'macro';
        if (restated) parser.input.push(parser.tokenize(String.raw`\TeX`));
        return restated ? 'La' : 'LaTeX';
      },
      build: (call) => call.facts,
    }),
    textcircled: { signature: '{text}', build: (call) => circled(call.text('text')) },
    'cell break': { build: () => '&', math: () => '&' },
  },
};
