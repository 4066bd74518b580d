import { nearest } from '../source/suggest.ts';
import { readArgument } from './arguments.ts';
import { macroParameter } from './macros.ts';
import type { Parser } from './parser.ts';
import { Slot } from './scope.ts';
import { makeToken, placeOf, startsWith, type Token } from './token.ts';

const WAY_OUT = 'Its text is kept. To give it a meaning, define it in a file finl.sty beside the manuscript.';
const MOST_SUGGESTIONS = 200;
const hints = new Slot(() => new Map<string, string | undefined>());
const OPTIONAL = macroParameter({ format: 'delimited', open: '[', close: ']', optional: true });
const BRACED = macroParameter({ format: 'braced', optional: true });

function hintFor(parser: Parser, name: string, written: (name: string) => string, fits: (name: string) => boolean) {
  if (parser.isTex) return WAY_OUT;
  const known = parser.state.get(hints);
  if (!known.has(written(name)) && known.size < MOST_SUGGESTIONS) {
    const meant = nearest(name, [...parser.meanings.keys()].filter(fits));
    known.set(written(name), meant && `Did you mean ${written(meant)}?`);
  }
  return known.get(written(name));
}

export function reportUnknownEnvironment(parser: Parser, name: string, at: Token): void {
  const hint = hintFor(
    parser,
    name,
    (meant) => `\\begin{${meant}}`,
    (key) => !!parser.meanings.get(`end${key}`),
  );
  parser.diagnostics.fault('environment-unknown', `Unknown environment ${name}`, placeOf(at), hint);
}

export function readUnknownCommand(parser: Parser, token: Token, name: string): void {
  const { input, tree } = parser;
  // TeX's names are ASCII, so `\itemÉtat` is `\item` and a word.
  const ascii = parser.isTex ? /^[a-zA-Z@]+(?=\P{ASCII})/u.exec(name)?.[0] : undefined;
  if (ascii) {
    input.push([makeToken('command', ascii, token), makeToken('text', name.slice(ascii.length), token)]);
    if (input.innermostLexer?.offset === token.end) input.innermostLexer.state = 'mid-line';
    return;
  }
  tree.add({ type: 'command', name, children: [], position: placeOf(token) });
  if (tree.top.mode === 'math') return;
  const hint = hintFor(
    parser,
    name,
    (meant) => `\\${meant}`,
    (key) => !/[@ ]/.test(key),
  );
  parser.diagnostics.fault('command-unknown', `Unknown command \\${name}`, placeOf(token), hint);
  // Nothing in the preamble is printed, and settings read as text would only bring more messages.
  while (parser.inPreamble && (input.peek()?.kind === 'open' || startsWith(input.peek(), '['))) {
    if (!readArgument(parser, input.peek()?.kind === 'open' ? BRACED : OPTIONAL, token)) break;
  }
}
