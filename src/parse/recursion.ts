import { Abort } from '../source/diagnostics.ts';
import { goesBeyond, inPackage, reportBeyond, wasGuessed } from './beyond.ts';
import type { Macro } from './meaning.ts';
import type { Parser } from './parser.ts';
import { Slot } from './scope.ts';
import { placeOf, type Token } from './token.ts';

/** Tells calls that cannot end from those that only repeat. */

/** A macro that stands this often in the chain of calls that reaches a limit is the cause of it. */
const REPEATS = 16;
/** A TeX macro may call itself, as loops do. A chain this long is taken never to end. */
const LONGEST_CHAIN = 200_000;
const LONGEST_DOUBTFUL_CHAIN = 1000;
/** Short of the limit on nesting, so that reading can go on after the error. */
const SUSPECT_NESTING = 200;
const HINT = 'A macro may not lead back to itself. To build on an old meaning, keep it with \\NewCommandCopy.';
/** A macro that calls itself in several arguments comes back in each, ever more often. Reading on is then no use. */
const MOST_STOPS = 100;
const stops = new WeakMap<Token, number>();
const returned = new WeakMap<Token, number>();
const endless = new Slot(() => new Set<object>());

/** The call of a macro that has led to itself again and again on the way to this token. */
function repeatedCall(token: Token): Token | undefined {
  const counts = new Map<object, number>();
  for (let via = token.via; via; via = via.call.via) {
    if (!via.given) continue;
    const count = (counts.get(via.macro) ?? 0) + 1;
    if (count === REPEATS) return via.call;
    counts.set(via.macro, count);
  }
  return undefined;
}

const report = (parser: Parser, call: Token) =>
  parser.diagnostics.error('macro-recursion', `\\${call.text} calls itself without end`, placeOf(call), HINT);

/** Stops reading at a limit, and names the macro if one that calls itself has led there. */
export function exceed(parser: Parser, message: string, at: Token): never {
  const call = repeatedCall(at);
  if (!call) return parser.diagnostics.exceed(message, placeOf(at));
  report(parser, call);
  throw new Abort(message);
}

/** A loop that waits on a box's size, or on an internal that finl does not know, would end in TeX. */
function isDoubtful(parser: Parser, macro: Macro, call: Token): boolean {
  const files = [call.via?.root.file, macro.body[0]?.file];
  return (
    wasGuessed(call) ||
    (inPackage(call) && call.text.includes('@')) ||
    files.some((file) => file && goesBeyond(parser, file))
  );
}

/** A macro that is its own argument leaves no chain of calls: the same token comes back, ahead of its own output. */
function isHandedItself(parser: Parser, call: Token): boolean {
  if (parser.input.peekPending()?.via?.call !== call) return false;
  const returns = (returned.get(call) ?? 0) + 1;
  returned.set(call, returns);
  return returns > LONGEST_DOUBTFUL_CHAIN;
}

function recurses(parser: Parser, macro: Macro, call: Token): boolean {
  if (isHandedItself(parser, call)) return true;
  if (!call.via) return false;
  if (!parser.isTex && !macro.body[0]?.file.bundled) {
    for (let via: Token['via'] = call.via; via; via = via.call.via) if (via.macro === macro) return true;
    return false;
  }
  const { depth } = call.via;
  if (depth < REPEATS) return false;
  const suspect = parser.tree.depth > SUSPECT_NESTING || parser.state.get(endless).has(macro);
  const longest = isDoubtful(parser, macro, call) ? LONGEST_DOUBTFUL_CHAIN : LONGEST_CHAIN;
  return depth > longest || (suspect && repeatedCall(call) !== undefined);
}

/** Says whether the call must not be expanded, and if so reports it and drops what the macros have yet to give. */
export function stopsRecursion(parser: Parser, macro: Macro, call: Token): boolean {
  if (!recurses(parser, macro, call)) return false;
  parser.state.get(endless).add(macro);
  if (isDoubtful(parser, macro, call)) reportBeyond(parser, call);
  else {
    report(parser, repeatedCall(call) ?? call);
    const root = call.via?.root ?? call;
    stops.set(root, (stops.get(root) ?? 0) + 1);
    if (stops.get(root) === MOST_STOPS) throw new Abort('A macro calls itself without end');
  }
  parser.input.discardPending(call.via?.root ?? call);
  parser.tree.abandon(call.via?.root ?? call);
  return true;
}
