import { macroBody } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import { isAppearance } from '../parse/restating.ts';
import { keyOf, makeToken, type Token } from '../parse/token.ts';

/** Adds code to either end of a command, and says whether there was one. */
export function extendCommand(
  parser: Parser,
  name: Token,
  side: 'before' | 'after',
  code: readonly Token[],
  global = false,
): boolean {
  const current = parser.meaningOf(name);
  if (current?.kind === 'macro') {
    const added = macroBody(code);
    const body = side === 'before' ? [...added, ...current.body] : [...current.body, ...added];
    parser.budget.spend(body.length, name);
    parser.meanings.set(keyOf(name), { ...current, body }, global);
    return true;
  }
  if (current?.kind !== 'command') return current !== undefined;
  // Code can follow one of finl's own commands only if that reads no arguments.
  const takesArguments = Boolean(current.declaration.signature?.replace('*star', ''));
  if ((side === 'after' && takesArguments) || code.some(({ kind }) => kind === 'parameter')) return true;
  const original = makeToken('command', `original ${name.text}`, name);
  const body = side === 'before' ? [...code, original] : [original, ...code];
  if (isAppearance(parser, name.text, { kind: 'macro', parameters: [], body })) return true;
  parser.meanings.set(original.text, current, true);
  parser.meanings.set(keyOf(name), { kind: 'macro', parameters: [], body, robust: true }, global);
  return true;
}
