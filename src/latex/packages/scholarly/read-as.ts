import type { Library } from '../../../library/declaration.ts';

/** Packages that are, for finl, another package under a different name. */
export const readAs = (library: Library, names: string): Library[] =>
  names.split(' ').map((name) => ({
    name,
    notes: `Read as ${library.name}.`,
    load: (parser, options) => parser.load(library, options),
  }));
