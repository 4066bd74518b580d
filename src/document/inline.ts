import type { Element } from 'hast';
import type { Base, Length, Medium, Numbered } from './base.ts';
import type { Block } from './blocks.ts';

/** The nodes that stand in a line. */

export interface Text extends Base {
  type: 'text';
  value: string;
}

export interface Emphasis extends Base {
  type: 'emphasis';
  children: Inline[];
}

export interface Strong extends Base {
  type: 'strong';
  children: Inline[];
}

/** Typewriter text. Its spaces are kept as they are. */
export interface Code extends Base {
  type: 'code';
  children: Inline[];
}

export interface TextStyle {
  family?: 'serif' | 'sans';
  shape?: 'upright' | 'italic' | 'small-caps';
  weight?: 'normal';
  /** A multiple of the body text's size. */
  size?: number;
  /** `#rrggbb`, like every colour in the tree. */
  color?: string;
  background?: string;
  decoration?: 'underline' | 'strike';
  script?: 'super' | 'sub';
  frame?: boolean;
  /** Not broken across lines. */
  unbroken?: boolean;
  /** Takes its room, and shows nothing. */
  hidden?: boolean;
  /** A BCP 47 tag. */
  language?: string;
}

export interface Span extends Base, TextStyle {
  type: 'span';
  children: Inline[];
}

/** A piece of highlighted code. */
export interface CodeToken extends Base {
  type: 'codeToken';
  kind: 'keyword' | 'string' | 'comment' | 'number' | 'function' | 'type' | 'operator' | 'meta';
  children: Inline[];
}

export interface DropCap extends Base {
  type: 'dropCap';
  lines: number;
  children: Inline[];
}

export interface LineBreak extends Base {
  type: 'lineBreak';
  /** Extra room below the line. */
  gap?: Length;
}

/** A fixed width, or whatever is left of the line. */
export interface Space extends Base {
  type: 'space';
  width?: Length;
  fill?: 'blank' | 'dots' | 'rule';
}

export interface Rule extends Base {
  type: 'rule';
  width: Length;
  height: Length;
}

/** A link out of the document, whose address has been found safe. */
export interface Link extends Base {
  type: 'link';
  url: string;
  children: Inline[];
}

/** A link inside the document. The resolver gives it its `target` and, unless the author did, its text. */
export interface Reference extends Base {
  type: 'reference';
  /** The author's key. References that finl makes itself have only a `target`. */
  label?: string;
  /**
   * `number` is `\ref`, `equation` adds brackets, `named` adds "Section", `title` is `\nameref`.
   * `back` leads from an entry of the bibliography to where it is cited.
   */
  form: 'number' | 'equation' | 'named' | 'title' | 'text' | 'citation' | 'back';
  /** The id that it leads to. Without one it is set as plain text. */
  target?: string;
  unlinked?: boolean;
  children: Inline[];
}

/** A `\pageref` or one of its kin, as written. None is left once the document is resolved. */
export interface PageReference extends Base {
  type: 'pageReference';
  label: string;
  /** `number` is `\pageref`; `named` brings the word "page"; `relative` is varioref's "on the next page". */
  form: 'number' | 'named' | 'relative';
  unlinked?: boolean;
}

/** The folio of the print page on which `target` falls. */
export interface PageNumber extends Base {
  type: 'pageNumber';
  target: string;
  unlinked?: boolean;
  /** Words that stand around the folio, or in place of all that when the target is on this page or beside it. */
  wording?: { before: string; after: string; same?: string; next?: string; previous?: string; facing?: string };
}

/** Text for one medium only. */
export interface Only extends Base {
  type: 'only';
  medium: Medium;
  children: Inline[];
}

/** "on page 32" in print, and "in Section 2.1" on a screen. */
export interface PagePhrase extends Base {
  type: 'pagePhrase';
  /** A count of pages. Its screen wording becomes the figure wherever a PDF is built. */
  count?: boolean;
  children: [print: Only, screen: Only];
}

/** Where a page of the print edition begins. Only the screen editions' copy of the tree has these. */
export interface PageMarker extends Base {
  type: 'pageMarker';
  folio: string;
}

/** A place that can be linked to. With a `label`, it is a `\label`, and its children are what `\ref` prints. */
export interface Anchor extends Base {
  type: 'anchor';
  label?: string;
  /** The counter that gave the number, and the `serial` of what it numbered. */
  kind?: string;
  serial?: number;
  number?: Inline[];
}

export interface IndexTerm {
  sortKey: string;
  shown: Inline[];
}

/** An `\index`. */
export interface IndexMark extends Base {
  type: 'indexMark';
  terms: IndexTerm[];
  /** Which index it belongs to, in a book with several. */
  index?: string;
  range?: 'start' | 'end';
  see?: { also: boolean; shown: Inline[] };
  emphasis?: 'bold' | 'italic';
}

export interface Note extends Numbered {
  type: 'note';
  /** A margin note without a number has no mark in the text. */
  placement: 'foot' | 'margin';
  children: Block[];
}

/** Text inside a formula. The MathML has an `mtext` whose `dataText` is this node's index among its siblings. */
export interface MathText extends Base {
  type: 'mathText';
  children: Inline[];
}

export interface Formula extends Base {
  type: 'formula';
  tex: string;
  /** A `math` element. Absent if the TeX could not be read, and then the TeX is shown. */
  mathml?: Element;
  /** How it is read aloud, where an edition has asked for that. */
  speech?: string;
  children: MathText[];
}

/** Text that is set over an image. It never wraps, and holds nothing that needs resolving: no notes, labels or links. */
export interface ImageLabel {
  /** Shares of the image's width and height, from its bottom left. They may lie outside it. */
  x: number;
  y: number;
  /** The point of the label's own box that sits there: 0 for its left or bottom, 1 for its right or top. */
  anchorX: number;
  anchorY: number;
  /** Degrees, anticlockwise, about that point. */
  angle?: number;
  children: Inline[];
}

export interface Image extends Base {
  type: 'image';
  labels?: ImageLabel[];
  /** Until the picture is loaded, its labels' `x` and `y` are shares of its longer side. */
  labelsByLongerSide?: boolean;
  /** The file, relative to the root, or the key of a picture that was drawn. Absent if there is none to show. */
  path?: string;
  /** What the author called it. */
  name: string;
  /** A picture that has yet to be drawn, such as TikZ. */
  drawing?: { language: string; source: string; preamble: string };
  alt?: string;
  width?: Length;
  height?: Length;
  scale?: number;
  /** Degrees, anticlockwise. */
  angle?: number;
  /** The page of a PDF file, from 1. */
  page?: number;
  /** What to cut from its edges, in points of its natural size. */
  trim?: { left: number; bottom: number; right: number; top: number };
}

/** Blocks that stand in a line, as a minipage does. */
export interface Box extends Base {
  type: 'box';
  width?: Length;
  verticalAlign?: 'top' | 'middle' | 'bottom';
  children: Block[];
}

export type Inline =
  | Text
  | Emphasis
  | Strong
  | Code
  | Span
  | CodeToken
  | DropCap
  | LineBreak
  | Space
  | Rule
  | Link
  | Reference
  | PageReference
  | PageNumber
  | Only
  | PagePhrase
  | PageMarker
  | Anchor
  | IndexMark
  | Note
  | Formula
  | Image
  | Box;
