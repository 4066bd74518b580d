import { readArgument, sameToken } from './arguments.ts';
import type { Macro } from './meaning.ts';
import type { Parser } from './parser.ts';
import { stopsRecursion } from './recursion.ts';
import type { Parameter } from './signature.ts';
import { type Expansion, makeToken, slice, splitFirst, type Token } from './token.ts';

/** What a macro is given for an optional argument that was left out, and for a star. */
export const NO_VALUE = 'NoValue';
export const TRUE = 'BooleanTrue';
export const FALSE = 'BooleanFalse';

export function macroParameter(parameter: Partial<Parameter> = {}): Parameter {
  return { name: '#', format: 'required', type: 'tokens', optional: false, ...parameter };
}

/** A definition's tokens as a macro's body: `#1` becomes one token, and `##` a sign that stays. */
export function macroBody(tokens: readonly Token[]): Token[] {
  const body: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const next = tokens[index + 1];
    if (!token) break;
    if (token.kind === 'parameter' && next?.kind === 'text' && /^[1-9]/.test(next.text)) {
      body.push(makeToken('parameter', next.text.charAt(0), token));
      if (next.text.length > 1) body.push(slice(next, 1));
      index++;
    } else {
      body.push(token);
      if (token.kind === 'parameter' && next?.kind === 'parameter') index++;
    }
  }
  return body;
}

export function expansionOf(macro: object, call: Token, given?: Expansion['given']): Expansion {
  return { macro, call, root: call.via?.root ?? call, depth: (call.via?.depth ?? 0) + 1, given };
}

/** The body with its arguments in place. Arguments keep their own history, so nesting is not taken for recursion. */
export function substitute(body: readonly Token[], given: readonly (readonly Token[])[], via: Expansion): Token[] {
  const output: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    const { kind, text, file, start, end } = body[at] as Token;
    if (kind === 'parameter' && text !== '#') for (const token of given[Number(text) - 1] ?? []) output.push(token);
    else output.push({ kind, text, file, start, end, via });
  }
  return output;
}

/** `\wrap` and `_it` become `\wrap_it` where such a macro exists. */
function joinUnderscores(parser: Parser, body: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of body) {
    const before = joined.at(-1);
    const follows = before?.kind === 'command' && token.kind === 'text' && before.end === token.start;
    let tail = follows ? (/^(?:_[\p{L}\p{M}]*)+/u.exec(token.text)?.[0] ?? '') : '';
    while (tail && !parser.meanings.get((before?.text + tail).normalize('NFC')))
      tail = tail.slice(0, tail.lastIndexOf('_'));
    if (before && tail) joined[joined.length - 1] = { ...before, text: (before.text + tail).normalize('NFC') };
    if (tail.length < token.text.length || !tail) joined.push(tail ? slice(token, tail.length) : token);
  }
  return joined;
}

export function expandMacro(parser: Parser, macro: Macro, call: Token): void {
  const { input } = parser;
  if (stopsRecursion(parser, macro, call)) return;
  for (const wanted of macro.prefix ?? []) {
    const ahead = input.peek();
    if (!ahead || !sameToken(splitFirst(ahead)[0], wanted)) break;
    input.next();
  }
  const given = macro.parameters.map((parameter) => {
    const tokens = readArgument(parser, parameter, call);
    if (parameter.format === 'flag') return [makeToken('command', tokens ? TRUE : FALSE, call)];
    if (tokens) return tokens;
    if (parameter.fallback) return substitute(parameter.fallback, [], expansionOf(macro, call));
    return parameter.optional ? [makeToken('command', NO_VALUE, call)] : [];
  });
  const body = macro.underscores ? joinUnderscores(parser, macro.body) : macro.body;
  parser.reread(substitute(body, given, expansionOf(macro, call, given)), call);
}
