import type { Node } from '../document/tree.ts';
import { childrenOf } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Place } from '../source/file.ts';
import { MAX_COPIED_NODES, MAX_NESTING, TOO_DEEP } from '../source/limits.ts';

const CHARACTERS_PER_NODE = 32;

/** Counts what references, contents and indexes repeat. Titles that quote titles can double it at each step. */
export class Copies {
  readonly #diagnostics: Diagnostics;
  #left: number;

  constructor(diagnostics: Diagnostics, sourceBytes: number) {
    this.#diagnostics = diagnostics;
    this.#left = MAX_COPIED_NODES + sourceBytes;
  }

  count(nodes: readonly Node[], place: Place | undefined, depth = 0): void {
    if (depth > MAX_NESTING) this.#diagnostics.exceed(TOO_DEEP, place);
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at] as Node;
      this.#left--;
      if (node.type === 'text') this.#left -= node.value.length / CHARACTERS_PER_NODE;
      else if (node.type === 'formula') this.#left -= node.tex.length;
      else if (node.type === 'indexEntry') this.#left -= node.locators.length + node.see.length;
      this.count(childrenOf(node), place, depth + 1);
    }
    if (this.#left >= 0) return;
    const limit = `the limit of ${MAX_COPIED_NODES / 1e6} million nodes`;
    this.#diagnostics.exceed(`What references, contents and indexes repeat goes beyond ${limit}`, place);
  }
}
