import type { Document, Metadata } from '../document/tree.ts';
import type { Pictures } from '../images/pictures.ts';
import { isIsoDate } from '../library/metadata.ts';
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
  /** The folder that it may read below, if it came from disk. */
  root?: string;
}

export const authorsOf = ({ contributors }: Metadata): string[] =>
  contributors.filter(({ role }) => role === 'author').map(({ name }) => name);

/** In ISO form: the date that the document states, or else what can be read from the one on its title page. */
export function publicationDate({ published, date = '' }: Metadata): string | undefined {
  return published ?? (isIsoDate(date) ? date : /(?<!\d)(1[4-9]|2[01])\d\d(?!\d)/.exec(date)?.[0]);
}
