import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { placeOf, type Token } from '../parse/token.ts';
import type { Search } from '../source/files.ts';
import type { Library } from './declaration.ts';

/** Reads a file next, and says whether it was found. */
export function inputFile(parser: Parser, name: string, at: Token, search: Search = {}, onEnd?: () => void): boolean {
  const suffixes = parser.isTex ? ['.tex', '', '.finl'] : ['.finl', '', '.tex'];
  const path = parser.files.find(name.replace(/^"(.*)"/, '$1'), placeOf(at), { suffixes, ...search });
  if (path !== undefined) parser.include(parser.files.source(path, placeOf(at)), at, onEnd);
  return path !== undefined;
}

/** TeX's own `\input` takes a name that runs to the next space. */
function fileName(call: RawCall, parser: Parser): string {
  if (call.has('file')) return call.text('file');
  let name = '';
  parser.input.skipSpaces();
  for (
    let ahead = parser.peekExpanded(false);
    ahead?.kind === 'text' && !ahead.text.startsWith(' ');
    ahead = parser.peekExpanded(false)
  ) {
    name += parser.input.next()?.text;
  }
  return name;
}

export const includes: Library = {
  name: 'includes',
  commands: {
    input: {
      signature: '{file:tokens}?',
      read(call, parser) {
        const name = fileName(call, parser);
        // Font definitions and the like come with TeX, and have nothing to say here.
        if (!(parser.isTex && /\.(fd|def|cfg|map)$|^glyphtounicode/.test(name))) inputFile(parser, name, call.token);
      },
    },
    include: {
      signature: '{file:tokens}',
      read(call, parser) {
        parser.input.push(parser.tokenize(String.raw`\par\clearpage`));
        inputFile(parser, call.text('file'), call.token);
        parser.input.push(parser.tokenize(String.raw`\par\clearpage`));
      },
    },
    endinput: {
      read(_, parser) {
        const lexer = parser.input.innermostLexer;
        if (!lexer) return;
        const { offset, state } = lexer;
        lexer.skipLine();
        Object.assign(lexer, { end: lexer.offset, offset, state });
      },
    },
  },
};
