import { inPackage, markGuessed } from './beyond.ts';
import type { Lexer } from './lexer.ts';
import type { Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import { Slot } from './scope.ts';
import { placeOf, type Token } from './token.ts';

/** TeX's `\if…\else…\fi`. The branch that is taken is simply read; the others are skipped. */

/** How many tokens are searched for the `\fi` of an unknown conditional. */
const FURTHEST_FI = 20_000;
/** Once this many searches have been in vain, the rest are short. */
const MOST_LONG_SEARCHES = 100;
const NEARBY_FI = 200;
const notConditionals = new Slot(() => new Set(['iff']));
const MOST_REWINDS = 100;
const rewinds = new WeakMap<Lexer, number>();

const nameOf = (meaning: Meaning | undefined) => (meaning?.kind === 'command' ? meaning.name : undefined);

/** An `\ifsomething` from a package that finl does not know. Those that take arguments have no `\fi`. */
function mayBeConditional(parser: Parser, { text }: Token): boolean {
  if (!parser.isTex || !/^if./.test(text) || parser.state.get(notConditionals).has(text)) return false;
  return text.includes('@') || parser.input.peek(true)?.kind !== 'open';
}

export function looksConditional(parser: Parser, token: Token): boolean {
  if (!mayBeConditional(parser, token)) return false;
  let left = parser.state.get(notConditionals).size > MOST_LONG_SEARCHES ? NEARBY_FI : FURTHEST_FI;
  let depth = 0;
  for (const ahead of parser.input.ahead()) {
    const meaning = ahead.kind === 'command' ? parser.meanings.get(ahead.text) : undefined;
    if (meaning?.kind === 'command' && meaning.declaration.test) depth++;
    else if (nameOf(meaning) === 'fi' && depth-- === 0) {
      markGuessed(token);
      return true;
    }
    if (--left === 0) break;
  }
  parser.state.get(notConditionals).add(token.text);
  return false;
}

function skipTo(parser: Parser, stops: readonly string[]): string | undefined {
  let depth = 0;
  for (let token = parser.input.nextRun(true); token; token = parser.input.nextRun(true)) {
    if (token.kind !== 'command') continue;
    if (token.text.startsWith('if') && !parser.meanings.get(token.text)) parser.supply?.(token.text, false);
    const meaning = parser.meanings.get(token.text);
    const name = nameOf(meaning);
    const opens = meaning?.kind === 'command' && meaning.declaration.test && name !== 'unless';
    if (meaning && meaning.kind !== 'foreign' ? opens : mayBeConditional(parser, token)) depth++;
    else if (name === 'fi' && depth-- === 0) return name;
    else if (name && depth === 0 && stops.includes(name)) return name;
    // `\newif\ifdraft` names a conditional without opening one.
    else if (name === 'newif') parser.input.next();
  }
  return undefined;
}

/** Skips to the next of `stops` that belongs to this conditional, and says which it was. */
export function skipBranch(parser: Parser, from: Token, stops: readonly string[]): string | undefined {
  const { input, diagnostics } = parser;
  const lexer = input.innermostLexer;
  const before = lexer && { offset: lexer.offset, state: lexer.state };
  const stop = input.toEndOfFile(() => skipTo(parser, stops));
  if (stop) return stop;
  // The rest of the file is read after all; but not without end, since each search runs to its last line.
  const count = lexer ? (rewinds.get(lexer) ?? 0) : 0;
  const recovers = count < MOST_REWINDS;
  if (lexer && recovers) rewinds.set(Object.assign(lexer, before), count + 1);
  diagnostics[recovers || inPackage(from) ? 'fault' : 'error'](
    'conditional-unclosed',
    `\\${from.text} has no \\fi`,
    placeOf(from),
  );
  return undefined;
}

export function takeBranch(parser: Parser, call: Token, outcome: boolean | number): void {
  if (outcome === false) skipBranch(parser, call, ['else']);
  if (typeof outcome !== 'number') return;
  for (let left = outcome; left !== 0 && skipBranch(parser, call, ['or', 'else']) === 'or'; ) left--;
}
