import type { Place } from '../source/file.ts';
import type { Image } from './inline.ts';

export interface Contributor {
  name: string;
  /** `author`, `editor`, `translator`, `illustrator`… */
  role: string;
}

export interface Metadata {
  /** Whether the top division is the chapter. */
  type: 'article' | 'report' | 'book';
  /** A BCP 47 tag. */
  language: string;
  direction: 'ltr' | 'rtl';
  title?: string;
  subtitle?: string;
  contributors: Contributor[];
  /** As the title page shows it. */
  date?: string;
  /** The date of publication, in ISO form: a year, a month or a day. */
  published?: string;
  publisher?: string;
  isbn?: string;
  rights?: string;
  description?: string;
  keywords?: string[];
  series?: { name: string; position?: number };
  /** Another permanent name for the book, such as a DOI or a URN. */
  identifier?: string;
  cover?: Image;
  /** The deepest level of heading in the contents. */
  contentsDepth: number;
  /** The style that the document asks for, and where. */
  style?: { name: string; position?: Place };
  /** What a LaTeX class's options and packages say about the page, in the shape of a style. */
  styleHints?: Record<string, Record<string, unknown>>;
}
