import type { Library } from '../library/declaration.ts';
import type { DocumentType } from '../library/preamble.ts';

export interface DocumentClass {
  type: DocumentType;
  /** The commands that it adds. */
  library?: Library;
}

export const classes = new Map<string, DocumentClass>([
  ['article', { type: 'article' }],
  ['report', { type: 'report' }],
  ['book', { type: 'book' }],
]);
