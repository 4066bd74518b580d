import type { Length } from '../document/tree.ts';
import type { Place } from '../source/file.ts';
import { commaList, keyValues } from './key-value.ts';
import type { Parser } from './parser.ts';
import { integerOf, lengthOf } from './quantities.ts';
import type { ParameterType } from './signature.ts';
import { placeOf, type Token } from './token.ts';

export interface RawArgument {
  tokens: readonly Token[];
  type: ParameterType;
}

/** A use of a declared command while it is being read: its arguments are still tokens. */
export class RawCall {
  readonly token: Token;
  readonly arguments = new Map<string, RawArgument>();
  readonly #parser: Parser;

  constructor(parser: Parser, token: Token) {
    this.#parser = parser;
    this.token = token;
  }

  get place(): Place {
    return placeOf(this.token);
  }

  has(name: string): boolean {
    return this.arguments.has(name);
  }

  tokens(name: string): readonly Token[] {
    return this.arguments.get(name)?.tokens ?? [];
  }

  /** The argument as plain text, with macros expanded. */
  text(name: string): string {
    return this.#parser.plainText(this.tokens(name));
  }

  /** The items of an argument with commas, as plain text. */
  list(name: string): string[] {
    return commaList(this.#parser.expandAll(this.tokens(name))).map((item) => this.#parser.plainText(item));
  }

  options(name: string): Map<string, Token[]> {
    return keyValues(this.#parser, this.tokens(name));
  }

  integer(name: string): number {
    return integerOf(this.#parser, this.tokens(name));
  }

  length(name: string): Length | undefined {
    return lengthOf(this.#parser, this.tokens(name));
  }

  /** Adds or replaces an argument, to be parsed with the others. A string is LaTeX. */
  attach(name: string, content: readonly Token[] | string, type: ParameterType = 'parsed'): void {
    const tokens = typeof content === 'string' ? this.#parser.tokenize(content) : content;
    this.arguments.set(name, { tokens, type });
  }
}
