import type { Document } from '../document/tree.ts';
import type { Pictures } from '../images/pictures.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Style } from '../style/schema.ts';

/** All that an edition is written from. */
export interface Book {
  /** The main file's name without its extension, which names the editions' files. */
  stem: string;
  document: Document;
  style: Style;
  pictures: Pictures;
  /** The date that editions carry. It does not change between builds of one source. */
  date: Date;
  diagnostics: Diagnostics;
}
