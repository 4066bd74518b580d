import type { Library } from '../../library/declaration.ts';
import type { DocumentType } from '../../library/preamble.ts';

export interface DocumentClass {
  type: DocumentType;
  /** The options that hold unless the document gives others. */
  defaults?: readonly string[];
  /** The packages that it has built in, each as its name and then its options, with spaces between. */
  packages?: (options: readonly string[]) => readonly string[];
  /** The commands that it adds. */
  library?: Library;
}

/** The same class under each of several names, given with spaces between. */
export const named = (names: string, documentClass: DocumentClass): [string, DocumentClass][] =>
  names.split(' ').map((name) => [name, documentClass]);
