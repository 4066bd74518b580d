import type { SourceFile } from '../source/file.ts';
import { MAX_NESTING } from '../source/limits.ts';
import { wasGuessed } from './beyond.ts';
import type { Declared, Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import { exceed } from './recursion.ts';
import { type Parameter, parseSignature } from './signature.ts';
import {
  isControl,
  makeToken,
  placeOf,
  slice,
  splitFirst,
  startsWith,
  stringify,
  type Token,
  unbrace,
} from './token.ts';
import { carryVerbatim, readVerbatimArgument } from './verbatim.ts';

/** Reads arguments as tokens, for macros and declared commands alike. */

const signatures = new Map<string, Parameter[]>();

export function parametersOf(meaning: Meaning | undefined): readonly Parameter[] {
  if (meaning?.kind === 'macro') return meaning.parameters;
  if (meaning?.kind !== 'command' && meaning?.kind !== 'environment') return [];
  return declaredParameters(meaning);
}

function declaredParameters({ declaration: { signature = '' } }: Declared): Parameter[] {
  let parameters = signatures.get(signature);
  if (!parameters) {
    parameters = parseSignature(signature);
    signatures.set(signature, parameters);
  }
  return parameters;
}

/** The next token of something being put aside for later. */
function collect(parser: Parser): Token | undefined {
  const token = parser.input.nextRun(true);
  return token && isControl(token) ? carryVerbatim(parser, token) : token;
}

function collectGroup(parser: Parser, tokens: Token[]): boolean {
  let depth = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    if (token.kind === 'open' && ++depth >= MAX_NESTING)
      exceed(parser, `Nesting goes beyond the limit of ${MAX_NESTING} levels`, token);
    else if (token.kind === 'close' && depth-- === 0) return true;
    tokens.push(token);
  }
  return false;
}

/** The tokens up to the brace that closes `open`. */
export function readGroup(parser: Parser, open: Token): Token[] {
  const tokens: Token[] = [];
  if (parser.input.toEndOfFile(() => collectGroup(parser, tokens))) return tokens;
  const report = parser.tree.isUnsure(open) ? 'warn' : 'error';
  parser.diagnostics[report]('group-unclosed', 'This { is never closed', placeOf(open), 'Add the } that ends it.');
  // Ending it with its paragraph lets the rest of the document be read, and its errors be found.
  const end = tokens.findIndex((token) => token.kind === 'par' || (token.kind === 'command' && token.text === 'end'));
  if (end >= 0) parser.input.push(tokens.splice(end));
  return tokens;
}

/** Where a search for a closing delimiter has already passed in vain, so that no stretch is searched twice. */
const searched = new WeakMap<SourceFile, Set<string>>();

function collectDelimited(parser: Parser, open: string, close: string, tokens: Token[]): boolean {
  const { input } = parser;
  const hopeless: Token[] = [];
  // LaTeX's own optional argument ends at the first `]`; other delimiters nest.
  const nests = open !== close && open !== '[';
  let depth = 0;
  let nesting = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    if (depth === 0 && (token.kind === 'text' || token.kind === 'active')) {
      for (let at = 0; at < token.text.length; at++) {
        if (nests && token.text.startsWith(open, at)) nesting++;
        else if (token.text.startsWith(close, at) && nesting-- === 0) {
          const after = at + close.length;
          if (at > 0) tokens.push(slice(token, 0, at));
          if (after < token.text.length) input.giveBack(slice(token, after));
          input.last = slice(token, at, after);
          return true;
        }
      }
      if (!token.via && token.text.includes(open)) hopeless.push(token);
    }
    const escaped = depth === 0 && token.kind === 'command' && open === '[' && /^[[\]]$/.test(token.text);
    tokens.push(escaped && !parser.isTex ? makeToken('literal', token.text, token) : token);
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' ? depth-- === 0 : token.kind === 'par' && depth === 0 && !parser.isTex) break;
  }
  for (const { file, text, start } of hopeless) {
    const places = searched.get(file) ?? new Set();
    searched.set(file, places);
    for (let at = text.indexOf(open); at >= 0; at = text.indexOf(open, at + 1)) places.add(`${close}${start + at}`);
  }
  return false;
}

