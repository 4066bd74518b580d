import type { Library } from '../library/declaration.ts';
import type { Parser } from '../parse/parser.ts';
import { packages } from './packages/index.ts';

/** Packages load others, so a manuscript may use one that it never names. Its first command brings it in. */

/** Nearly every large package loads these. */
const EVERYWHERE = [
  'etoolbox',
  'ifthen',
  'keyval',
  'iftex',
  'xspace',
  'calc',
  'letltxmacro',
  'pgffor',
  'pgfmath',
  'pgfkeys',
];
/** Tried first among those that an unknown class or package may have loaded. */
const LIKELY = `amsmath amsthm graphicx xcolor hyperref url booktabs array tabularx longtable multirow multicol listings
  fancyvrb enumitem caption subcaption natbib tikz tcolorbox framed mdframed csquotes cleveref makeidx setspace ulem
  epigraph marginnote ragged2e fancyhdr titlesec geometry float wrapfig textcomp pifont xargs environ siunitx
  alltt shortvrb verbatim`.split(/\s+/);

function indexOf(libraries: readonly (Library | undefined)[]): Map<string, Library> {
  const index = new Map<string, Library>();
  for (const library of libraries.toReversed()) {
    if (!library) continue;
    for (const table of [library.commands, library.environments, library.definitions])
      for (const key of Object.keys(table ?? {})) index.set(key.split(' ')[0] ?? key, library);
  }
  return index;
}

let everywhere: Map<string, Library> | undefined;
let likely: Map<string, Library> | undefined;

/** Loads a package that declares `name`, if one is implied. `last` is true when the name is about to be reported. */
export function loadImplied(parser: Parser, name: string, last: boolean): boolean {
  everywhere ??= indexOf(EVERYWHERE.map((known) => packages.get(known)));
  let library = everywhere.get(name);
  if (!library && last && parser.hasStranger) {
    likely ??= indexOf(LIKELY.map((known) => packages.get(known)));
    library = likely.get(name);
  }
  if (!library || parser.registry.has(library.name)) return false;
  const { meanings } = parser;
  // What the author has defined since must stay.
  meanings.keeps = (meaning) => meaning.kind === 'macro' && !meaning.body[0]?.file.bundled;
  parser.load(library);
  meanings.keeps = undefined;
  return meanings.get(name) !== undefined;
}
