import { withoutSpaces } from '../parse/argument-values.ts';
import { readArgument, readRequired } from '../parse/arguments.ts';
import { FALSE, macroBody, macroParameter, NO_VALUE, TRUE } from '../parse/macros.ts';
import type { Macro, Meaning } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import type { Parameter } from '../parse/signature.ts';
import { isControl, keyOf, makeToken, placeOf, stringify, type Token, trim } from '../parse/token.ts';
import { type Declaration, fromTable, type Library } from './declaration.ts';
import { readMacroSignature } from './macro-signature.ts';

export type Intent = 'new' | 'renew' | 'provide' | 'declare';

/** Reads something that is kept for later, in which `#1` must stay a parameter. */
export function whileDefining<Result>(parser: Parser, read: () => Result): Result {
  const { defining } = parser;
  parser.defining = true;
  const result = read();
  parser.defining = defining;
  return result;
}

export const readBody = (parser: Parser, call: RawCall): Token[] =>
  whileDefining(parser, () => readArgument(parser, macroParameter({ name: 'body' }), call.token) ?? []);

/** Commands that finl must go on handling itself, whatever LaTeX internals a manuscript restates them with. */
function isAppearance(parser: Parser, name: string, meaning: Meaning): boolean {
  const current = parser.meanings.get(name);
  if (!parser.isTex || meaning.kind !== 'macro' || parser.here.file.bundled) return false;
  if (current?.kind !== 'command' && current?.kind !== 'environment' && current?.kind !== 'end') return false;
  const unknownInternal = (token: Token) =>
    token.kind === 'command' && /.@|@./.test(token.text) && !parser.meanings.get(token.text);
  const structural =
    /^(part|chapter|(sub)*section|(sub)?paragraph|maketitle|tableofcontents|caption|item|footnote)$/.test(name);
  return meaning.body.some(
    (token) => unknownInternal(token) || (structural && /^(@startsection|secdef)$/.test(token.text)),
  );
}

/** Gives a name a meaning, if the intent allows it. Says whether it did. */
export function define(
  parser: Parser,
  token: Token,
  meaning: Meaning,
  intent: Intent = 'declare',
  global = false,
): boolean {
  const name = keyOf(token);
  const current = parser.meaningOf(token);
  const taken = current !== undefined && !(current.kind === 'command' && current.name === 'relax');
  if (intent === 'provide' && taken) return false;
  // Only the author's own macros clash, so that a command added to finl never breaks a document that has its name.
  if (intent === 'new' && !parser.isTex && current?.kind === 'macro' && !current.body[0]?.file.bundled) {
    parser.diagnostics.error(
      'macro-defined',
      `\\${name} is already defined`,
      placeOf(token),
      'Use the Renew form to change it.',
    );
    return false;
  }
  if (isAppearance(parser, name, meaning)) return false;
  parser.meanings.set(name, meaning, global);
  return true;
}

/** What `\let` copies. A name that finl does not know may still be a symbol of mathematics. */
export function meaningToCopy(parser: Parser, token: Token): Meaning {
  if (!isControl(token)) return { kind: 'token', token };
  return parser.meaningOf(token) ?? { kind: 'foreign', name: token.text };
}

/** The command being defined. In finl its name may go on with `_`. */
function readName(parser: Parser, call: RawCall): Token | undefined {
  const [first, ...rest] = trim(whileDefining(parser, () => readRequired(parser)) ?? []);
  if (first && isControl(first)) {
    const tail = stringify(rest);
    return /^(_[\p{L}\p{M}]*)+$/u.test(tail) ? { ...first, text: (first.text + tail).normalize('NFC') } : first;
  }
  parser.diagnostics.fault(
    'argument-invalid',
    `\\${call.token.text} expects a command's name, such as {\\name}`,
    call.place,
  );
  return undefined;
}

const OPTIONAL = macroParameter({ format: 'delimited', open: '[', close: ']', optional: true });

/** LaTeX's `[2][default]`. */
export function readCountedParameters(parser: Parser, call: RawCall): Parameter[] {
  const written = readArgument(parser, OPTIONAL, call.token);
  const count = Number(parser.plainText(written ?? []));
  const fallback = written && whileDefining(parser, () => readArgument(parser, OPTIONAL, call.token));
  if (!Number.isInteger(count) || count < 0 || count > 9) {
    parser.diagnostics.fault('signature-invalid', 'Expected a number of parameters from 0 to 9', call.place);
    return [];
  }
  return Array.from({ length: count }, (_, index) =>
    index === 0 && fallback ? { ...OPTIONAL, fallback } : macroParameter(),
  );
}

/** In finl, spaces in a document command's body are ignored, and `~` is a space. */
function documentBody(parser: Parser, tokens: readonly Token[]): Pick<Macro, 'body' | 'underscores'> {
  if (parser.isTex) return { body: macroBody(tokens) };
  const body = macroBody(withoutSpaces(tokens)).map((token) =>
    token.kind === 'text' && token.text.includes('~') ? { ...token, text: token.text.replaceAll('~', ' ') } : token,
  );
  return { body, underscores: body.some((token) => token.kind === 'text' && token.text.startsWith('_')) };
}

