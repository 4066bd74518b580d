import type { Heading, Inline, List, ListItem } from '../document/tree.ts';
import { Slot } from '../parse/scope.ts';
import type { Place } from '../source/file.ts';
import type { Name } from './names.ts';
import { type Changes, type CitationStyle, type Mode, NUMERIC } from './style.ts';

/** An entry of a `.bib` file, with its markup built. */
export interface Work {
  key: string;
  type: string;
  fields: Map<string, Inline[]>;
  /** By role: `author`, `editor`… */
  names: Map<string, Name[]>;
}

/** What a citation can say about a work, or about a `\bibitem`. */
export interface Source {
  /** The label of its anchor. Absent if no list shows it. */
  target?: string;
  /** Its place in the order of the list. */
  rank: number;
  /** "3", "Knu84". */
  label: Inline[];
  author?: Inline[];
  allAuthors?: Inline[];
  year?: Inline[];
  title?: Inline[];
  /** The whole entry, for a citation in a note. */
  full?: () => Inline[];
  work?: Work;
  /** Where the links back to its citations go. */
  item?: ListItem;
  /** The labels of the places that cite it. */
  citedAt: string[];
}

export interface Cited {
  key: string;
  before: Inline[];
  after: Inline[];
}

export interface Citation {
  mode: Mode | 'plain' | 'auto';
  items: Cited[];
  /** `\citet*`. */
  allNames?: boolean;
  /** `\parencite*`. */
  withoutAuthor?: boolean;
  /** It starts a sentence. */
  capital?: boolean;
  /** It is a whole note, and ends with a full stop. */
  sentence?: boolean;
  /** Parts of a book with a bibliography each are numbered apart. Segments only choose what a list shows. */
  section: number;
  segment: number;
  position?: Place;
}

export interface Test {
  field: 'type' | 'entrysubtype' | 'keywords' | 'category';
  value: string;
  wanted: boolean;
}

/** Which works a list shows. */
export interface Selection {
  section: number;
  segment?: number;
  /** All the tests of one of these must hold. */
  alternatives: Test[][];
}

/** Gathered while the document is built, and settled once it is whole. */
export interface Apparatus {
  style: CitationStyle;
  stylePosition?: Place;
  /** What the document's packages ask of any style that stands in for one that cannot be used. */
  fallback?: Changes;
  /** By the key that cites them. */
  works: Map<string, Work>;
  /** Every key in the `.bib` files, in order. */
  keys: readonly string[];
  categories: Map<string, Set<string>>;
  citations: Citation[];
  lists: { list: List; heading?: Heading; selection: Selection }[];
  /** The `\bibitem`s with each key, and how many citations stand before them. */
  written: Map<string, { source: Source; after: number }[]>;
}

export const apparatus = new Slot<Apparatus>(() => ({
  style: NUMERIC,
  works: new Map(),
  keys: [],
  categories: new Map(),
  citations: [],
  lists: [],
  written: new Map(),
}));
