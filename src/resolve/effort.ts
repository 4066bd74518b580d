import type { SyntaxNode, SyntaxRoot } from '../parse/syntax.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import { MAX_COPIED_NODES } from '../source/limits.ts';

/** How often the whole syntax tree may be built, beyond the limit on copies. */
const MOST_BUILDS = 10;

interface Branch {
  type: string;
  children?: readonly Branch[];
}

const sizeOf = ({ children = [] }: Branch): number => children.reduce((size, child) => size + sizeOf(child), 1);

/** Counts the nodes that are built. Some commands build an argument twice, so nesting them doubles the work each time. */
export class Effort {
  readonly #root: SyntaxRoot;
  readonly #diagnostics: Diagnostics;
  #built = 0;
  #size: number | undefined;

  constructor(root: SyntaxRoot, diagnostics: Diagnostics) {
    this.#root = root;
    this.#diagnostics = diagnostics;
  }

  count(nodes: readonly SyntaxNode[]): void {
    this.#built += nodes.length;
    if (this.#built <= MAX_COPIED_NODES) return;
    this.#size ??= sizeOf(this.#root);
    if (this.#built <= MAX_COPIED_NODES + MOST_BUILDS * this.#size) return;
    const limit = `the limit of ${MAX_COPIED_NODES / 1e6} million nodes`;
    this.#diagnostics.exceed(`What commands repeat of their arguments goes beyond ${limit}`, nodes[0]?.position);
  }
}
