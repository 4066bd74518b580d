import type { Base } from './base.ts';
import type {
  Block,
  CodeLine,
  EquationRow,
  EquationTag,
  ItemLabel,
  ListItem,
  TheoremHead,
  TitlePart,
} from './blocks.ts';
import type { ContentsEntry, IndexEntry } from './generated-lists.ts';
import type { Inline, MathText } from './inline.ts';
import type { Metadata } from './metadata.ts';
import type { TableCell, TableRow } from './tables.ts';

export type { Alignment, Length, Matter, Medium } from './base.ts';
export type * from './blocks.ts';
export type * from './generated-lists.ts';
export type * from './inline.ts';
export type * from './metadata.ts';
export type * from './tables.ts';

/** The document tree: what the source means. Every edition is written from it. It is plain unist JSON. */

/** What a `\label` resolved to. */
export interface Label {
  key: string;
  /** What `\ref` prints. */
  number: string;
  kind?: string;
  target: string;
}

export interface Document extends Base {
  type: 'document';
  metadata: Metadata;
  /** Generated words in the document's language, for what an edition adds itself: "Contents", "Next". */
  words: Record<string, string>;
  labels: Label[];
  children: Block[];
}

export type Node =
  | Document
  | Block
  | Inline
  | MathText
  | ListItem
  | ItemLabel
  | CodeLine
  | EquationRow
  | EquationTag
  | TableRow
  | TableCell
  | TheoremHead
  | TitlePart
  | ContentsEntry
  | IndexEntry;

export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;
