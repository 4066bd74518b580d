import { definitionBody } from '../parse/argument-values.ts';
import { readArgument, readRequired } from '../parse/arguments.ts';
import { FALSE, macroBody, macroParameter, NO_VALUE, TRUE } from '../parse/macros.ts';
import type { Macro, Meaning } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { isAppearance } from '../parse/restating.ts';
import type { Parameter } from '../parse/signature.ts';
import {
  grouped,
  isControl,
  keyOf,
  makeToken,
  placeOf,
  slice,
  stringify,
  type Token,
  trim,
  units,
} from '../parse/token.ts';
import { type Declaration, fromTable, type Library } from './declaration.ts';
import { isOnly, withProcessing } from './macro-processing.ts';
import { type MacroParameter, readMacroSignature } from './macro-signature.ts';

const ENVIRONMENT_NAME = /^[\p{ID_Start}_]\p{ID_Continue}*\*?$/u;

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

/** The `_helper` of a name that is written without braces. */
function readBareTail({ input, isTex }: Parser, name: Token): string {
  const ahead = input.peek();
  const follows = !isTex && ahead?.kind === 'text' && ahead.start === name.end;
  const tail = follows && /^(?:_[\p{L}\p{M}]*)+/u.exec(ahead.text)?.[0];
  if (!tail) return '';
  input.nextRun();
  if (tail.length < ahead.text.length) input.giveBack(slice(ahead, tail.length));
  return tail;
}

