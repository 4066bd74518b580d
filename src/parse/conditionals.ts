import type { Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import { placeOf, type Token } from './token.ts';

/** TeX's `\if…\else…\fi`. The branch that is taken is simply read; the others are skipped. */

const nameOf = (meaning: Meaning | undefined) => (meaning?.kind === 'command' ? meaning.name : undefined);

/** An `\ifsomething` from a package that finl does not know. Those that take arguments have no `\fi`. */
export function looksConditional(parser: Parser, token: Token): boolean {
  return parser.isTex && /^if(?!f$)./.test(token.text) && parser.input.peek(true)?.kind !== 'open';
}

/** Skips to the next of `stops` that belongs to this conditional, and says which it was. */
export function skipBranch(parser: Parser, from: Token, stops: readonly string[]): string | undefined {
  let depth = 0;
  for (let token = parser.input.nextRun(true); token; token = parser.input.nextRun(true)) {
    if (token.kind !== 'command') continue;
    const meaning = parser.meanings.get(token.text);
    const name = nameOf(meaning);
    if (meaning ? meaning.kind === 'command' && meaning.declaration.test : looksConditional(parser, token)) depth++;
    else if (name === 'fi' && depth-- === 0) return name;
    else if (name && depth === 0 && stops.includes(name)) return name;
    // `\newif\ifdraft` names a conditional without opening one.
    else if (name === 'newif') parser.input.next();
  }
  parser.diagnostics.fault('conditional-unclosed', `\\${from.text} has no \\fi`, placeOf(from));
  return undefined;
}

export function takeBranch(parser: Parser, call: Token, outcome: boolean | number): void {
  if (outcome === false) skipBranch(parser, call, ['else']);
  if (typeof outcome !== 'number') return;
  for (let left = outcome; left !== 0 && skipBranch(parser, call, ['or', 'else']) === 'or'; ) left--;
}
