import { nearest } from '../source/suggest.ts';
import { parametersOf, readArgument } from './arguments.ts';
import { isBeyond, readBeyond } from './beyond.ts';
import { keepsAsCode, keepsAsInlineCode } from './foreign-code.ts';
import { macroParameter } from './macros.ts';
import type { Parser } from './parser.ts';
import { readGlue, takeKeyword } from './quantities.ts';
import { Slot } from './scope.ts';
import { BRACKETED } from './signature.ts';
import { grouped, makeToken, placeOf, startsWith, stringify, type Token } from './token.ts';

const WAY_OUT = 'Its text is kept. To give it a meaning, define it in a file finl.sty beside the manuscript.';
const MOST_SUGGESTIONS = 200;
const hints = new Slot(() => new Map<string, string | undefined>());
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

/** An argument with no word for the reader in it: a length, a placement, or options whose values are such. */
const SETTING =
  /^(?:[htbpH!]{1,5}|-?[\d.]+ *(?:pt|cm|mm|in|em|ex|bp|pc)|[\d.]* *\\(?:text|line|column)(?:width|height))$/;
const isSetting = (tokens: readonly Token[]) =>
  stringify(tokens)
    .split(',')
    .every((item) => SETTING.test(item.replace(/^[\w ]+=/, '').trim()));

function isTexProgramming(parser: Parser, token: Token): boolean {
  if (token.kind !== 'command' || token.via) return false;
  const meaning = parser.meaningOf(token);
  if (meaning?.kind !== 'command') return !meaning && isBeyond(token.text);
  return meaning.library === 'TeX assignments' || (meaning.declaration.test !== undefined && !parser.inPreamble);
}

/** A command that could not work alone, as the argument of an unknown one, is being spoken of. */
function shownIfNamed(parser: Parser, token: Token): Token {
  const needsMore = parametersOf(parser.meaningOf(token)).some(({ optional }) => !optional);
  return needsMore || isTexProgramming(parser, token) ? makeToken('literal', stringify([token]), token) : token;
}

/** Leaves the text of what follows an unknown name to be read, with spaces between its arguments. */
function keepArguments(parser: Parser, token: Token, spaceAfter: boolean): void {
  const { input } = parser;
  const kept: Token[][] = [];
  for (let ahead = input.peek(); ahead?.kind === 'open' || startsWith(ahead, '['); ahead = input.peek()) {
    const braced = ahead?.kind === 'open';
    const tokens = readArgument(parser, braced ? BRACED : BRACKETED, token);
    if (!tokens) break;
    // Nothing in the preamble is printed, and settings read as text would only bring more messages.
    if (parser.inPreamble || tokens.length === 0 || (isSetting(tokens) && (!braced || /\d/.test(stringify(tokens)))))
      continue;
    kept.push(grouped(tokens.length === 1 ? tokens.map((only) => shownIfNamed(parser, only)) : tokens, ahead ?? token));
  }
  const space = makeToken('space', ' ', token);
  input.push(kept.flatMap((tokens, index) => (spaceAfter || index < kept.length - 1 ? [...tokens, space] : tokens)));
}

export function reportUnknownConditional(parser: Parser, token: Token): void {
  if (token.text.includes('@')) return;
  const hint = `It is taken as false. To choose, write \\newif\\${token.text} in a file finl.sty beside the manuscript.`;
  parser.diagnostics.fault('command-unknown', `Unknown command \\${token.text}`, placeOf(token), hint);
}

/** Called just inside an environment that nothing declares. */
export function readUnknownEnvironment(parser: Parser, name: string, at: Token): void {
  const hint = hintFor(
    parser,
    name,
    (meant) => `\\begin{${meant}}`,
    (key) => !!parser.meanings.get(`end${key}`),
  );
  parser.diagnostics.fault('environment-unknown', `Unknown environment ${name}`, placeOf(at), hint);
  if (!parser.isTex) return;
  parser.tree.doubt(at);
  if (!keepsAsCode(parser, name, at)) keepArguments(parser, at, true);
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
  if (parser.isTex && isBeyond(name) && !(tree.top.mode === 'math' && /^[a-z]+$/.test(name))) {
    readBeyond(parser, token);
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
  if (parser.isTex) tree.doubt(token);
  if (parser.isTex && keepsAsInlineCode(parser, token)) return;
  if (parser.isTex && /^= ?-?[\d.]/.test(input.peek()?.text ?? '') && takeKeyword(parser, '=')) readGlue(parser);
  else if (parser.isTex || parser.inPreamble) keepArguments(parser, token, false);
}
