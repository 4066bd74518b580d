import { type Declaration, each, fromTable, type Library } from '../library/declaration.ts';
import { readRequired } from '../parse/arguments.ts';
import { bundledMacro } from '../parse/bundled.ts';
import { CATEGORY, lexicalRules, withCategory } from '../parse/categories.ts';
import { Lexer } from '../parse/lexer.ts';
import type { Parser } from '../parse/parser.ts';
import { getRegister, readDimension, readInteger, takeKeyword } from '../parse/quantities.ts';
import { registerToken } from '../parse/registers.ts';
import { activeKey, makeToken, stringify, type Token } from '../parse/token.ts';
import { SourceFile } from '../source/file.ts';
import { readControl } from './assignments.ts';

/** TeX's commands about characters: their categories, their case and their fonts. */

function setCategory(parser: Parser, character: string, category: number): void {
  parser.state.set(lexicalRules, withCategory(parser.rules, character, category));
}

const setAtLetter = (parser: Parser, atIsLetter: boolean): void =>
  parser.state.set(lexicalRules, { ...parser.rules, atIsLetter });

function readFont(parser: Parser): void {
  if (parser.peekExpanded(true)?.kind === 'command') readControl(parser);
}

/** One of TeX's tables of numbers, whose entry reads as a register. */
const table = (name: string): Declaration => ({
  expand: (call, parser) => [registerToken(parser, `${name} ${readInteger(parser) ?? 0}`, 'integer', call.token)],
});

const recasing = (codes: 'lccode' | 'uccode'): Declaration => ({
  read(call, parser) {
    parser.peekExpanded(true);
    const recase = (token: Token): Token => {
      if (token.kind !== 'text') return token;
      // The usual way to get hold of an active character: \lccode`\~=`\x \lowercase{\def~{…}}
      const code = token.text === '~' ? getRegister(parser, `${codes} 126`)[0] : 0;
      if (code > 0 && code < 0xd800) return makeToken('active', String.fromCharCode(code), token);
      return { ...token, text: codes === 'lccode' ? token.text.toLowerCase() : token.text.toUpperCase() };
    };
    parser.reread((readRequired(parser) ?? []).map(recase), call.token);
  },
});

const obeying = (character: string, latex: string): Declaration => ({
  read(_, parser) {
    setCategory(parser, character, CATEGORY.active);
    if (!parser.meanings.get(activeKey(character))) parser.meanings.set(activeKey(character), bundledMacro('', latex));
  },
});

const LONGEST_FONT_NAME = 255;

/** A font's name runs to the first space outside quotation marks. */
function readFontFile(parser: Parser): string {
  let file = '';
  let quoted = false;
  parser.input.skipSpaces();
  for (let ahead = parser.peekExpanded(false); ahead; ahead = parser.peekExpanded(false)) {
    if (file.length >= LONGEST_FONT_NAME) break;
    if (quoted ? ahead.kind === 'par' : ahead.kind !== 'text' || ahead.text.startsWith(' ')) break;
    const character = parser.input.next()?.text ?? '';
    if (character === '"') quoted = !quoted;
    file += character;
  }
  return file;
}

/** As in TeX, a face is known by its file's name. */
function fontSwitches(file: string): string {
  const faces = {
    bfseries: /bx|bold|b\d/i,
    itshape: /ti\d|sl\d|ital/i,
    ttfamily: /tt|mono/i,
    sffamily: /ss|sans/i,
    scshape: /csc/i,
  };
  return Object.entries(faces)
    .map(([name, pattern]) => (pattern.test(file) ? `\\${name}` : ''))
    .join('');
}

export const characters: Library = {
  name: 'TeX characters',
  texOnly: true,
  portable: ['symbol'],
  commands: {
    ...fromTable({ makeatletter: true, makeatother: false }, (letter) => ({
      read: (_, parser) => setAtLetter(parser, letter),
    })),
    ...each('catcode lccode uccode sfcode mathcode delcode XeTeXcharclass', table),
    lowercase: recasing('lccode'),
    uppercase: recasing('uccode'),
    obeylines: obeying('\r', String.raw`\par\noindent`),
    obeycr: obeying('\r', String.raw`\newline`),
    restorecr: { read: (_, parser) => setCategory(parser, '\r', CATEGORY.lineEnd) },
    ...each('obeyspaces @vobeyspaces', obeying(' ', '~')),
    scantokens: {
      expand(call, parser) {
        parser.peekExpanded(true);
        const lexer = new Lexer(new SourceFile('', stringify(readRequired(parser) ?? []), true));
        lexer.state = 'mid-line';
        return lexer.rest(parser.rules).map((token) => makeToken(token.kind, token.text, call.token));
      },
    },
    ...each('hyphenchar skewchar', {
      expand(call, parser) {
        readFont(parser);
        return [registerToken(parser, 'font character', 'integer', call.token)];
      },
    }),
    fontdimen: {
      expand(call, parser) {
        readInteger(parser);
        readFont(parser);
        return [registerToken(parser, 'font measure', 'length', call.token)];
      },
    },
    font: {
      read(_, parser) {
        const name = readControl(parser);
        takeKeyword(parser, '=');
        const file = readFontFile(parser);
        if (takeKeyword(parser, 'at')) readDimension(parser);
        else if (takeKeyword(parser, 'scaled')) readInteger(parser);
        if (name) parser.meanings.set(name.text, bundledMacro('', fontSwitches(file)));
      },
    },
  },
  definitions: {
    '@makeother m': '\\catcode`#112\\relax',
    dospecials: String.raw`\do\ \do\\\do\{\do\}\do\$\do\&\do\#\do\^\do\_\do\%\do\~`,
    '@sanitize': String.raw`\@makeother\ \@makeother\\\@makeother\$\@makeother\&\@makeother\#\@makeother\^\@makeother\_\@makeother\%`,
    'symbol m': String.raw`\char#1\relax`,
    'newfont mm': String.raw`\font#1=#2\relax`,
    '@backslashchar': String.raw`\textbackslash`,
    '@percentchar': String.raw`\%`,
    '@charlb': String.raw`\{`,
    '@charrb': String.raw`\}`,
  },
};
