import { type Declaration, each, ignored, keepsText, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import { trim } from '../../../parse/token.ts';
import { encodingNamed } from '../../../source/encodings.ts';
import { readAs } from './read-as.ts';
import { enabling } from './shorthands.ts';

function declareEncoding(parser: Parser, name: string | undefined): void {
  if (name) parser.files.encoding = encodingNamed(name);
}

export const inputenc: Library = {
  name: 'inputenc',
  notes: 'A file that is valid UTF-8 is read as UTF-8, whatever is declared.',
  commands: {
    inputencoding: { signature: '{name:tokens}', read: (call, parser) => declareEncoding(parser, call.text('name')) },
    ...ignored({ '{} {}': 'DeclareUnicodeCharacter DeclareInputText DeclareInputMath' }),
  },
  load: (parser, options) => declareEncoding(parser, options.at(-1)),
};

export const fontenc: Library = {
  name: 'fontenc',
  notes: 'T1 and the Cyrillic encodings bring the ligatures `<<`, `>>` and `,,`.',
  commands: { 'finl@ligatures': enabling('ligatures') },
  load(parser, options) {
    if (/^(T1|T2[A-C]|T5|X2|LY1)$/.test(options.at(-1) ?? '')) parser.execute(String.raw`\finl@ligatures`);
  },
};

/** The new command changes nothing, unless its font is plainly a typewriter's or a sans-serif. */
export const newFontFamily: Declaration = {
  signature: '[] {command:tokens} [] {font:tokens} []',
  read(call, parser) {
    const font = call.text('font');
    const body = /mono|courier|consol|code/i.test(font) ? '\\ttfamily' : /sans/i.test(font) ? '\\sffamily' : '';
    parser.execute(String.raw`\gdef#1{#2}`, trim(call.tokens('command')).slice(0, 1), parser.tokenize(body));
  },
};

export const fontspec: Library = {
  name: 'fontspec',
  notes: 'Fonts are the style’s choice, so these commands only keep a manuscript readable.',
  commands: {
    ...each('newfontfamily setfontfamily renewfontfamily providefontfamily newfontface setfontface', newFontFamily),
    ...each('oldstylenums liningnums', keepsText('{text}')),
    IfFontExistsTF: { signature: '{} {yes:tokens} {}', expand: (call) => call.tokens('yes') },
    ...ignored({
      '[] {} ![]': `fontspec setmainfont setromanfont setsansfont setmonofont setmathrm setmathsf setmathtt setboldmathrm`,
      '[] {}': 'defaultfontfeatures',
      '{}': 'addfontfeatures addfontfeature emfontdeclare strongfontdeclare XeTeXlinebreaklocale',
      '{} {}': 'newfontfeature newfontscript newfontlanguage aliasfontfeature',
    }),
  },
  macros: String.raw`\providecommand\strong[1]{\textbf{#1}}
    \newcount\XeTeXinputnormalization\newcount\XeTeXgenerateactualtext\newdimen\XeTeXlinebreakskip`,
};

export const encodingPackages: readonly Library[] = [
  inputenc,
  ...readAs(inputenc, 'inputenx luainputenc'),
  fontenc,
  fontspec,
  ...readAs(fontspec, 'xunicode xltxtra xecyr'),
];
