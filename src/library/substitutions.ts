import { BUNDLED_TABLES, bundledTable } from '../charsub/bundled.ts';
import { Substituter } from '../charsub/substituter.ts';
import { type Entry, parseTable, TableError } from '../charsub/table.ts';
import { Slot } from '../parse/scope.ts';
import { type Builder, substitutions } from '../resolve/builder.ts';
import type { Place } from '../source/file.ts';
import { nearest } from '../source/suggest.ts';
import type { Declaration } from './declaration.ts';

/** By the list that names them, since a document may switch at every quoted word. */
const substituters = new Slot(() => new Map<string, Substituter>());

function entriesOf(name: string, { files, diagnostics }: Builder, place: Place | undefined): readonly Entry[] {
  if (name === 'none') return [];
  const bundled = BUNDLED_TABLES.find((known) => known === name);
  if (bundled) return bundledTable(bundled);
  const isPath = /[./]/.test(name);
  const path = files.find(name, place, { suffixes: ['', '.txt'], optional: !isPath });
  if (path === undefined) {
    const meant = nearest(name, [...BUNDLED_TABLES, 'none']);
    const hint = meant ? `Did you mean ${meant}?` : `Name a file, or one of ${BUNDLED_TABLES.join(', ')}, none.`;
    if (!isPath) diagnostics.fault('file-missing', `There is no substitution table ${name}`, place, hint);
    return [];
  }
  const file = files.source(path, place);
  try {
    return parseTable(file.text);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    const start = { line: error.line, column: error.column };
    diagnostics.error('table-invalid', error.message, { file: path, start, end: start });
    return [];
  }
}

export const substitutionCommands: Record<string, Declaration> = {
  CharacterSubstitutions: {
    signature: '{tables:name}',
    build(call, builder) {
      const list = call.text('tables');
      const known = builder.state.get(substituters);
      const names = list.split(',').flatMap((name) => name.trim() || []);
      const substituter =
        known.get(list) ?? new Substituter(names.flatMap((name) => entriesOf(name, builder, call.position)));
      known.set(list, substituter);
      builder.state.set(substitutions, substituter);
      return undefined;
    },
  },
};