/** The signature, which may be left out, and then `count` bodies. */
function readSignedBodies(parser: Parser, call: RawCall, count: number): [Parameter[], Token[][]] {
  const groups = Array.from({ length: count }, () => readBody(parser, call));
  const signature = readMacroSignature(parser, groups[0] ?? []);
  if (parser.input.peek(true)?.kind !== 'open') return [[], groups];
  if (Array.isArray(signature)) return [signature, [...groups.slice(1), readBody(parser, call)]];
  if (parser.isTex || (parser.inPreamble && parser.input.peek(true)?.kind === 'open')) {
    parser.diagnostics.fault('signature-invalid', signature.message, placeOf(signature.at));
    return [[], [...groups.slice(1), readBody(parser, call)]];
  }
  return [[], groups];
}

/** As in LaTeX, an environment is a pair of macros. */
export function defineEnvironment(
  parser: Parser,
  name: string,
  at: Token,
  begin: Macro,
  end: Macro,
  intent: Intent,
): void {
  if (define(parser, makeToken('command', name, at), begin, intent)) parser.meanings.set(`end${name}`, end);
}

const counted = (intent: Intent, name: string): Declaration => ({
  signature: '*star',
  read(call, parser) {
    const token = readName(parser, call);
    const parameters = readCountedParameters(parser, call);
    const robust = name === 'DeclareRobustCommand' || parameters[0]?.optional;
    const body = macroBody(readBody(parser, call));
    if (token) define(parser, token, { kind: 'macro', parameters, body, robust }, intent);
  },
});

const countedEnvironment = (intent: Intent): Declaration => ({
  signature: '*star {name:tokens}',
  read(call, parser) {
    const parameters = readCountedParameters(parser, call);
    const begin: Macro = { kind: 'macro', parameters, body: macroBody(readBody(parser, call)) };
    const end: Macro = { kind: 'macro', parameters: [], body: macroBody(readBody(parser, call)) };
    defineEnvironment(parser, call.text('name'), call.token, begin, end, intent);
  },
});

const signed = (intent: Intent, name: string): Declaration => ({
  read(call, parser) {
    const token = readName(parser, call);
    const [parameters, [body = []]] = readSignedBodies(parser, call, 1);
    const robust = !name.includes('Expandable');
    if (token) define(parser, token, { kind: 'macro', parameters, robust, ...documentBody(parser, body) }, intent);
  },
});

const signedEnvironment = (intent: Intent): Declaration => ({
  signature: '{name:tokens}',
  read(call, parser) {
    const name = call.text('name');
    const [parameters, [opening = [], closing = []]] = readSignedBodies(parser, call, 2);
    const [begin, end] = [documentBody(parser, opening), documentBody(parser, closing)];
    // The closing code sees the arguments too, so the opening code sets it aside with them filled in.
    const keep = parser.tokenize(String.raw`\finl@ending{#1}{#2}`, name, end.body);
    const macro: Macro = { kind: 'macro', parameters, body: [...keep, ...begin.body], underscores: begin.underscores };
    defineEnvironment(parser, name, call.token, macro, { kind: 'macro', parameters: [], ...end }, intent);
  },
});

const copy = (intent: Intent): Declaration => ({
  read(call, parser) {
    const [token, original] = [readName(parser, call), readName(parser, call)];
    if (token && original) define(parser, token, meaningToCopy(parser, original), intent);
  },
});

/** `\IfBooleanTF`, `\IfBooleanT` and `\IfBooleanF`. */
function tests(stem: string, holds: (tokens: readonly Token[]) => boolean): Record<string, Declaration> {
  const signatures = {
    [`${stem}TF`]: '{yes:tokens} {no:tokens}',
    [`${stem}T`]: '{yes:tokens}',
    [`${stem}F`]: '{no:tokens}',
  };
  return fromTable(signatures, (branches) => ({
    signature: `{tested:tokens} ${branches}`,
    expand: (call) => call.tokens(holds(trim(call.tokens('tested'))) ? 'yes' : 'no'),
  }));
}

const isOnly = (name: string) => (tokens: readonly Token[]) =>
  tokens.length === 1 && tokens[0]?.kind === 'command' && tokens[0].text === name;

const family = (stem: string): Record<string, Intent> => ({
  [`New${stem}`]: 'new',
  [`Renew${stem}`]: 'renew',
  [`Provide${stem}`]: 'provide',
  [`Declare${stem}`]: 'declare',
});

export const definitions: Library = {
  name: 'definitions',
  commands: {
    ...fromTable(
      { newcommand: 'new', renewcommand: 'renew', providecommand: 'provide', DeclareRobustCommand: 'declare' } as const,
      counted,
    ),
    ...fromTable(
      { newenvironment: 'new', renewenvironment: 'renew', provideenvironment: 'provide' } as const,
      countedEnvironment,
    ),
    ...fromTable({ ...family('DocumentCommand'), ...family('ExpandableDocumentCommand') }, signed),
    ...fromTable(family('DocumentEnvironment'), signedEnvironment),
    ...fromTable(family('CommandCopy'), copy),
    ...tests('IfBoolean', isOnly(TRUE)),
    ...tests('IfNoValue', isOnly(NO_VALUE)),
    ...tests('IfValue', (tokens) => !isOnly(NO_VALUE)(tokens)),
    ...tests('IfBlank', (tokens) => tokens.length === 0),
    [TRUE]: {},
    [FALSE]: {},
    [NO_VALUE]: {},
    'finl@ending': {
      signature: '{name:tokens} {body:tokens}',
      read(call, parser) {
        const current = parser.meanings.get(`end${call.text('name')}`);
        if (current?.kind === 'macro')
          parser.meanings.set(`end${call.text('name')}`, { ...current, body: call.tokens('body') });
      },
    },
  },
};
