import type { SourceFile } from '../source/file.ts';
import { readArgument } from './arguments.ts';
import { macroParameter } from './macros.ts';
import type { Parser } from './parser.ts';
import { readGlue, takeKeyword } from './quantities.ts';
import { Slot } from './scope.ts';
import { BRACKETED } from './signature.ts';
import { grouped, makeToken, placeOf, splitFirst, type Token } from './token.ts';

/** A macro that programs TeX beyond what finl follows gets one warning, and its arguments stay as text. */

const PRIMITIVES = new Set(
  `accent afterassignment dump everycr everyeof everyhbox everyvbox insert lastbox mark marks output pagegoal pagetotal
  prevgraf read readline shipout splitbotmark splitfirstmark topmark botmark firstmark valign vsplit directlua latelua
  luaexec`.split(/\s+/),
);
const EXPL3_FUNCTION = /^[a-zA-Z\d]*_\w*:(\w*)$/;
const BRACED = macroParameter({ format: 'braced', optional: true });
const UNTIL_BRACE = /[pw]/;

const warned = new Slot(() => new Set<unknown>());
/** Calls whose course rests on something that finl had to guess. */
const guessedCalls = new WeakSet<Token>();

export const markGuessed = (token: Token): void => void guessedCalls.add(token.via?.root ?? token);
export const wasGuessed = (token: Token): boolean => guessedCalls.has(token.via?.root ?? token);

/** Whether a package or class has been found to program TeX beyond what finl follows. */
export const goesBeyond = (parser: Parser, file: SourceFile): boolean => parser.state.get(warned).has(file);

export const inPackage = (token: Token): boolean => /\.(sty|cls|clo|def)$/.test((token.via?.root ?? token).file.path);

export const isBeyond = (name: string): boolean => /.@|@.|_/.test(name) || PRIMITIVES.has(name);

/** What the author typed, as opposed to what a macro's body supplies. */
const isTyped = (token: Token) => token.via === undefined;

export function reportBeyond(parser: Parser, token: Token): void {
  markGuessed(token);
  parser.tree.doubt(token);
  const root = token.via?.root;
  // In a package, what matters to the author is that the file as a whole is not followed.
  const key = inPackage(token) ? (root ?? token).file : (root ?? token).text;
  if (parser.state.get(warned).has(key)) return;
  parser.state.get(warned).add(key);
  const what = inPackage(token) ? (root ?? token).file.path : root && `\\${root.text}`;
  const message = what
    ? `${what} programs TeX beyond what finl follows, with \\${token.text}`
    : `\\${token.text} programs TeX beyond what finl follows`;
  const hint =
    'Arguments stay as text. Restate the macro in a file finl.sty beside the manuscript, which LaTeX never reads.';
  parser.diagnostics.warn('macro-unsupported', message, placeOf(token), hint);
}

/** Takes what seems to belong to an unknown internal, and gives the part of it that the author typed. */
function takeOperands(parser: Parser, token: Token): Token[] {
  const { input } = parser;
  const kept: Token[] = [];
  const keep = (tokens: readonly Token[] | undefined) => {
    if (!tokens?.some((item) => isTyped(item) && item.kind === 'text')) return;
    if (kept.length > 0) kept.push(makeToken('space', ' ', token));
    const typed = tokens.filter((item) => isTyped(item) || item.kind === 'space');
    for (const item of grouped(typed, token)) kept.push(item);
  };
  const expl3 = EXPL3_FUNCTION.exec(token.text)?.[1];
  if (expl3 !== undefined && !UNTIL_BRACE.test(expl3)) {
    for (const _ of expl3) keep(readArgument(parser, macroParameter({ optional: true }), token));
    return kept;
  }
  const belongs = (ahead: Token | undefined): ahead is Token =>
    ahead !== undefined && isTyped(ahead) === isTyped(token);
  for (let ahead = input.peek(); belongs(ahead); ahead = input.peek()) {
    const first = splitFirst(ahead)[0].text;
    if (ahead.kind === 'open') keep(readArgument(parser, BRACED, token));
    else if (ahead.kind !== 'text') break;
    else if (first === '[') {
      if (!readArgument(parser, BRACKETED, token)) break;
    } else if (!/^ ?(=|to\b|spread\b|-?\.?\d)/.test(ahead.text)) break;
    else if (![takeKeyword(parser, '(?:=|to|spread)'), readGlue(parser)].some(Boolean)) break;
  }
  return kept;
}

/** A call that went beyond finl, whose arguments are owed to the reader unless some text of them turns up. */
export interface Owed {
  call: Token;
  /** Where its last argument ends. */
  end: number;
  text: Token[];
}

function owedBy(token: Token): Owed | undefined {
  let given: Token[][] = [];
  for (let via = token.via; via; via = via.call.via) {
    const typed = via.given?.map((tokens) => tokens.filter(isTyped)).filter((tokens) => tokens.length > 0);
    if (typed?.length) given = typed;
  }
  const last = given.at(-1)?.at(-1);
  if (!token.via || !last || !given.some((tokens) => tokens.some(({ kind }) => kind === 'text'))) return undefined;
  const space = makeToken('space', ' ', token);
  const text = given.flatMap((tokens, index) => [...(index > 0 ? [space] : []), ...grouped(tokens, token)]);
  return { call: token.via.root, end: last.end, text };
}

export function readBeyond(parser: Parser, token: Token): void {
  const firstInCall = !wasGuessed(token);
  reportBeyond(parser, token);
  const kept = takeOperands(parser, token);
  if (parser.inPreamble) return;
  parser.input.push(kept);
  if (firstInCall) parser.owed = owedBy(token) ?? parser.owed;
}

/** Called with each token while something is owed. Says whether it has put the token back, behind the arguments. */
export function settleOwed(parser: Parser, owed: Owed, token: Token): boolean {
  if (!isTyped(token) || (token.file === owed.call.file && token.start < owed.end)) return false;
  parser.owed = undefined;
  const shown = parser.tree.lastTyped;
  if (shown?.file === owed.call.file && shown.start > owed.call.start) return false;
  parser.input.push([...owed.text, token]);
  return true;
}
