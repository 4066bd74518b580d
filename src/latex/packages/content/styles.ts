import { Options, type OptionValues } from '../../../library/options.ts';
import { sizeOf } from '../../../parse/budget.ts';
import { commaList, keyValues } from '../../../parse/key-value.ts';
import type { Parser } from '../../../parse/parser.ts';
import { exceed } from '../../../parse/recursion.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';

/** Named styles: options that stand for more options. */

const MAX_STYLES_APPLIED = 1000;

interface Style {
  name: string;
  options: readonly Token[];
}

/** Hands `take` the options one by one, and then those of any style that it returns. No style leads back to itself. */
export function applyOptions(
  parser: Parser,
  written: readonly Token[],
  take: (key: string, value: readonly Token[]) => Style | undefined,
): void {
  const open = new Set<string>();
  let applied = 0;
  const apply = (tokens: readonly Token[]) => {
    for (const [key, value] of commaList(tokens).flatMap((item) => [...keyValues(parser, item)])) {
      const style = take(key, value);
      if (!style || open.has(style.name)) continue;
      if (++applied > MAX_STYLES_APPLIED)
        exceed(parser, `These options go beyond the limit of ${MAX_STYLES_APPLIED} styles`, parser.here);
      parser.budget.spend(sizeOf(style.options), parser.here);
      open.add(style.name);
      apply(style.options);
      open.delete(style.name);
    }
  };
  apply(written);
}

/** The named styles of a package, and the options that it applies to every box. */
export class BoxStyles {
  readonly #styles = new Slot(() => new Map<string, readonly Token[]>());
  readonly #defaults = new Slot<OptionValues>(() => new Map());

  define(parser: Parser, name: string, options: readonly Token[], appends = false): void {
    const styles = parser.state.get(this.#styles);
    styles.set(name, parser.tokenize('#1,#2', appends ? (styles.get(name) ?? []) : [], options));
  }

  set(parser: Parser, written: readonly Token[]): void {
    parser.state.set(this.#defaults, this.options(parser, written).values);
  }

  options(parser: Parser, written: readonly Token[]): Options {
    const values = new Map(parser.state.get(this.#defaults));
    applyOptions(parser, written, (key, value) => {
      const [, defined, appends] = /^(.*?) ?\/\.(append )?style$/.exec(key) ?? [];
      const name = key === 'style' ? parser.plainText(value) : key;
      const style = parser.state.get(this.#styles).get(name);
      if (defined) this.define(parser, defined, value, appends !== undefined);
      else if (style) return { name, options: withArgument(parser, style, value) };
      else values.set(key, value);
      return undefined;
    });
    return new Options(parser, values);
  }
}

/** A style's `#1`. Without an argument the tokens stay, since they may be defining a style. */
function withArgument(parser: Parser, tokens: readonly Token[], argument: readonly Token[]): readonly Token[] {
  if (argument.length === 0) return tokens;
  return tokens.flatMap((token, index) => {
    if (token.kind === 'parameter') {
      parser.budget.spend(argument.length, parser.here);
      return argument;
    }
    return tokens[index - 1]?.kind === 'parameter' ? { ...token, text: token.text.replace(/^1/, '') } : token;
  });
}
