import type { Alignment, Base, Length, Matter, Medium, Numbered } from './base.ts';
import type { Contents, Index } from './generated-lists.ts';
import type { Anchor, Formula, IndexMark, Inline, PageMarker } from './inline.ts';
import type { Table } from './tables.ts';

/** The nodes that stand one below another. */

export interface Paragraph extends Base {
  type: 'paragraph';
  /** Not indented: the author said so, or it goes on after a display or a list. */
  flush?: boolean;
  children: Inline[];
}

export type HeadingKind =
  'part' | 'chapter' | 'section' | 'subsection' | 'subsubsection' | 'paragraph' | 'subparagraph';

export interface Heading extends Numbered {
  type: 'heading';
  kind: HeadingKind;
  /** LaTeX's level: -1 for a part, 0 for a chapter, 1 for a section. */
  level: number;
  /** The word before the number: "Chapter", "Appendix". */
  name?: string;
  /** The title for contents and running heads, with no notes, labels or links. */
  short: Inline[];
  /** Whether it belongs in the contents. */
  listed: boolean;
  matter: Matter;
  /** Listed, but not shown where it stands: `\addcontentsline` with no heading beside it. */
  hidden?: boolean;
  /** A variant that the style declares. */
  variant?: string;
  children: Inline[];
}

/** A heading and all that belongs under it. */
export interface Section extends Base {
  type: 'section';
  children: [Heading, ...Block[]];
}

export interface List extends Base {
  type: 'list';
  kind: 'bullet' | 'numbered' | 'description' | 'bibliography';
  /** Set without room between the items. */
  compact?: boolean;
  children: ListItem[];
}

/** An item's number, term or mark. A bullet has none. */
export interface ItemLabel extends Base {
  type: 'itemLabel';
  children: Inline[];
}

export interface ListItem extends Numbered {
  type: 'listItem';
  children: [ItemLabel, ...Block[]];
}

export interface CodeLine extends Base {
  type: 'codeLine';
  children: Inline[];
}

export interface CodeBlock extends Base {
  type: 'codeBlock';
  language?: string;
  /** The number of the first line, if lines are numbered. */
  firstLine?: number;
  children: CodeLine[];
}

/** What stands at the side of a row, brackets included. */
export interface EquationTag extends Base {
  type: 'equationTag';
  children: Inline[];
}

/** One formula for each column, then the tag if there is one. */
export interface EquationRow extends Numbered {
  type: 'equationRow';
  children: (Formula | EquationTag)[];
}

export interface Equation extends Base {
  type: 'equation';
  /**
   * `gather` centres each row. `align` has pairs of columns, right then left, with room between the pairs; `alignat`
   * has no room. `eqnarray` is right, centre, left. `multline` runs from the left to the right.
   */
  layout: 'gather' | 'align' | 'alignat' | 'eqnarray' | 'multline';
  /** A paragraph between rows is `\intertext`. */
  children: (EquationRow | Paragraph)[];
}

export interface Caption extends Numbered {
  type: 'caption';
  /** `figure`, `table`, `listing`, or another kind of float. */
  kind: string;
  /** "Figure 2.1", or "(a)" in a subfigure. Empty if the caption has none. */
  label: string;
  /** For the list of figures. Absent if it is not listed. */
  short?: Inline[];
  children: Inline[];
}

/** A float. Its captions stand among its children, where the author put them. */
export interface Figure extends Base {
  type: 'figure';
  kind: string;
  /** Where print may put it, in order of choice. Just `here` means that it does not float. */
  placement: ('here' | 'top' | 'bottom' | 'page' | 'margin')[];
  /** Across all columns. */
  wide?: boolean;
  /** Text runs beside it. */
  wrap?: { side: 'left' | 'right'; width?: Length };
  children: Block[];
}

/** "Theorem 1.1 (Tides)." with its punctuation. */
export interface TheoremHead extends Base {
  type: 'theoremHead';
  children: Inline[];
}

export interface Theorem extends Numbered {
  type: 'theorem';
  /** The environment's name. */
  kind: string;
  /** "Theorem", "Lemma". */
  name: string;
  style: 'plain' | 'definition' | 'remark' | 'proof';
  variant?: string;
  children: [TheoremHead, ...Block[]];
}

/** Blocks that are set apart, or set in another way. */
export interface Division extends Base {
  type: 'division';
  role?:
    | 'quote'
    | 'quotation'
    | 'verse'
    | 'abstract'
    | 'titlePage'
    | 'epigraph'
    | 'attribution'
    | 'dedication'
    | 'frame'
    | 'frameTitle';
  align?: Alignment;
  /** Set off by room above and below, as `center` is. */
  spaced?: boolean;
  /** A multiple of the body text's size. */
  size?: number;
  columns?: number;
  /** Across the text and a wide margin beside it. */
  wide?: boolean;
  indent?: Length;
  background?: string;
  border?: string;
  language?: string;
  medium?: Medium;
  variant?: string;
  children: Block[];
}

export interface TitlePart extends Base {
  type: 'titlePart';
  role: 'title' | 'subtitle' | 'author' | 'date' | 'publisher';
  children: Inline[];
}

/** `\maketitle`. */
export interface TitleBlock extends Base {
  type: 'titleBlock';
  children: TitlePart[];
}

export interface VerticalSpace extends Base {
  type: 'verticalSpace';
  /** Without a height it takes what is left of the page. */
  height?: Length;
  /** Kept at the top of a page. */
  kept?: boolean;
}

export interface PageBreak extends Base {
  type: 'pageBreak';
  to: 'column' | 'page' | 'recto';
}

/** A change in how the print edition's pages are set, from here on. */
export interface PageSetup extends Base {
  type: 'pageSetup';
  matter?: Matter;
  /** Starts the folios again in these numerals. */
  numbering?: 'arabic' | 'roman' | 'Roman' | 'alph' | 'Alph' | 'none';
  /** Sets the folio of this page. */
  folio?: number;
  columns?: number;
  /** This page has no running head and no folio. */
  bare?: boolean;
}

export interface ThematicBreak extends Base {
  type: 'thematicBreak';
}

export type Block =
  | Paragraph
  | Heading
  | Section
  | List
  | CodeBlock
  | Equation
  | Figure
  | Caption
  | Table
  | Theorem
  | Division
  | TitleBlock
  | VerticalSpace
  | PageBreak
  | PageSetup
  | ThematicBreak
  | Contents
  | Index
  | Anchor
  | IndexMark
  | PageMarker;
