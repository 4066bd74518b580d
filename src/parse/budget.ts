import { MAX_MACRO_GROWTH, MAX_MACRO_TOKENS } from '../source/limits.ts';
import type { Parser } from './parser.ts';
import { exceed } from './recursion.ts';
import type { Token } from './token.ts';

/** Characters of macro output that count as one token. */
const CHARACTERS_PER_TOKEN = 4;
/** For a single call. In a large book, runaway output would fill the memory before it reached the limit for all. */
const MAX_CALL_GROWTH = 4;

export const sizeOf = (tokens: readonly Token[]): number =>
  tokens.reduce((size, { text }) => size + 1 + Math.floor(text.length / CHARACTERS_PER_TOKEN), 1);

/** The least that a node of the syntax tree comes to take, with what is built from it, and a piece of its text. */
export const NODE_BYTES = 450;
export const PIECE_BYTES = 40;
/** Any heap holds this much, so its size need not be asked for. */
const SURELY_AVAILABLE = 64e6;

const heapLimit = () =>
  globalThis.process?.getBuiltinModule?.('node:v8').getHeapStatistics().heap_size_limit ?? Number.POSITIVE_INFINITY;

/** Counts macro output against its limits, and the tree against the memory. */
export class Budget {
  readonly #parser: Parser;
  #total = 0;
  #call: Token | undefined;
  #ofCall = 0;
  #held = 0;
  #heap: number | undefined;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Node would abort, with no word of where or why, if the heap ran out. */
  hold(bytes: number): void {
    this.#held += bytes;
    if (this.#held < SURELY_AVAILABLE) return;
    this.#heap ??= heapLimit();
    if (this.#held < this.#heap) return;
    const what = this.#total > MAX_MACRO_TOKENS ? 'Macro output' : 'The document';
    const message = `${what} goes beyond the limit of the ${Math.round(this.#heap / 2 ** 20)} MB of memory that Node may use (--max-old-space-size)`;
    exceed(this.#parser, message, this.#parser.here);
  }

  spend(size: number, at: Token): void {
    const call = at.via?.root ?? at;
    this.#total += size;
    this.#ofCall = call === this.#call ? this.#ofCall + size : size;
    this.#call = call;
    if (this.#total <= MAX_MACRO_TOKENS) return;
    const source = this.#parser.files.bytesRead;
    const limit = (growth: number) =>
      `the limit of ${MAX_MACRO_TOKENS / 1e6} million tokens and ${growth} times the source`;
    if (this.#total > MAX_MACRO_GROWTH * source)
      exceed(this.#parser, `Macro output goes beyond ${limit(MAX_MACRO_GROWTH)}`, at);
    if (this.#ofCall > Math.max(MAX_MACRO_TOKENS, MAX_CALL_GROWTH * source))
      exceed(this.#parser, `The macro output of one call goes beyond ${limit(MAX_CALL_GROWTH)}`, at);
  }
}
