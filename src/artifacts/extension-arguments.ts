import { definitionBody, jsonOf, parseArgument, withoutSpaces } from '../parse/argument-values.ts';
import { keyValues } from '../parse/key-value.ts';
import { NO_VALUE } from '../parse/macros.ts';
import type { Meaning } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import type { Parameter, ParameterType } from '../parse/signature.ts';
import { placeOf, stringify, type Token, trim } from '../parse/token.ts';
import { parseYaml } from './data-file.ts';
import type { KeptArgument, WireArgument } from './protocol.ts';

/** Turns arguments into the JSON that an extension is given. */

export type BodyKind = 'parsed' | 'math' | 'verbatim' | 'yaml';

/** Parsed arguments stay here as tokens, and an extension gives them back by number, at once or in a later call. */
export const keptArguments = new Slot<{ tokens: readonly Token[]; isMath: boolean }[]>(() => []);

export const EXTENSION_LIBRARY = 'extension ';
export const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

/** An extension may count or remember, so it runs only when its turn comes. */
const waitsItsTurn = (meaning: Meaning | undefined) =>
  meaning?.kind === 'command' && meaning.library.startsWith(EXTENSION_LIBRARY);

/** Definitions change what later names mean, so expanding stops at the first. */
const DEFINES = /^(?:New|Renew|Provide|Declare|(?:re)?new|provide)/;

function withMacrosExpanded(parser: Parser, tokens: readonly Token[]): Token[] {
  return parser.input.within(tokens, () => {
    const output: Token[] = [];
    let expanding = true;
    for (let token = parser.input.nextRun(true); token; token = parser.input.nextRun(true)) {
      const meaning = parser.meaningOf(token);
      if (meaning?.kind === 'command' && DEFINES.test(meaning.name)) expanding = false;
      if (!expanding || waitsItsTurn(meaning) || !parser.expand(token, meaning)) output.push(token);
    }
    return output;
  });
}

function charactersOf(token: Token): string {
  if (token.kind === 'command') return /^[_#%&$~{} ]$/.test(token.text) ? token.text : '';
  if (token.kind === 'space' || token.kind === 'par') return ' ';
  return token.kind === 'open' || token.kind === 'close' || token.kind === 'math' ? '' : token.text;
}

function keep(parser: Parser, written: readonly Token[], type: ParameterType): KeptArgument {
  let tokens = type === 'definition' ? definitionBody(written) : written;
  let shown = type === 'definition' ? tokens : withMacrosExpanded(parser, tokens);
  if (type === 'nospace') tokens = shown = withoutSpaces(shown);
  const text = shown.map(charactersOf).join('').replace(/ +/g, ' ').trim().normalize('NFC');
  return {
    kept: parser.state.get(keptArguments).push({ tokens, isMath: type === 'math' }) - 1,
    text: type === 'math' ? text.replaceAll(' ', '') : text,
    source: stringify(shown).trim().normalize('NFC'),
  };
}

function keysOf(parser: Parser, tokens: readonly Token[], call: Token): WireArgument | undefined {
  const entries = [...keyValues(parser, tokens)];
  const wrong = entries.find(([key]) => !IDENTIFIER.test(key));
  if (!wrong) return { keys: entries.map(([key, value]) => [key, keep(parser, trim(value), 'parsed')]) };
  const message = `\\${call.text} expects keys and values here, and "${wrong[0]}" is not a key`;
  const hint = 'Write key = value, with commas between. A key is a word of letters, digits and _.';
  parser.diagnostics.error('argument-invalid', message, placeOf(trim(tokens)[0] ?? call), hint);
  return undefined;
}

/** Nothing if the argument is missing or wrong, which has then been reported. */
export function wireArgument(parser: Parser, call: RawCall, parameter: Parameter): WireArgument | undefined {
  const { name, type, format, optional } = parameter;
  const tokens = call.tokens(name);
  const leftOut =
    !call.has(name) || (tokens.length === 1 && tokens[0]?.kind === 'command' && tokens[0].text === NO_VALUE);
  if (format === 'flag') return { value: !leftOut };
  if (leftOut && optional) return {};
  if (!call.has(name)) return undefined;
  if (type === 'keyvalue') return keysOf(parser, leftOut ? [] : tokens, call.token);
  if (type === 'parsed' || type === 'math' || type === 'nospace' || type === 'definition')
    return keep(parser, tokens, type);
  // A macro may stand for the whole of a JSON argument.
  const [head] = type === 'json' && jsonOf(stringify(tokens)) === undefined ? stringify(tokens).trim().split('\n') : [];
  const read = head?.startsWith('\\') ? withMacrosExpanded(parser, parser.tokenize(head)) : tokens;
  const value = parseArgument(parser, name, { tokens: read, type }, call.token)[0]?.value;
  return value === undefined ? undefined : { value };
}

export function wireBody(parser: Parser, call: RawCall, kind: BodyKind): WireArgument | undefined {
  const tokens = call.tokens('body');
  if (kind === 'parsed' || kind === 'math') return keep(parser, tokens, kind);
  const text = stringify(tokens).normalize('NFC');
  if (kind === 'verbatim') return { value: text };
  const parsed = parseYaml(text);
  // Through JSON, so that JavaScript is given no more than Python is.
  if ('value' in parsed) return { value: JSON.parse(JSON.stringify(parsed.value ?? null)) };
  const place = placeInBody(tokens[0] ?? call.token, text, parsed.offset);
  parser.diagnostics.error('yaml-invalid', `Expected YAML: ${parsed.problem}`, place);
  return undefined;
}

/** The body has lost its first line end and its indentation. */
function placeInBody(body: Token, text: string, offset: number) {
  const before = text.slice(0, Math.min(offset, text.trimEnd().length)).split('\n');
  const typed = body.file.text.slice(body.start, body.end).split(/(?<=\n)/);
  const index = before.length - (typed[0]?.trim() ? 1 : 0);
  const lost = (typed[index] ?? '').trimEnd().length - (text.split('\n')[before.length - 1] ?? '').trimEnd().length;
  const at = body.start + typed.slice(0, index).join('').length + Math.max(0, lost) + (before.at(-1)?.length ?? 0);
  return placeOf({ ...body, start: Math.min(at, body.end), end: Math.min(at, body.end) });
}