/** The tokens up to `close`. If it never comes, nothing is taken. */
function readDelimited(parser: Parser, open: string, close: string): Token[] | undefined {
  const { input } = parser;
  input.skipSpaces();
  const first = input.next();
  if (!first) return undefined;
  const tokens: Token[] = [];
  const hopeless = !first.via && searched.get(first.file)?.has(`${close}${first.start}`);
  if (!hopeless && input.toEndOfFile(() => collectDelimited(parser, open, close, tokens))) return unbrace(tokens);
  input.push(tokens);
  input.push([first]);
  parser.diagnostics.fault(
    'group-unclosed',
    `This ${open} is never closed`,
    placeOf(first),
    `Add the ${close} that ends it.`,
  );
  return undefined;
}

/** A character that a language has made active still ends an argument that was defined before. */
const plainKind = ({ kind }: Token) => (kind === 'active' || kind === 'literal' ? 'text' : kind);

export const sameToken = (a: Token | undefined, b: Token | undefined): boolean =>
  a !== undefined && b !== undefined && plainKind(a) === plainKind(b) && (a.kind === 'space' || a.text === b.text);

/** For each delimiter, the calls after which it is known never to come. */
const passedInVain = new WeakMap<readonly Token[], WeakSet<Token>>();

function collectUntil(parser: Parser, delimiter: readonly Token[], tokens: Token[]): boolean {
  const { input } = parser;
  const last = delimiter.at(-1);
  const characters = delimiter.flatMap(({ kind, text }) => (kind === 'text' ? text : kind === 'space' ? ' ' : []));
  let depth = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    if (depth === 0 && token.kind === 'text') {
      const { text } = token;
      const at = Math.min(...characters.map((character) => text.indexOf(character)).filter((index) => index >= 0));
      if (at > 0 && at < text.length) tokens.push(slice(token, 0, at));
      const [first, rest] = at < text.length ? splitFirst(slice(token, at)) : [token];
      if (rest) input.giveBack(rest);
      token = first;
    }
    if (token.kind === 'par' && last?.text === 'par') token = last;
    const from = tokens.push(token) - delimiter.length;
    if (depth === 0 && delimiter.every((wanted, at) => sameToken(tokens[from + at], wanted))) return true;
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' && depth-- === 0) break;
  }
  return false;
}

/** The tokens up to a delimiter of `\def`. A final `{` in the delimiter stays unread. */
export function readUntil(parser: Parser, delimiter: readonly Token[], call = parser.here): Token[] | undefined {
  if (passedInVain.get(delimiter)?.has(call)) return undefined;
  const tokens: Token[] = [];
  if (parser.input.toEndOfFile(() => collectUntil(parser, delimiter, tokens))) {
    if (delimiter.at(-1)?.kind === 'open') parser.input.push(tokens.slice(-1));
    return unbrace(tokens.slice(0, -delimiter.length));
  }
  const passed = passedInVain.get(delimiter) ?? new WeakSet();
  passedInVain.set(delimiter, passed);
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close') depth--;
    else if (depth === 0 && token.kind === 'command') passed.add(token);
  }
  parser.reread(tokens, call);
  return undefined;
}

/** The tokens up to the `\end` that matches an environment just begun. That `\end` stays unread. */
export function readEnvironmentBody(parser: Parser, name: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    const edge = token.kind === 'command' && (token.text === 'begin' || token.text === 'end');
    const open = edge && parser.input.peek(true)?.kind === 'open';
    if (!open) {
      tokens.push(token);
      continue;
    }
    const written = readRequired(parser) ?? [];
    const whole = [
      token,
      makeToken('open', '{', token),
      ...written,
      makeToken('close', '}', parser.input.last ?? token),
    ];
    if (stringify(written) === name) depth += token.text === 'begin' ? 1 : -1;
    if (depth < 0) {
      parser.input.push(whole);
      break;
    }
    tokens.push(...whole);
  }
  return tokens;
}

