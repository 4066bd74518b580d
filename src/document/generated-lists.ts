import type { Base } from './base.ts';
import type { Inline } from './inline.ts';

/** The lists that the resolver fills: contents and indexes. */

export interface ContentsEntry extends Base {
  type: 'contentsEntry';
  level: number;
  number?: string;
  target: string;
  children: Inline[];
}

/** The table of contents, or a list of figures or tables. Its heading is a node of its own, before it. */
export interface Contents extends Base {
  type: 'contents';
  /** `headings`, or the kind of caption. */
  of: string;
  children: ContentsEntry[];
}

export interface IndexLocator {
  target: string;
  /** The end of a range. */
  until?: string;
  /** What a screen shows in place of a page number. */
  place: string;
  emphasis?: 'bold' | 'italic';
}

export interface IndexEntry extends Base {
  type: 'indexEntry';
  /** 0 for a main entry, 1 for one under it. */
  depth: number;
  /** The letter that it is filed under, on the first entry of each. */
  letter?: string;
  locators: IndexLocator[];
  /** "see sun", worded. */
  see: Inline[][];
  children: Inline[];
}

/** Its heading is a node of its own, before it. */
export interface Index extends Base {
  type: 'index';
  name?: string;
  children: IndexEntry[];
}
