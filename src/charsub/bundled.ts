import { readTemplate } from '../source/templates.ts';
import { type Entry, parseTable } from './table.ts';

export const BUNDLED_TABLES = ['tex', 'cyrillic', 'greek'] as const;

/** The entries of a table that comes with finl. */
export function bundledTable(name: (typeof BUNDLED_TABLES)[number]): Entry[] {
  if (!BUNDLED_TABLES.includes(name)) throw new RangeError(`The bundled tables are ${BUNDLED_TABLES.join(', ')}`);
  return parseTable(readTemplate(`substitutions/${name}.txt`));
}