/** `{…}` or one token, as TeX has it. */
export function readRequired(parser: Parser): Token[] | undefined {
  const { input } = parser;
  const ahead = input.peek(true);
  if (!ahead || ahead.kind === 'close' || (ahead.kind === 'par' && !parser.isTex)) return undefined;
  input.skipSpaces();
  const token = input.next(true);
  if (token?.kind === 'open') return readGroup(parser, token);
  return token && [token];
}

/** The argument of a primitive such as `\unexpanded`, before whose brace macros expand. */
export function readGeneralText(parser: Parser): Token[] {
  parser.peekExpanded(true);
  return readRequired(parser) ?? [];
}

/** In finl, a command with its arguments is one token, and so is an environment. */
function readUnit(parser: Parser): Token[] | undefined {
  const { input } = parser;
  const head = input.peek(true);
  if (head?.kind !== 'command') return readRequired(parser);
  input.skipSpaces();
  const unit = [collect(parser) ?? head];
  if (unit[0]?.kind === 'source') return unit;
  const wrapped = (open: string, tokens: Token[], close: string) => [
    ...(open === '{' ? [] : [makeToken('text', open, head)]),
    makeToken('open', '{', head),
    ...tokens,
    makeToken('close', '}', head),
    ...(open === '{' || !close ? [] : [makeToken('text', close, head)]),
  ];
  return parser.nested(head, () => {
    if (head.text === 'begin') {
      const name = readRequired(parser) ?? [];
      const body = readEnvironmentBody(parser, stringify(name));
      const end = input.next();
      return unit.concat(
        wrapped('{', name, '}'),
        body,
        end ? [end, ...wrapped('{', readRequired(parser) ?? [], '}')] : [],
      );
    }
    return unit.concat(
      parametersOf(parser.meanings.get(head.text)).flatMap((parameter) => {
        const tokens = readArgument(parser, parameter, head);
        if (!tokens || parameter.format === 'flag') return tokens ?? [];
        return wrapped(parameter.open ?? '{', tokens, parameter.close ?? '');
      }),
    );
  });
}

function readFormat(parser: Parser, parameter: Parameter, call: Token): Token[] | undefined {
  const { input } = parser;
  const { format, type, open = '{', close = '}' } = parameter;
  if (format === 'until') return readUntil(parser, parameter.until ?? [], call);
  if (format === 'any-delimiter' || type === 'verbatim' || type === 'url') {
    const typed = readVerbatimArgument(parser, parameter);
    if (typed || format === 'any-delimiter') return typed;
  }
  // A definition names a command without calling it.
  const required = () =>
    (parser.isTex || call.file.bundled || (type === 'tokens' && parameter.name !== '#') ? readRequired : readUnit)(
      parser,
    );
  if (format === 'required') return required();
  const ahead = input.peek(!parameter.tight);
  if (format === 'braced') return ahead?.kind === 'open' ? readRequired(parser) : undefined;
  if (!startsWith(ahead, open)) return undefined;
  if (format === 'delimited') return readDelimited(parser, open, close);
  input.skipSpaces();
  const mark = input.next();
  return format === 'flag' ? mark && [mark] : required();
}

/** One argument of the command `call`, or nothing if it is not there. */
export function readArgument(parser: Parser, parameter: Parameter, call: Token): Token[] | undefined {
  const tokens = readFormat(parser, parameter, call);
  if (!tokens && !parameter.optional && !(call.via && wasGuessed(call))) {
    const blank = parser.input.peek(true)?.kind === 'par';
    const written = parameter.until
      ? `…${stringify(parameter.until)}`
      : `${parameter.open ?? '{'}…${parameter.close ?? '}'}`;
    const hint = blank ? 'A blank line may not come before an argument.' : `Write it as ${written}.`;
    // In a manuscript this may only mean that finl reads a macro otherwise than TeX does.
    const surely = !parser.input.isConfined && !parser.input.peek(true) && parameter.format === 'required';
    const report = !parser.isTex || (surely && !parser.tree.isUnsure(call)) ? 'error' : 'warn';
    parser.diagnostics[report]('argument-missing', `\\${call.text} lacks an argument`, placeOf(call), hint);
  }
  return tokens;
}
