import { MAX_NESTING, TOO_DEEP } from '../source/limits.ts';
import { wasGuessed } from './beyond.ts';
import { readDelimited, readUntil, sameToken } from './delimited.ts';
import type { Declared, Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import { exceed } from './recursion.ts';
import { type Parameter, parseSignature } from './signature.ts';
import { isControl, makeToken, placeOf, startsWith, stringify, type Token } from './token.ts';
import { carryVerbatim, readVerbatimArgument } from './verbatim.ts';

export { readUntil, sameToken };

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
export function collect(parser: Parser): Token | undefined {
  const token = parser.input.nextRun(true);
  return token && isControl(token) ? carryVerbatim(parser, token) : token;
}

function collectGroup(parser: Parser, tokens: Token[]): boolean {
  let depth = 0;
  for (let token = collect(parser); token; token = collect(parser)) {
    if (token.kind === 'open' && ++depth >= MAX_NESTING) exceed(parser, TOO_DEEP, token);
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

/** Whether a macro is the author's short way to end the environment. */
function endsEnvironment(parser: Parser, token: Token, name: string): boolean {
  const macro = token.kind === 'command' ? parser.meanings.get(token.text) : undefined;
  if (macro?.kind !== 'macro' || !macro.body.some(({ text }) => text === 'end')) return false;
  const body = stringify(macro.body);
  return body.includes(`\\end{${name}}`) && !body.includes(`\\begin{${name}}`);
}

/**
 * The tokens up to the `\end` that matches an environment just begun, or that of the `outer` one that it is a part of.
 * That `\end` stays unread.
 */
export function readEnvironmentBody(parser: Parser, name: string, outer = name): Token[] {
  const tokens: Token[] = [];
  const depths = new Map([name, outer].map((key) => [key, 0]));
  for (let token = collect(parser); token; token = collect(parser)) {
    if (endsEnvironment(parser, token, name) && parser.expand(token)) continue;
    if (token.kind === 'command' && token.text === `end${name}` && depths.get(name) === 0) {
      parser.input.push([token]);
      break;
    }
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
    const depth = depths.get(stringify(written));
    if (depth !== undefined) depths.set(stringify(written), depth + (token.text === 'begin' ? 1 : -1));
    if (depth === 0 && token.text === 'end') {
      parser.input.push(whole);
      break;
    }
    for (const part of whole) tokens.push(part);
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
  const asInTex = parser.isTex || call.file.bundled || (type === 'tokens' && parameter.name !== '#');
  const required = asInTex ? readRequired : readUnit;
  if (format === 'required') return required(parser);
  const ahead = input.peek(!parameter.tight);
  if (format === 'braced') return ahead?.kind === 'open' ? readRequired(parser) : undefined;
  if (!startsWith(ahead, open)) return undefined;
  if (format === 'delimited') return readDelimited(parser, open, close);
  input.skipSpaces();
  const mark = input.next();
  return format === 'flag' ? mark && [mark] : required(parser);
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
