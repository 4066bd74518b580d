import type { Parser } from './parser.ts';
import { splitAt, stringify, type Token, trim, unbrace } from './token.ts';

/** The items of a list with commas, trimmed, without the empty ones. */
export const commaList = (tokens: readonly Token[]): Token[][] =>
  splitAt(tokens, ',')
    .map(trim)
    .filter((item) => item.length > 0);

/** `foo = {e}, bar -> kappa, flag`. A key without a value has no tokens. A macro in a key's place is expanded. */
export function keyValues(
  parser: Parser,
  tokens: readonly Token[],
  into = new Map<string, Token[]>(),
): Map<string, Token[]> {
  for (const item of commaList(tokens)) {
    const [byEquals, byArrow] = [splitAt(item, '=', 2), parser.isTex ? [item] : splitAt(item, '->', 2)];
    const [key = [], value] =
      stringify(byArrow[0] ?? []).length < stringify(byEquals[0] ?? []).length ? byArrow : byEquals;
    const head = key[0];
    const meaning = head && parser.meaningOf(head);
    if (head && (parser.isTex ? !value && meaning?.kind === 'macro' : parser.isExpandable(meaning))) {
      parser.nested(head, () => keyValues(parser, parser.expandOnce(item), into));
    } else {
      into.set(stringify(trim(key)).replace(/\s+/g, ' ').normalize('NFC'), unbrace(trim(value ?? [])));
    }
  }
  return into;
}
