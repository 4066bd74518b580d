import type { Parser } from '../../parse/parser.ts';
import { readInteger, takeKeyword } from '../../parse/quantities.ts';
import type { RawCall } from '../../parse/raw-call.ts';
import { Slot } from '../../parse/scope.ts';
import { type Declaration, ignored } from '../declaration.ts';
import { defineAs } from './commands.ts';

/** LaTeX's ways to name a font or a glyph for mathematics. Each font becomes the nearest of the standard alphabets. */

const { raw } = String;

const FAMILIES: readonly (readonly [RegExp, string])[] = [
  [/rsfs|pzc|eus|scr|calligra/, 'mathscr'],
  [/^z?eur/, 'up@greek'],
  [/^[a-z]*(cmm|lmm|mi)$/, 'mathnormal'],
  [/cmsy|cal/, 'mathcal'],
  [/msb|bbm|bbold|dsrom|dsss|bb$/, 'mathbb'],
  [/euf|frak/, 'mathfrak'],
  [/ss|sf|phv/, 'mathsf'],
  [/tt|pcr/, 'mathtt'],
];
/** The first slots of TeX's fonts for letters. */
const GREEK = 'ΓΔΘΛΞΠΣΥΦΨΩαβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ';
const CLASSES = ['mathord', 'mathop', 'mathbin', 'mathrel', 'mathopen', 'mathclose', 'mathpunct', 'mathord'];

const symbolFonts = new Slot(
  () => new Map(Object.entries({ operators: 'mathrm', letters: 'mathnormal', symbols: 'mathcal', AMSb: 'mathbb' })),
);

/** The alphabet nearest to the font that a call describes. */
function alphabetOf(call: RawCall): string {
  const italic = /it|sl/.test(call.text('shape'));
  const family = FAMILIES.find(([pattern]) => pattern.test(call.text('family')))?.[1];
  const name = family === 'mathsf' && italic ? 'mathsfit' : (family ?? (italic ? 'mathit' : 'mathrm'));
  return call.text('series').startsWith('b') ? `bold ${name}` : name;
}

const inAlphabet = (alphabet: string, body: string) =>
  alphabet.startsWith('bold ') ? `\\boldsymbol{\\${alphabet.slice(5)}{${body}}}` : `\\${alphabet}{${body}}`;

function defineAlphabet(call: RawCall, parser: Parser, alphabet: string | undefined): void {
  // The standard alphabets keep their meaning, whatever font the manuscript gives them.
  if (parser.original(call.tokens('name').find(({ kind }) => kind === 'command')?.text ?? '')) return;
  parser.execute(raw`\def#1##1{${inAlphabet(alphabet ?? 'mathrm', '##1')}}`, call.tokens('name'));
}

/** Only a slot with a Greek letter, or with the ASCII character of its number, can be told without the font. */
function defineGlyph(call: RawCall, parser: Parser, kind: string, alphabet: string | undefined, slot: number): void {
  const greek = /up@greek|mathnormal/.test(alphabet ?? '') ? GREEK[slot] : undefined;
  const character = greek ?? (slot > 0 && slot < 128 ? String.fromCharCode(slot) : '');
  if (alphabet === 'mathrm' && /[-:;!?()[\]=+/*]/.test(character))
    defineAs(call, parser, parser.tokenize(`\\${kind}{\\text{#1}}`, character));
  else if (alphabet && (alphabet === 'mathcal' || alphabet === 'mathbb' ? /[A-Z]/ : /[\p{L}\d]/u).test(character))
    defineAs(call, parser, parser.tokenize(`\\${kind}{${inAlphabet(alphabet, '#1')}}`, character));
}

const FONT = '{name:tokens} {} {family:tokens} {series:tokens} {shape:tokens}';

export const fontDeclarations: Record<string, Declaration> = {
  DeclareMathAlphabet: { signature: FONT, read: (call, parser) => defineAlphabet(call, parser, alphabetOf(call)) },
  DeclareSymbolFont: {
    signature: FONT,
    read(call, parser) {
      if (
        FAMILIES.some(([pattern]) => pattern.test(call.text('family'))) ||
        /^(cmr|lmr|ptm|\\rm)/.test(call.text('family'))
      )
        parser.state.get(symbolFonts).set(call.text('name'), alphabetOf(call));
    },
  },
  DeclareSymbolFontAlphabet: {
    signature: '{name:tokens} {font:tokens}',
    read: (call, parser) => defineAlphabet(call, parser, parser.state.get(symbolFonts).get(call.text('font'))),
  },
  DeclareMathSymbol: {
    signature: '{name:tokens} {kind:tokens} {font:tokens} {slot:tokens}',
    read(call, parser) {
      const kind = CLASSES.find((name) => call.tokens('kind').some(({ text }) => text === name)) ?? 'mathord';
      defineGlyph(call, parser, kind, parser.state.get(symbolFonts).get(call.text('font')), call.integer('slot'));
    },
  },
  mathchardef: {
    signature: '{name:tokens}',
    read(call, parser) {
      takeKeyword(parser, '=');
      const code = readInteger(parser) ?? 0;
      const alphabet = ['mathrm', 'mathnormal', 'mathcal'][(code >> 8) & 15];
      // It is also how packages name a large number.
      parser.execute(raw`\chardef#1=#2\relax`, call.tokens('name'), String(code));
      defineGlyph(call, parser, CLASSES[(code >> 12) & 7] ?? 'mathord', alphabet, code & 255);
    },
  },
  ...ignored({
    '{}': 'DeclareMathVersion',
    '{} {} {} {}': 'DeclareMathAccent',
    '{} {} {} {} {}': 'DeclareMathRadical',
    '{} {} {} {} {} {}': 'SetMathAlphabet SetSymbolFont DeclareMathDelimiter',
  }),
};
