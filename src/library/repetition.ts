import { sizeOf } from '../parse/budget.ts';
import type { Parser } from '../parse/parser.ts';
import type { Token } from '../parse/token.ts';
import { MAX_MACRO_TOKENS } from '../source/limits.ts';

/** Macro output is counted once it is made. Copies that would fill the memory first are counted beforehand. */
export function checkCopies(parser: Parser, count: number, tokens: readonly Token[], at: Token): void {
  const size = count * sizeOf(tokens);
  if (size > MAX_MACRO_TOKENS) parser.budget.spend(size, at);
}
