import { readArgument } from '../parse/arguments.ts';
import { macroParameter } from '../parse/macros.ts';
import type { Macro, Meaning } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { isAppearance } from '../parse/restating.ts';
import type { Parameter } from '../parse/signature.ts';
import { BRACKETED } from '../parse/signature.ts';
import { isControl, keyOf, makeToken, placeOf, type Token } from '../parse/token.ts';

/** The steps that every command which defines another shares, here and in LaTeX's packages. */

const ENVIRONMENT_NAME = /^[\p{ID_Start}_]\p{ID_Continue}*\*?$/u;

export type Intent = 'new' | 'renew' | 'provide' | 'declare';

/** Reads something that is kept for later, in which `#1` must stay a parameter. */
export function whileDefining<Result>(parser: Parser, read: () => Result): Result {
  const { defining } = parser;
  parser.defining = true;
  const result = read();
  parser.defining = defining;
  return result;
}

export const readBody = (parser: Parser, call: RawCall): Token[] =>
  whileDefining(parser, () => readArgument(parser, macroParameter({ name: 'body' }), call.token) ?? []);

/** Gives a name a meaning, if the intent allows it. Says whether it did. */
export function define(
  parser: Parser,
  token: Token,
  meaning: Meaning,
  intent: Intent = 'declare',
  global = false,
): boolean {
  const name = keyOf(token);
  const current = parser.meaningOf(token);
  const taken = current !== undefined && !(current.kind === 'command' && current.name === 'relax');
  if (intent === 'provide' && taken) return false;
  // Only the author's own macros clash, so that a command added to finl never breaks a document that has its name.
  if (intent === 'new' && !parser.isTex && current?.kind === 'macro' && !current.body[0]?.file.bundled) {
    parser.diagnostics.error(
      'macro-defined',
      `\\${name} is already defined`,
      placeOf(token),
      'Use the Renew form to change it.',
    );
    return false;
  }
  if (isAppearance(parser, name, meaning)) return false;
  parser.meanings.set(name, meaning, global);
  return true;
}

/** What `\let` copies. A name that finl does not know may still be a symbol of mathematics. */
export function meaningToCopy(parser: Parser, token: Token): Meaning {
  if (!isControl(token)) return { kind: 'token', token };
  return parser.meaningOf(token) ?? { kind: 'foreign', name: token.text };
}

/** LaTeX's `[2][default]`. */
export function readCountedParameters(parser: Parser, call: RawCall): Parameter[] {
  const written = readArgument(parser, BRACKETED, call.token);
  const count = Number(parser.plainText(written ?? []));
  const fallback = written && whileDefining(parser, () => readArgument(parser, BRACKETED, call.token));
  if (!Number.isInteger(count) || count < 0 || count > 9) {
    parser.diagnostics.fault('signature-invalid', 'Expected a number of parameters from 0 to 9', call.place);
    return [];
  }
  return Array.from({ length: count }, (_, index) =>
    index === 0 && fallback ? { ...BRACKETED, fallback } : macroParameter(),
  );
}

/** As in LaTeX, an environment is a pair of macros. */
export function defineEnvironment(
  parser: Parser,
  name: string,
  at: Token,
  begin: Macro,
  end: Macro,
  intent: Intent,
): void {
  if (!parser.isTex && !at.file.bundled && !ENVIRONMENT_NAME.test(name)) {
    const hint = 'The name of an environment is a word of letters, digits and _, perhaps with a * after it.';
    parser.diagnostics.error('argument-invalid', `"${name}" cannot be the name of an environment`, placeOf(at), hint);
  }
  if (define(parser, makeToken('command', name, at), begin, intent)) parser.meanings.set(`end${name}`, end);
}
