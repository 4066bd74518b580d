import type { Book } from '../book/book.ts';
import type { Node } from '../document/tree.ts';
import type { Style } from '../style/schema.ts';
import { type Sheet, sheetOf } from './sheet.ts';

/** Something that is checked once the pages are laid out. `name` begins the names of its probes. */
export type Check =
  | { kind: 'float'; name: string; series: string; here: boolean }
  | { kind: 'columns'; name: string; count: number; line: number }
  | { kind: 'page-columns'; name: string; count: number };

/** What the handlers share while one document is turned into Typst. */
export class Job {
  readonly book: Book;
  readonly style: Style;
  readonly sheet: Sheet;
  /** Nodes that Typst could not set, which are given as plain text. */
  readonly damaged: ReadonlySet<Node>;
  readonly checks: Check[] = [];
  /** The nodes that `about` refers to by their index. */
  readonly subjects: Node[] = [];
  /** The levels of the headings that are open. */
  readonly outline: number[] = [];
  /** The label of the last thing that a float must not rise above. */
  barrier: string | undefined;
  marginNotes = 0;
  readonly #labels = new Map<string, string>();
  #marked = new Set<string>();
  #names = 0;

  constructor(book: Book, damaged: ReadonlySet<Node> = new Set()) {
    this.book = book;
    this.style = book.style;
    this.sheet = sheetOf(book.style);
    this.damaged = damaged;
  }

  /** A name for a label that nothing else has. */
  name(): string {
    return `n${this.#names++}`;
  }

  /** The Typst label for an id. */
  label(id: string): string {
    const label = this.#labels.get(id) ?? `<${this.name()}>`;
    this.#labels.set(id, label);
    return label;
  }

  /** The place that links and page numbers refer to. Only the first call for an id gives one. */
  mark({ id }: { id?: string }): string {
    if (id === undefined || this.#marked.has(id)) return '';
    this.#marked.add(id);
    return `[#m${this.label(id)}]`;
  }

  /** Writes a second form of something, which needs the same marks as the first. */
  remarking(write: () => string): string {
    const marked = this.#marked;
    this.#marked = new Set();
    const code = write();
    this.#marked = marked;
    return code;
  }

  /** A new place, and its label. */
  spot(): { label: string; mark: string } {
    const label = `<${this.name()}>`;
    return { label, mark: `[#m${label}]` };
  }

  /** Says which node is meant if what follows turns out too wide. */
  about(node: Node): string {
    return `about(${this.subjects.push(node) - 1})`;
  }

  tooWide(node: Node, what: string, remedy: string): void {
    this.book.diagnostics.warn('too-wide', `This ${what} does not fit the printed page, so ${remedy}`, node.position);
  }
}
