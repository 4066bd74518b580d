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

/** Counts macro output against its limits. */
export class OutputBudget {
  readonly #parser: Parser;
  #total = 0;
  #call: Token | undefined;
  #ofCall = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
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
