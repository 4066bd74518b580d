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

export const classes = new Map<string, DocumentClass>([
  ['article', { type: 'article' }],
  ['report', { type: 'report' }],
  ['book', { type: 'book' }],
]);
