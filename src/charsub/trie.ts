import type { Entry } from './table.ts';

export const ASCII = 128;
const CODE_UNITS = 0x10000;

interface Draft {
  next: Map<number, number>;
  output?: string;
}

/** A trie of UTF-16 code units in flat arrays. Nodes are numbers, and 0 is both the root and "no such node". */
export class Trie {
  /** By node: what the input that leads to it becomes. */
  readonly outputs: (string | undefined)[];
  /** By node: the length of its output, or -1 if it has none. */
  readonly lengths: Int32Array;
  /** By node: where its children start in `#ascii`, or -1 if no input goes on from it. */
  readonly rows: Int32Array;
  readonly #ascii: Int32Array;
  readonly #others = new Map<number, number>();

  constructor(entries: Iterable<Entry>) {
    const root: Draft = { next: new Map() };
    const nodes = [root];
    for (const [input, output] of entries) {
      if (input === '') throw new RangeError('The input of an entry may not be empty');
      let node = root;
      for (let index = 0; index < input.length; index++) {
        const code = input.charCodeAt(index);
        const child = node.next.get(code) ?? nodes.push({ next: new Map() }) - 1;
        node.next.set(code, child);
        node = nodes[child] ?? root;
      }
      node.output = output;
    }
    let rows = 0;
    this.outputs = nodes.map(({ output }) => output);
    this.lengths = Int32Array.from(nodes, ({ output }) => output?.length ?? -1);
    this.rows = Int32Array.from(nodes, (node) => (node === root || node.next.size > 0 ? ASCII * rows++ : -1));
    this.#ascii = new Int32Array(ASCII * rows);
    for (const [node, { next }] of nodes.entries()) {
      for (const [code, child] of next) {
        if (code < ASCII) this.#ascii[(this.rows[node] ?? 0) + code] = child;
        else this.#others.set((this.rows[node] ?? 0) * CODE_UNITS + code, child);
      }
    }
  }

  /**
   * By two ASCII characters: the one code unit that the first becomes, or 0 where the pair does not settle that. It
   * spares a transliteration most of its branches.
   */
  shortcuts(): Uint16Array {
    return new Uint16Array(ASCII * ASCII).map((_, pair) => {
      const code = Math.floor(pair / ASCII);
      const node = this.child(0, code);
      const row = this.rows[node] ?? -1;
      if (node !== 0 && row >= 0 && this.child(row, pair % ASCII) !== 0) return 0;
      const output = this.outputs[node] ?? String.fromCharCode(code);
      return output.length === 1 ? output.charCodeAt(0) : 0;
    });
  }

  /** `row` is the parent's. */
  child(row: number, code: number): number {
    return (code < ASCII ? this.#ascii[row + code] : this.#others.get(row * CODE_UNITS + code)) ?? 0;
  }
}
