import type { Length } from '../document/tree.ts';
import { keyValues } from '../parse/key-value.ts';
import type { Parser } from '../parse/parser.ts';
import { integerOf, lengthOf } from '../parse/quantities.ts';
import type { RawCall } from '../parse/raw-call.ts';
import type { Token } from '../parse/token.ts';
import { nearest } from '../source/suggest.ts';

export type OptionValues = ReadonlyMap<string, readonly Token[]>;

/** A package's key-value options, read as the type that each key has. Later values win. */
export class Options {
  readonly values: OptionValues;
  readonly parser: Parser;

  constructor(parser: Parser, ...sources: readonly (OptionValues | readonly Token[])[]) {
    this.parser = parser;
    this.values = new Map(sources.flatMap((source) => [...('get' in source ? source : keyValues(parser, source))]));
  }

  has(key: string): boolean {
    return this.values.has(key);
  }

  /** Nothing, if the value is empty. */
  tokens(key: string): readonly Token[] | undefined {
    const tokens = this.values.get(key);
    return tokens?.length ? tokens : undefined;
  }

  text(key: string): string {
    return this.parser.plainText(this.values.get(key) ?? []);
  }

  /** The characters of a value in which a backslash only protects the next one, as in `escapechar=\%`. */
  characters(key: string): string {
    return charactersOf(this.values.get(key) ?? []);
  }

  /** A key without a value is true. */
  flag(key: string): boolean {
    return this.has(key) && !/^(f|no|off)/i.test(this.text(key));
  }

  number(key: string): number | undefined {
    const value = Number.parseFloat(this.text(key));
    return Number.isFinite(value) ? value : undefined;
  }

  integer(key: string): number | undefined {
    const tokens = this.tokens(key);
    return tokens && !/^\p{L}/u.test(this.text(key)) ? integerOf(this.parser, tokens) : undefined;
  }

  length(key: string): Length | undefined {
    const length = lengthOf(this.parser, this.tokens(key));
    return length && length.value > 0 ? length : undefined;
  }

  /** Reports the keys that are not among `known`. */
  check(call: RawCall, known: readonly string[]): void {
    for (const key of this.values.keys()) {
      if (known.includes(key)) continue;
      const meant = nearest(key, known);
      const hint = meant ? `Did you mean ${meant}?` : `The options are ${known.join(', ')}.`;
      this.parser.diagnostics.fault('option-unknown', `Unknown option ${key}`, call.place, hint);
    }
  }
}

export const charactersOf = (tokens: readonly Token[]): string =>
  tokens.map((token) => (token.kind === 'open' || token.kind === 'close' ? '' : token.text)).join('');
