import type { Declared, Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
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

/** The tokens up to the brace that closes `open`. */
export function readGroup(parser: Parser, open: Token): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' && depth-- === 0) return tokens;
    tokens.push(token);
  }
  parser.diagnostics.error('group-unclosed', 'This { is never closed', placeOf(open), 'Add the } that ends it.');
  // Ending it with its paragraph lets the rest of the document be read, and its errors be found.
  const end = tokens.findIndex((token) => token.kind === 'par' || (token.kind === 'command' && token.text === 'end'));
  if (end >= 0) parser.reread(tokens.splice(end), open);
  return tokens;
}

/** The tokens up to `close`. If it never comes, nothing is taken. */
function readDelimited(parser: Parser, open: string, close: string): Token[] | undefined {
  const { input } = parser;
  input.skipSpaces();
  const first = input.next();
  if (!first) return undefined;
  const tokens: Token[] = [];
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
          return unbrace(tokens);
        }
      }
    }
    const escaped = depth === 0 && token.kind === 'command' && open === '[' && '[]'.includes(token.text);
    tokens.push(escaped && !parser.isTex ? makeToken('literal', token.text, token) : token);
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' ? depth-- === 0 : token.kind === 'par' && depth === 0 && !parser.isTex) break;
  }
  parser.reread([first, ...tokens], first);
  parser.diagnostics.fault(
    'group-unclosed',
    `This ${open} is never closed`,
    placeOf(first),
    `Add the ${close} that ends it.`,
  );
  return undefined;
}

export const sameToken = (a: Token | undefined, b: Token | undefined): boolean =>
  a !== undefined && a.kind === b?.kind && (a.kind === 'space' || a.text === b.text);

/** The tokens up to a delimiter of `\def`. A final `{` in the delimiter stays unread. */
export function readUntil(parser: Parser, delimiter: readonly Token[]): Token[] | undefined {
  const { input } = parser;
  const tokens: Token[] = [];
  const last = delimiter.at(-1);
  const byCharacter = delimiter.some((token) => token.kind === 'text' || token.kind === 'space');
  let depth = 0;
  for (;;) {
    let token = collect(parser);
    if (!token) break;
    if (byCharacter && depth === 0) {
      const [first, rest] = splitFirst(token);
      if (rest) input.giveBack(rest);
      token = first;
    }
    if (token.kind === 'par' && last?.text === 'par') token = last;
    tokens.push(token);
    if (
      depth === 0 &&
      delimiter.every((wanted, at) => sameToken(tokens[tokens.length - delimiter.length + at], wanted))
    ) {
      if (token.kind === 'open') input.push([token]);
      return unbrace(tokens.slice(0, -delimiter.length));
    }
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close' && depth-- === 0) break;
  }
  if (tokens[0]) parser.reread(tokens, tokens[0]);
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
  if (format === 'until') return readUntil(parser, parameter.until ?? []);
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
  if (!tokens && !parameter.optional) {
    const blank = parser.input.peek(true)?.kind === 'par';
    const written = parameter.until
      ? `…${stringify(parameter.until)}`
      : `${parameter.open ?? '{'}…${parameter.close ?? '}'}`;
    const hint = blank ? 'A blank line may not come before an argument.' : `Write it as ${written}.`;
    // In a manuscript this may only mean that finl reads a macro otherwise than TeX does.
    const report =
      parser.isTex && (call.via || parameter.format !== 'required' || parser.input.peek(true)) ? 'warn' : 'error';
    parser.diagnostics[report]('argument-missing', `\\${call.text} lacks an argument`, placeOf(call), hint);
  }
  return tokens;
}
