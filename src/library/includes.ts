import { readRequired } from '../parse/arguments.ts';
import { Lexer } from '../parse/lexer.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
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
export function readFileName(parser: Parser): string {
  if (parser.peekExpanded(true)?.kind === 'open') return parser.plainText(readRequired(parser) ?? []);
  let name = '';
  parser.input.skipSpaces();
  const goesOn = (ahead: Token | undefined) => ahead?.kind === 'text' && !ahead.text.startsWith(' ');
  while (goesOn(parser.peekExpanded(false))) name += parser.input.next()?.text;
  return name;
}

/** The files that `\includeonly` names. */
const chosen = new Slot<ReadonlySet<string> | undefined>(() => undefined);
const withoutExtension = (name: string) => name.replace(/\.(tex|finl)$/, '');
/** These come with TeX, and have nothing to say here. */
const PART_OF_TEX =
  /\.(fd|def|cfg|map|clo)$|^(glyphtounicode|xy|xypic|epsf|amssym|cyracc|pdfcolor|supp-pdf|binhex)(\.tex)?$/;

export const includes: Library = {
  name: 'includes',
  commands: {
    input: {
      read(call, parser) {
        const name = readFileName(parser);
        inputFile(parser, name, call.token, { optional: parser.isTex && PART_OF_TEX.test(name) });
      },
    },
    includeonly: {
      signature: '{files:tokens}',
      read: (call, parser) => parser.state.set(chosen, new Set(call.list('files').map(withoutExtension)), true),
    },
    include: {
      signature: '{file:tokens}',
      read(call, parser) {
        const name = call.text('file');
        if (parser.state.get(chosen)?.has(withoutExtension(name)) === false) {
          const hint = 'Remove \\includeonly to build the whole book.';
          parser.diagnostics.warn('file-excluded', `${name} is left out by \\includeonly`, call.place, hint);
          return;
        }
        parser.input.push(parser.tokenize(String.raw`\par\clearpage`));
        inputFile(parser, name, call.token);
        parser.input.push(parser.tokenize(String.raw`\par\clearpage`));
      },
    },
    endinput: {
      read({ token }, { input }) {
        const lexer = input.innermostLexer;
        if (!lexer) return;
        // A search that failed may have turned the rest of the file into waiting tokens.
        const typed = !token.via && token.file === lexer.file;
        const line = new Lexer(lexer.file, typed ? token.end : lexer.offset, lexer.end);
        line.skipLine();
        lexer.end = line.offset;
        input.dropWaiting((waiting) => !waiting.via && waiting.file === lexer.file && waiting.start >= line.offset);
      },
    },
  },
};