/** The command being defined. In finl its name may go on with `_`. */
function readName(parser: Parser, call: RawCall): Token | undefined {
  const [first, ...rest] = trim(whileDefining(parser, () => readRequired(parser)) ?? []);
  if (first && isControl(first)) {
    const tail = stringify(rest) || readBareTail(parser, first);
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

/** Reports a `#2` in the body of a macro with one parameter. */
function checked(parser: Parser, body: Token[], count: number): Token[] {
  const beyond = !parser.isTex && body.find(({ kind, text }) => kind === 'parameter' && Number(text) > count);
  if (beyond) {
    const message = `There is no parameter #${beyond.text} here: expected ${count === 0 ? 'none' : `at most #${count}`}`;
    const hint = 'Declare it in the signature. In a definition inside a definition, write ##1.';
    parser.diagnostics.error('signature-invalid', message, placeOf(beyond), hint);
  }
  return body;
}

function documentBody(
  parser: Parser,
  tokens: readonly Token[],
  parameters: readonly Parameter[],
): Pick<Macro, 'body' | 'underscores'> {
  if (parser.isTex) return { body: macroBody(tokens) };
  const body = checked(parser, macroBody(definitionBody(tokens)), parameters.length);
  return { body, underscores: body.some((token) => token.kind === 'text' && token.text.startsWith('_')) };
}

/** The signature, which finl lets an author leave out, and then `count` bodies. */
function readSignedBodies(parser: Parser, call: RawCall, count: number): [MacroParameter[], Token[][]] {
  const groups = Array.from({ length: count }, () => readBody(parser, call));
  if (!parser.isTex && parser.input.peek(true)?.kind !== 'open') return [[], groups];
  const signature = readMacroSignature(parser, groups[0] ?? [], count > 1);
  if (Array.isArray(signature)) return [signature, [...groups.slice(1), readBody(parser, call)]];
  // In running text the group that follows may be just that.
  if (!parser.isTex && !parser.inPreamble) return [[], groups];
  parser.diagnostics.fault('signature-invalid', signature.message, placeOf(signature.at));
  const bodies = [...groups.slice(1), readBody(parser, call)];
  return [[], parser.isTex ? bodies : []];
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
  if (!parser.isTex && !at.file.bundled && !ENVIRONMENT_NAME.test(name)) {
    const hint = 'The name of an environment is a word of letters, digits and _, perhaps with a * after it.';
    parser.diagnostics.error('argument-invalid', `"${name}" cannot be the name of an environment`, placeOf(at), hint);
  }
  if (define(parser, makeToken('command', name, at), begin, intent)) parser.meanings.set(`end${name}`, end);
}

const counted = (intent: Intent, name: string): Declaration => ({
  signature: '*star',
  read(call, parser) {
    const token = readName(parser, call);
    const parameters = readCountedParameters(parser, call);
    const robust = name === 'DeclareRobustCommand' || parameters[0]?.optional;
    const body = checked(parser, macroBody(readBody(parser, call)), parameters.length);
    if (token) define(parser, token, { kind: 'macro', parameters, body, robust }, intent);
  },
});

const countedEnvironment = (intent: Intent): Declaration => ({
  signature: '*star {name:tokens}',
  read(call, parser) {
    const parameters = readCountedParameters(parser, call);
    const begin: Macro = {
      kind: 'macro',
      parameters,
      body: checked(parser, macroBody(readBody(parser, call)), parameters.length),
    };
    const end: Macro = { kind: 'macro', parameters: [], body: checked(parser, macroBody(readBody(parser, call)), 0) };
    defineEnvironment(parser, call.text('name'), call.token, begin, end, intent);
  },
});

const signed = (intent: Intent, name: string): Declaration => ({
  read(call, parser) {
    const token = readName(parser, call);
    const [parameters, [body = []]] = readSignedBodies(parser, call, 1);
    const robust = !name.includes('Expandable');
    const macro = { kind: 'macro', parameters, robust, ...documentBody(parser, body, parameters) } as const;
    if (token) define(parser, token, withProcessing(parser, macro, token), intent);
  },
});

const signedEnvironment = (intent: Intent): Declaration => ({
  signature: '{name:tokens}',
  read(call, parser) {
    const name = call.text('name');
    const [parameters, [opening = [], closing = []]] = readSignedBodies(parser, call, 2);
    const [begin, end] = [documentBody(parser, opening, parameters), documentBody(parser, closing, parameters)];
    // The closing code sees the arguments too, so the opening code sets it aside with them filled in.
    const at = call.token;
    const keep = [
      makeToken('command', 'finl@ending', at),
      ...grouped([makeToken('literal', name, at)], at),
      ...grouped(end.body, at),
    ];
    const macro = {
      kind: 'macro',
      parameters,
      body: [...keep, ...begin.body],
      underscores: begin.underscores,
    } as const;
    defineEnvironment(
      parser,
      name,
      at,
      withProcessing(parser, macro, at),
      { kind: 'macro', parameters: [], ...end },
      intent,
    );
  },
});

const copy = (intent: Intent): Declaration => ({
  read(call, parser) {
    const [token, original] = [readName(parser, call), readName(parser, call)];
    if (token && original) define(parser, token, meaningToCopy(parser, original), intent);
  },
});

/** `\IfBooleanTF`, `\IfBooleanT` and `\IfBooleanF`. */
function tests(
  stem: string,
  holds: (tokens: readonly Token[], parser: Parser, call: RawCall) => boolean,
): Record<string, Declaration> {
  const signatures = {
    [`${stem}TF`]: '{yes:tokens} {no:tokens}',
    [`${stem}T`]: '{yes:tokens}',
    [`${stem}F`]: '{no:tokens}',
  };
  return fromTable(signatures, (branches) => ({
    signature: `{tested:tokens} ${branches}`,
    expand: (call, parser) => call.tokens(holds(trim(call.tokens('tested')), parser, call) ? 'yes' : 'no'),
  }));
}

function isTrue(tokens: readonly Token[], parser: Parser, call: RawCall): boolean {
  const word = parser.plainText(tokens);
  if (!parser.isTex && ![`\\${TRUE}`, `\\${FALSE}`, 'true', 'false'].includes(word)) {
    const message = `\\${call.token.text} expects a star's parameter, true or false`;
    parser.diagnostics.error('argument-invalid', message, call.place, 'To test an optional argument, use \\IfValueTF.');
  }
  return word === `\\${TRUE}` || word === 'true';
}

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
    ...tests('IfBoolean', isTrue),
    ...tests('IfNoValue', (tokens) => isOnly(NO_VALUE, tokens)),
    ...tests('IfValue', (tokens) => !isOnly(NO_VALUE, tokens)),
    ...tests('IfBlank', (tokens) => tokens.length === 0),
    ProcessList: {
      signature: '{items:tokens} {action:tokens}',
      expand: (call, _parser) =>
        units(call.tokens('items')).flatMap((item) => [...call.tokens('action'), ...grouped(item, call.token)]),
    },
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
