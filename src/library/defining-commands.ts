import { definitionBody } from '../parse/argument-values.ts';
import { readRequired } from '../parse/arguments.ts';
import { macroBody } from '../parse/macros.ts';
import type { Macro } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import type { Parameter } from '../parse/signature.ts';
import { grouped, isControl, makeToken, placeOf, slice, stringify, type Token, trim } from '../parse/token.ts';
import { argumentCommands } from './argument-commands.ts';
import { type Declaration, fromTable, type Library } from './declaration.ts';
import {
  define,
  defineEnvironment,
  type Intent,
  meaningToCopy,
  readBody,
  readCountedParameters,
  whileDefining,
} from './definitions.ts';
import { withProcessing } from './macro-processing.ts';
import { type MacroParameter, readMacroSignature } from './macro-signature.ts';

/** `\newcommand`, `\NewDocumentCommand` and their kin. */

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
    ...argumentCommands,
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
