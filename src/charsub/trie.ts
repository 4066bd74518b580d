import type { Entry } from './table.ts';

const ASCII = 128;
const CODE_UNITS = 0x10000;

/** A trie of UTF-16 code units in flat arrays. Nodes are numbers, and 0 is both the root and "no such node". */
export class Trie {
  /** By node: what the input that leads to it becomes. */
  readonly outputs: (string | undefined)[] = [undefined];
  /** By node: whether any input goes on from it. */
  readonly branches: boolean[] = [false];
  #ascii = new Int32Array(ASCII * 16);
  readonly #others = new Map<number, number>();

  constructor(entries: Iterable<Entry>) {
    for (const [input, output] of entries) {
      if (input === '') throw new RangeError('The input of an entry may not be empty');
      let node = 0;
      for (let index = 0; index < input.length; index++) {
        const code = input.charCodeAt(index);
        node = this.child(node, code) || this.#add(node, code);
      }
      this.outputs[node] = output;
    }
  }

  child(node: number, code: number): number {
    return (code < ASCII ? this.#ascii[node * ASCII + code] : this.#others.get(node * CODE_UNITS + code)) ?? 0;
  }

  #add(parent: number, code: number): number {
    const node = this.outputs.push(undefined) - 1;
    this.branches.push(false);
    this.branches[parent] = true;
    if (code >= ASCII) {
      this.#others.set(parent * CODE_UNITS + code, node);
      return node;
    }
    if (this.#ascii.length <= parent * ASCII) {
      const grown = new Int32Array(2 * parent * ASCII);
      grown.set(this.#ascii);
      this.#ascii = grown;
    }
    this.#ascii[parent * ASCII + code] = node;
    return node;
  }
}
