import type { Document, Node, Note } from '../document/tree.ts';
import { walk } from '../document/walk.ts';

/** What the writers of one text edition share. */
export class TextState {
  /** Notes that have been marked, and not yet written. */
  readonly pending: Note[] = [];
  /** Writes what stands in a line but holds blocks. */
  readonly blocks: (nodes: readonly Node[], width: number, state: TextState) => string[];
  /** The level of the highest heading below a part, which is underlined most strongly. */
  readonly topLevel: number;
  readonly #marks = new Map<Note, string>();
  #unnumbered = 0;

  constructor(document: Document, blocks: TextState['blocks']) {
    this.blocks = blocks;
    let top = Infinity;
    walk(document, (node) => {
      if (node.type === 'heading' && node.level >= 0) top = Math.min(top, node.level);
      return node.type === 'document' || node.type === 'section';
    });
    this.topLevel = top === Infinity ? 0 : top;
  }

  /** A note keeps the number that it has in every edition. The caret tells it from a citation. */
  markOf(note: Note): string {
    let mark = this.#marks.get(note);
    if (mark === undefined) {
      mark = `[^${note.number || `*${++this.#unnumbered}`}]`;
      this.#marks.set(note, mark);
      this.pending.push(note);
    }
    return mark;
  }
}
