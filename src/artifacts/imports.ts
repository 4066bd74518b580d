import type { Declared } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import { nearest } from '../source/suggest.ts';
import type { Mention } from './artifacts.ts';
import { EXTENSION_LIBRARY, IDENTIFIER } from './extension-arguments.ts';
import type { Exports } from './extension-loading.ts';
import { giveMeaning } from './extension-output.ts';

/** Brings an extension's names into the document: `[\cd -> \CD, *]`. */

const NAME = String.raw`\\(?:\p{L}[\p{L}\p{M}]*|[^\s\p{L}][^\s=→-]*)|[\p{ID_Continue}]+\*?`;
const ITEM = new RegExp(String.raw`^(${NAME})(?:\s*(?:->|=|→)\s*(${NAME}))?$`, 'u');

const shown = (name: string, { kind }: Declared) => (kind === 'command' ? `\\${name}` : name);

/** The document's name for each declaration that the list lets in. */
function chosen(parser: Parser, exports: Exports, list: string, { written, place }: Mention): [string, Declared][] {
  const offered = new Map([...exports].map(([name, declared]) => [shown(name, declared), declared]));
  const items = list
    .replace(/(?<!\\)%.*/g, '')
    .split(/(?<!\\),/)
    .map((item) => item.trim())
    .filter(Boolean);
  const invalid = (message: string, hint: string) => {
    parser.diagnostics.error('import-invalid', message, place, hint);
    return [];
  };
  const named = items.flatMap((item): [string, Declared][] => {
    if (item === '*') return [];
    const [, own, alias = own] = ITEM.exec(item) ?? [];
    if (!own || !alias)
      return invalid(`Cannot read "${item}" in the list`, String.raw`Write \old -> \new, \name or *.`);
    const declared = offered.get(own);
    if (!declared) {
      const meant = nearest(own, offered.keys());
      const hint = meant ? `Did you mean ${meant}?` : `It has ${[...offered.keys()].join(', ')}.`;
      return invalid(`The extension ${written} has no ${own}`, hint);
    }
    if (declared.kind === 'command' ? alias.startsWith('\\') : IDENTIFIER.test(alias.replace(/\*$/, '')))
      return [[alias.replace(/^\\/, ''), declared]];
    return invalid(
      `${alias} is not a name for ${own}`,
      'A command’s name has a backslash, and an environment’s has none.',
    );
  });
  const rest = [...exports].filter(([, declared]) => !named.some(([, taken]) => taken === declared));
  return items.includes('*') ? [...named, ...rest] : named;
}

/** Who has the name already. A built-in command gives way, so that one added to finl never breaks an extension. */
function holderOf(parser: Parser, name: string, declared: Declared): string | undefined {
  const meaning = parser.meanings.get(name);
  if (meaning?.kind === 'macro') return meaning.body[0]?.file.bundled === false ? 'the document' : undefined;
  if (meaning === declared || (meaning?.kind !== 'command' && meaning?.kind !== 'environment')) return undefined;
  return meaning.library.startsWith(EXTENSION_LIBRARY) ? `the ${meaning.library}` : undefined;
}

export function importNames(parser: Parser, exports: Exports, list: string, mention: Mention): void {
  for (const [name, declared] of chosen(parser, exports, list, mention)) {
    const holder = holderOf(parser, name, declared);
    if (!holder) {
      giveMeaning(parser, name, declared);
      continue;
    }
    const other = shown(
      `other${name.replace(/^./u, (first) => first.toUpperCase()).replace(/[^\p{L}\p{M}]/gu, '')}`,
      declared,
    );
    parser.diagnostics.error(
      'extension-clash',
      `${shown(name, declared)} is defined by both ${holder} and the ${declared.library}`,
      mention.place,
      `Rename it: \\LoadExtension{${mention.written}}[${shown(declared.name, declared)} -> ${other}, *]`,
    );
  }
}
