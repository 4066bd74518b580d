import { readArgument, readEnvironmentBody } from '../parse/arguments.ts';
import { expansionOf, FALSE, macroBody, macroParameter, NO_VALUE, substitute, TRUE } from '../parse/macros.ts';
import type { Macro } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { grouped, makeToken, splitAt, stringify, type Token, trim, unbrace, units } from '../parse/token.ts';
import type { Declaration } from './declaration.ts';
import type { MacroParameter } from './macro-signature.ts';

/**
 * What xparse does between reading a macro's arguments and putting them in its body: embellishments in any order,
 * defaults that name other arguments, an environment's body, and processors.
 */

const stages = new Slot(() => ({ count: 0 }));

export const isOnly = (name: string, tokens: readonly Token[]): boolean =>
  tokens.length === 1 && tokens[0]?.kind === 'command' && tokens[0].text === name;

/** Cuts at characters, or at a single token such as `\\` or `&`, outside braces. */
function cutAt(tokens: readonly Token[], separator: readonly Token[], limit = Infinity): Token[][] {
  const [mark] = separator;
  if (!mark) return units(tokens);
  if (mark.kind !== 'command' && mark.kind !== 'align') return splitAt(tokens, stringify(separator), limit);
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'open') depth++;
    else if (token.kind === 'close') depth--;
    if (depth === 0 && parts.length < limit && token.kind === mark.kind && token.text === mark.text) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

function processed(processor: readonly Token[], tokens: readonly Token[], at: Token): readonly Token[] {
  const [command = [], ...settings] = units(processor);
  const name = stringify(command);
  const split = (separator: readonly Token[] = [], limit?: number) =>
    cutAt(tokens, separator, limit).map((item) => unbrace(trim(item)));
  if (name === '\\ReverseBoolean') return [makeToken('command', isOnly(TRUE, tokens) ? FALSE : TRUE, at)];
  if (isOnly(NO_VALUE, tokens)) return tokens;
  if (name === '\\TrimSpaces') return trim(tokens);
  if (name === '\\SplitList') return split(settings[0]).flatMap((item) => grouped(item, at));
  if (name !== '\\SplitArgument') return tokens;
  const count = Math.min(9, Number(stringify(settings[0] ?? [])) || 0) + 1;
  const items = split(settings[1], count);
  return Array.from({ length: count }, (_, index) => items[index] ?? [makeToken('command', NO_VALUE, at)]).flatMap(
    (item) => grouped(item, at),
  );
}

function readAll(parser: Parser, parameters: readonly MacroParameter[], call: Token): (readonly Token[] | undefined)[] {
  const given: (readonly Token[] | undefined)[] = [];
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index];
    if (!parameter || given[index]) continue;
    if (parameter.takesBody) {
      const body = readEnvironmentBody(parser, parser.tree.top.name ?? call.text);
      given[index] = parameter.tight ? body : trim(body);
      continue;
    }
    const tokens = readArgument(parser, parameter, call);
    given[index] = parameter.format === 'flag' ? [makeToken('command', tokens ? TRUE : FALSE, call)] : tokens;
    // After one embellishment, those before it in the same run have another chance.
    while (tokens && parameter.format === 'embellishment' && parameters[index]?.format === 'embellishment') index--;
  }
  return given;
}

const needsStage = (parameters: readonly MacroParameter[]) =>
  parameters.filter(({ format }) => format === 'embellishment').length > 1 ||
  parameters.some(
    ({ processors, takesBody, fallback }) =>
      processors || takesBody || fallback?.some(({ kind }) => kind === 'parameter'),
  );

/** The macro itself, or one that hands its work to a command that no author can name. */
export function withProcessing(
  parser: Parser,
  macro: Macro & { parameters: readonly MacroParameter[] },
  at: Token,
): Macro {
  const parameters: readonly MacroParameter[] = macro.parameters;
  if (!needsStage(parameters)) return macro;
  const name = `arguments ${++parser.state.get(stages).count}`;
  const declaration: Declaration = {
    expand({ token }) {
      const call = token.via?.call ?? token;
      const via = token.via ?? expansionOf(macro, call);
      const read = readAll(parser, parameters, call);
      const filled = (index: number, others: readonly (readonly Token[])[]) => {
        const { fallback, optional } = parameters[index] ?? {};
        if (read[index] || !fallback) return read[index] ?? (optional ? [makeToken('command', NO_VALUE, call)] : []);
        return substitute(macroBody(fallback), others, via);
      };
      const first = parameters.map((_, index) => filled(index, []));
      const given = parameters.map(({ processors = [] }, index) =>
        processors.reduceRight<readonly Token[]>(
          (tokens, processor) => processed(processor, tokens, call),
          filled(index, first),
        ),
      );
      return [makeToken('command', `${name} read`, token), ...given.flatMap((tokens) => grouped(tokens, token))];
    },
  };
  parser.meanings.set(name, { kind: 'command', name, library: 'definitions', declaration }, true);
  parser.meanings.set(`${name} read`, { ...macro, parameters: parameters.map(() => macroParameter()) }, true);
  return { ...macro, parameters: [], body: [makeToken('command', name, at)] };
}
