import type { SourceFile } from '../source/file.ts';
import { parametersOf, readEnvironmentBody, readRequired } from './arguments.ts';
import type { Lexer } from './lexer.ts';
import type { Parser } from './parser.ts';
import type { Parameter } from './signature.ts';
import { keyOf, makeToken, placeOf, stringify, type Token } from './token.ts';

/** Verbatim text comes from the file's characters, since tokens have lost its comments and spaces. */

const SPACE_BEFORE_ARGUMENT = /[ \t]*(?:\r\n?|\n)?[ \t]*/y;
const ENVIRONMENT_NAME = /\s*\{([^{}\\\n]+)\}/y;
/** Braces that never close soon reach the limit on nesting. Brackets do not, so the search for their end is short. */
const LONGEST_OPTIONS = 2000;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Where an argument's text starts and ends, and where reading resumes. */
type Span = [start: number, end: number, resume: number];

function spanOf(lexer: Lexer, offset: number, parameter: Parameter): Span | undefined {
  const { text } = lexer.file;
  const start = offset + (parameter.tight ? 0 : (matchAt(SPACE_BEFORE_ARGUMENT, text, offset)?.[0].length ?? 0));
  if (start >= lexer.end) return undefined;
  const first = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const inside = start + first.length;
  if (parameter.format === 'any-delimiter' && first !== '{') {
    for (let at = inside; at < lexer.end && !'\r\n'.includes(text.charAt(at)); at++) {
      if (text.startsWith(first, at)) return [inside, at, at + first.length];
    }
    return undefined;
  }
  if (first !== (parameter.open ?? '{')) return undefined;
  if (parameter.format === 'flag') return [start, inside, inside];
  const close = parameter.close ?? '}';
  const end = parameter.format === 'delimited' ? Math.min(lexer.end, inside + LONGEST_OPTIONS) : lexer.end;
  let depth = 0;
  for (let at = inside; at < end; at++) {
    if (depth === 0 && text[at] === close[0] && text.startsWith(close, at)) return [inside, at, at + close.length];
    if (text[at] === '\\' && parameter.format !== 'any-delimiter') at++;
    else if (text[at] === '{') depth++;
    else if (text[at] === '}') depth--;
  }
  return undefined;
}

const isVerbatim = ({ format, type }: Parameter) => format === 'any-delimiter' || type === 'verbatim' || type === 'url';

export function readVerbatimArgument(parser: Parser, parameter: Parameter): Token[] | undefined {
  const { input } = parser;
  const { lexer } = input;
  if (lexer && parameter.format !== 'embellishment') {
    const span = spanOf(lexer, lexer.offset, parameter);
    if (!span) return undefined;
    input.last = lexer.take('literal', ...span);
    return [input.last];
  }
  if (parameter.format !== 'any-delimiter') return undefined;
  // A macro's body has only tokens to offer.
  const first = input.peek(true);
  if (!first) return undefined;
  if (first.kind === 'open') return [makeToken('literal', stringify(readRequired(parser) ?? []), first)];
  input.skipSpaces();
  const delimiter = input.next();
  const tokens: Token[] = [];
  for (let token = input.next(); token && token.kind !== 'par'; token = input.next()) {
    if (token.text === delimiter?.text && token.kind === delimiter.kind) break;
    tokens.push(token);
  }
  return [makeToken('literal', stringify(tokens), first)];
}

/** For each file, where each text that was searched for in vain is known not to come any more. */
const absentFrom = new WeakMap<SourceFile, Map<string, number>>();

function closingAt(file: SourceFile, closing: string, from: number): number {
  const absent = absentFrom.get(file) ?? new Map<string, number>();
  if (from >= (absent.get(closing) ?? Infinity)) return -1;
  const at = file.text.indexOf(closing, from);
  if (at < 0) absentFrom.set(file, absent.set(closing, from));
  return at;
}

/**
 * Called on each command that is put aside in an argument. If it takes verbatim text, the result is its whole stretch
 * of the file, to be read when its turn comes.
 */
export function carryVerbatim(parser: Parser, token: Token): Token {
  const lexer = token.via ? undefined : parser.input.lexer;
  if (!lexer || lexer.file !== token.file || lexer.offset !== token.end) return token;
  const { text } = lexer.file;
  let end = token.end;
  if (token.text === 'begin') {
    const name = matchAt(ENVIRONMENT_NAME, text, end)?.[1];
    const meaning = name === undefined ? undefined : parser.meanings.get(name.normalize('NFC'));
    if (meaning?.kind !== 'environment' || meaning.declaration.body !== 'verbatim') return token;
    const closing = `\\end{${name}}`;
    const at = parser.defining ? -1 : closingAt(lexer.file, closing, end);
    if (at < 0) return token;
    end = at + closing.length;
  } else {
    const parameters = parametersOf(parser.meanings.get(keyOf(token)));
    const last = parameters.findLastIndex(isVerbatim);
    if (last < 0) return token;
    for (const parameter of parameters.slice(0, last + 1)) {
      const span = spanOf(lexer, end, parameter);
      // `\newcommand{\verb}` and `\let\url\relax` name the command without calling it.
      if (span && parameter.format === 'any-delimiter' && '}\\'.includes(text.charAt(span[0] - 1))) return token;
      if (span) end = span[2];
      else if (!parameter.optional) return token;
    }
    if (end === token.end || (parser.defining && /#[1-9#]/.test(text.slice(token.start, end)))) return token;
  }
  return end <= lexer.end ? lexer.take('source', token.start, end) : token;
}

/** Without the line ends next to `\begin` and `\end`, and without the indentation of the `\end` line. */
function dedent(body: string): string {
  const lines = body.split(/\r\n?|\n/);
  const indent = lines.length > 1 && /^[ \t]*$/.test(lines.at(-1) ?? '') ? (lines.pop() ?? '') : '';
  if (lines.length > 0 && lines[0]?.trim() === '') lines.shift();
  const margin = new RegExp(`^[ \\t]{0,${indent.length}}`);
  return (indent ? lines.map((line) => line.replace(margin, '')) : lines).join('\n');
}

/** The body of a verbatim environment. Its `\end` stays unread. */
export function readVerbatimBody(parser: Parser, call: Token): Token {
  // An author's environment may be built on a verbatim one; the file then holds the author's name for it.
  const begun = parser.tree.typedEnvironment();
  const lexer = parser.input.innermostLexer;
  // Where a plain macro has begun it, no environment in the file is its own.
  const inMacro = call.via !== undefined && begun?.token.start !== call.via.root.start;
  if (!begun || !lexer || begun.token.file !== lexer.file || (inMacro && begun.name === 'document')) {
    return makeToken('literal', dedent(stringify(readEnvironmentBody(parser, call.text))), call);
  }
  const { text } = lexer.file;
  const name = begun.name ?? call.text;
  const closing = /\\end[ \t]*\{([^{}\\\n]+)\}/g;
  let found = matchAt(closing, text, lexer.offset);
  while (found && found[1]?.normalize('NFC') !== name) found = closing.exec(text);
  const end = found && found.index < lexer.end ? found.index : lexer.end;
  if (end === lexer.end && !parser.isTex) {
    parser.diagnostics.error(
      'environment-mismatch',
      `\\begin{${name}} is never ended`,
      placeOf(call),
      `Add \\end{${name}}.`,
    );
  }
  const body = lexer.take('literal', lexer.offset, end);
  return { ...body, text: dedent(body.text) };
}
