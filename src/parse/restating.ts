import type { Macro, Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import type { Token } from './token.ts';

/** Manuscripts restate LaTeX's commands through its internals to change their look. finl keeps its own. */

export const STRUCTURAL = new Set(
  `part chapter section subsection subsubsection paragraph subparagraph tableofcontents listoffigures listoftables
  frontmatter mainmatter backmatter appendix caption item footnote footnotetext footnotemark label ref pageref cite bibitem
  index printindex thebibliography theindex figure figure* table table* equation itemize enumerate description quote
  quotation verse abstract titlepage proof verbatim include input thanks cleardoublepage`.split(/\s+/),
);
/** What LaTeX's own versions of those commands are made of, though it has no `@` in its name. */
const MACHINERY = /^(secdef|list|trivlist|refstepcounter|insert)$/;
/** The library whose commands only serve LaTeX's layout. */
export const LAYOUT_INTERNALS = 'LaTeX layout internals';

export const isInternal = (name: string) => /.@|@.|_.*:|^\\./.test(name);

/** Whether the name still stands for one of finl's commands that give a book its structure. */
export function isStructural(parser: Parser, name: string): boolean {
  return (
    /^(part|chapter|(sub)*section|(sub)?paragraph)$/.test(name) &&
    parser.meanings.get(name) === parser.original(name) &&
    parser.inPreamble
  );
}

function isLayout(parser: Parser, { kind, text }: Token, structural: boolean): boolean {
  if (kind !== 'command') return false;
  if (!isInternal(text)) return structural && MACHINERY.test(text);
  const meaning = parser.meanings.get(text);
  if (!meaning || (meaning.kind === 'command' && meaning.library === LAYOUT_INTERNALS)) return true;
  return structural && /^@(make|main|chap|s?part|schapter|sect|ssect)|^if@(openright|twocolumn|mainmatter)/.test(text);
}

/** `\def\@tmp{…}` in a body introduces `\@tmp`, which is then no unknown internal. */
function ownNames({ body }: Macro): Set<string> {
  const defines = (token: Token | undefined) => token?.kind === 'command' && /^([gex]?def|let)$/.test(token.text);
  return new Set(body.filter((_, index) => defines(body[index - 1])).map((token) => token.text));
}

/** Whether a definition only changes how one of finl's own commands looks, and so is ignored. */
export function isAppearance(parser: Parser, name: string, meaning: Meaning): boolean {
  const current = parser.meanings.get(name);
  if (!parser.isTex || meaning.kind !== 'macro' || parser.here.file.bundled) return false;
  if (parser.here.file.path.endsWith('finl.sty') && !meaning.body.some(({ text }) => text === '@startsection'))
    return false;
  // The end of an environment goes with its start.
  if (current?.kind === 'end' && parser.meanings.get(current.of.name) === current.of) {
    if (meaning.body.some((token) => token.kind === 'command' && /^end(triv)?list$/.test(token.text))) return true;
  } else if (current?.kind !== 'command' && current?.kind !== 'environment') return false;
  if (current.kind === 'command' && current.name === 'relax') return false;
  const own = ownNames(meaning);
  // A class's own title page has fields, such as \@supervisor, that are defined only later.
  if (name === 'maketitle') return meaning.body.some(({ text }) => /^@(maketitle|thanks|topnum|makefn\w+)$/.test(text));
  const structural = STRUCTURAL.has(name);
  return meaning.body.some((token) => !own.has(token.text) && isLayout(parser, token, structural));
}
