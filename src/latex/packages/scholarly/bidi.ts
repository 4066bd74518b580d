import { currentLanguage } from '../../../languages/quotes.ts';
import { type Declaration, each, ignored, type Library } from '../../../library/declaration.ts';
import { inLanguage, passage, switchLanguage } from '../../../library/languages.ts';
import type { SyntaxNode } from '../../../parse/syntax.ts';
import type { Builder } from '../../../resolve/builder.ts';
import { directionOf } from '../../../resolve/locale.ts';
import { fontspec } from './encodings.ts';

type Direction = 'ltr' | 'rtl';

const typedText = (nodes: readonly SyntaxNode[]): string =>
  nodes
    .map((node) => (node.type === 'text' ? node.value : node.type === 'group' ? typedText(node.children) : ''))
    .join('');

/** Direction follows language, so a change of direction is a change to the likeliest language that has it. */
function languageWith(direction: Direction, builder: Builder, sample: string): string {
  const known = [currentLanguage(builder), builder.metadata.language].find((tag) => directionOf(tag) === direction);
  return known ?? (direction === 'ltr' ? 'en' : /\p{sc=Hebrew}/u.test(sample) ? 'he' : 'ar');
}

const directed = (direction: Direction, argument: 'text' | 'body'): Declaration => ({
  signature: argument === 'text' ? '{text}' : '',
  build: (call, builder) =>
    inLanguage(builder, languageWith(direction, builder, typedText(call.syntax(argument))), () =>
      call.content(argument),
    ),
});

const directionSwitch = (direction: Direction): Declaration => ({
  build: (_, builder) => switchLanguage(builder, languageWith(direction, builder, '')),
});

export const bidi: Library = {
  name: 'bidi',
  notes: 'A passage in the other direction is marked as English, Arabic or Hebrew.',
  commands: {
    ...each('LR LRE textLR lr', directed('ltr', 'text')),
    ...each('RL RLE rl textRL AR textAR', directed('rtl', 'text')),
    ...each('setLR setLTR unsetRL unsetRTL', directionSwitch('ltr')),
    ...each('setRL setRTL unsetLTR', directionSwitch('rtl')),
    ...ignored({
      '': `setfootnoteLR setfootnoteRL unsetfootnoteRL autofootnoterule leftfootnoterule rightfootnoterule
        textwidthfootnoterule LTRdblcol RTLdblcol`,
      '{}': 'SepMark',
    }),
  },
  environments: {
    ...each('LTR LTRbibitems LTRitems', directed('ltr', 'body')),
    ...each('RTL RTLbibitems RTLitems', directed('rtl', 'body')),
  },
  macros: String.raw`\def\LTRfootnote#1{\footnote{\LR{#1}}}\def\RTLfootnote#1{\footnote{\RL{#1}}}`,
};

export const arabxetex: Library = {
  name: 'arabxetex',
  notes: 'Text typed in Arabic script is marked with its language. ArabTeX’s Latin notation is not converted.',
  commands: Object.fromEntries(
    Object.entries({ arab: 'ar', farsi: 'fa', persian: 'fa', urdu: 'ur', pashto: 'ps' }).map(([name, tag]) => [
      `text${name}`,
      passage('[] {text}', tag),
    ]),
  ),
  environments: { arab: passage('![]', 'ar'), farsi: passage('![]', 'fa'), urdu: passage('![]', 'ur') },
  load(parser) {
    parser.load(fontspec);
    parser.load(bidi);
  },
};

export const xepersian: Library = {
  name: 'xepersian',
  notes: 'Sets the language and direction. Numbers keep Western digits.',
  commands: ignored({
    '[] {}': 'settextfont setlatintextfont setdigitfont setmathdigitfont',
    '{} [] {}': 'defpersianfont deflatinfont',
  }),
  environments: { latin: directed('ltr', 'body'), persian: directed('rtl', 'body') },
  macros: String.raw`\DocumentLanguage{fa}`,
  load: (parser) => parser.load(arabxetex),
};
