import type { Element } from 'hast';
import type { Place } from '../source/file.ts';

/** The document tree: what the source means. Every edition is written from it. It is plain unist JSON. */

interface Base {
  position?: Place;
  /** Unique in the document, and safe in a URL's fragment and in XML. References lead here. */
  id?: string;
}

/** Something that has, or could have, a number of its own. */
interface Numbered extends Base {
  number?: string;
  /** Pairs it with the labels that name it. */
  serial?: number;
}

/** `%` is a share of the width of the line. */
export interface Length {
  value: number;
  unit: 'pt' | 'em' | '%';
}

export type Alignment = 'left' | 'center' | 'right' | 'justify';
export type Medium = 'print' | 'screen';
export type Matter = 'front' | 'main' | 'appendix' | 'back';

// Inline nodes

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

// Blocks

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

export type RuleWeight = 'light' | 'heavy' | 'double';

export interface TableColumn {
  align: Alignment;
  /** A column with a width wraps its text. `fill` shares what the others leave. */
  width?: Length | 'fill';
}

export interface TableCell extends Base {
  type: 'tableCell';
  align: Alignment;
  columnSpan?: number;
  /** The cells that it covers in later rows are left out of them. */
  rowSpan?: number;
  header?: boolean;
  verticalAlign?: 'top' | 'middle' | 'bottom';
  background?: string;
  rules?: { top?: RuleWeight; bottom?: RuleWeight; left?: RuleWeight; right?: RuleWeight };
  children: Block[];
}

export interface TableRow extends Base {
  type: 'tableRow';
  /** Part of the head, which print repeats on each page. */
  head?: boolean;
  children: TableCell[];
}

export interface Table extends Base {
  type: 'table';
  columns: TableColumn[];
  width?: Length;
  children: TableRow[];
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
