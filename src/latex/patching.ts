import type { Parser } from '../parse/parser.ts';
import { isAppearance } from '../parse/restating.ts';
import { keyOf, makeToken, type Token } from '../parse/token.ts';

/** A token that is only copied costs far less than one that is read, and lists are built by adding to a macro. */
const COPIES_PER_TOKEN = 8;

/** Adds code, in the form of a macro's body, to either end of a command. */
export function extendCommand(
  parser: Parser,
  name: Token,
  side: 'before' | 'after',
  code: readonly Token[],
  global = false,
): void {
  const current = parser.meaningOf(name);
  if (current?.kind === 'macro') {
    const body = side === 'before' ? code.concat(current.body) : current.body.concat(code);
    parser.budget.spend(body.length / COPIES_PER_TOKEN, name);
    parser.meanings.set(keyOf(name), { ...current, body }, global);
    return;
  }
  if (current?.kind !== 'command') return;
  // Code can follow one of finl's own commands only if that reads no arguments.
  const takesArguments = Boolean(current.declaration.signature?.replace('*star', ''));
  if ((side === 'after' && takesArguments) || code.some(({ kind }) => kind === 'parameter')) return;
  const original = makeToken('command', `original ${name.text}`, name);
  const body = side === 'before' ? [...code, original] : [original, ...code];
  if (isAppearance(parser, name.text, { kind: 'macro', parameters: [], body })) return;
  parser.meanings.set(original.text, current, true);
  parser.meanings.set(keyOf(name), { kind: 'macro', parameters: [], body, robust: true }, global);
}
