import type { Declaration, Library } from '../library/declaration.ts';
import type { Parameter } from './signature.ts';
import type { Token } from './token.ts';

export interface Macro {
  kind: 'macro';
  parameters: readonly Parameter[];
  /** Tokens that must follow the name, before the first argument. */
  prefix?: readonly Token[];
  /** A `parameter` token's text is the argument's number, or `#` for a sign that stays. */
  body: readonly Token[];
  /** Left alone where text is expanded ahead of time, as in `\edef`. */
  robust?: boolean;
  /** Written with `\NewDocumentCommand` in finl, where `_` may continue a name. */
  underscores?: boolean;
}

/** A command, or the start of an environment, that a library declares. */
export interface Declared {
  kind: 'command' | 'environment';
  name: string;
  library: string;
  declaration: Declaration;
}

export type Meaning =
  | Macro
  | Declared
  /** `\endquote`, for the environment `quote`. */
  | { kind: 'end'; of: Declared }
  /** Made by `\let` from a character. */
  | { kind: 'token'; token: Token }
  /** Made by `\let` from a name that only the mathematics engine may know. */
  | { kind: 'foreign'; name: string }
  /** A named number or length. */
  | { kind: 'register'; name: string; holds: 'integer' | 'length' | 'tokens' };

/** Finds the declaration behind a node of the syntax tree. */
export class Registry {
  readonly #libraries = new Map<string, Library>();

  add(library: Library): void {
    this.#libraries.set(library.name, library);
  }

  has(name: string): boolean {
    return this.#libraries.has(name);
  }

  get libraries(): Iterable<Library> {
    return this.#libraries.values();
  }

  find(node: { type: 'command' | 'environment'; name: string; library?: string }): Declaration | undefined {
    const library = node.library === undefined ? undefined : this.#libraries.get(node.library);
    const table = node.type === 'command' ? library?.commands : library?.environments;
    return table && Object.hasOwn(table, node.name) ? table[node.name] : undefined;
  }
}
