import { type Declaration, each, fromTable, type Library } from '../library/declaration.ts';
import { define, meaningToCopy, whileDefining } from '../library/definitions.ts';
import { readGroup, readRequired } from '../parse/arguments.ts';
import { expandAll } from '../parse/expanding.ts';
import { macroBody, macroParameter } from '../parse/macros.ts';
import type { Macro } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import {
  characterOf,
  dimensionOf,
  getRegister,
  isPageMeasure,
  readInteger,
  scaled,
  setRegister,
  sum,
  takeKeyword,
  ZERO,
} from '../parse/quantities.ts';
import { prefixes, type Register, readRegisterValue, registerToken, takePrefixes } from '../parse/registers.ts';
import { isInternal, isStructural } from '../parse/restating.ts';
import { Slot } from '../parse/scope.ts';
import type { Parameter } from '../parse/signature.ts';
import { isControl, keyOf, makeToken, splitFirst, startsWith, type Token, trim } from '../parse/token.ts';
import { SourceFile } from '../source/file.ts';

/** TeX's ways of giving a name a meaning or a value. */

export function readControl(parser: Parser): Token | undefined {
  parser.input.skipSpaces();
  const token = parser.input.next();
  // `~`, and a character that is active only in formulas, arrive as text.
  return token?.kind === 'text'
    ? makeToken('active', token.text, token)
    : token && isControl(token)
      ? token
      : undefined;
}

/** What stands between the name and the body of a `\def`. */
function readPattern(parser: Parser): Pick<Macro, 'parameters' | 'prefix'> & { open?: Token } {
  const prefix: Token[] = [];
  const delimiters: Token[][] = [];
  let token = parser.input.next();
  for (; token && token.kind !== 'open'; token = parser.input.next()) {
    if (token.kind !== 'parameter') (delimiters.at(-1) ?? prefix).push(token);
    else if (parser.input.peek()?.kind === 'open') delimiters.at(-1)?.push(makeToken('open', '{', token));
    else if (parser.input.next()) delimiters.push([]);
  }
  const parameters = delimiters.map(
    (until): Parameter => macroParameter(until.length > 0 ? { format: 'until', until } : {}),
  );
  return { parameters, prefix, open: token };
}

const definition = ({ expands, global }: { expands: boolean; global: boolean }): Declaration => ({
  read(_, parser) {
    const asked = takePrefixes(parser);
    const name = readControl(parser);
    const { open, ...pattern } = readPattern(parser);
    const tokens = open ? whileDefining(parser, () => readGroup(parser, open)) : [];
    const macro: Macro = {
      kind: 'macro',
      ...pattern,
      body: macroBody(expands ? expandAll(parser, tokens, false, true) : tokens),
      robust: asked.robust,
    };
    // Authors set this to give the next \label a text of their own.
    if (name?.text === '@currentlabel') parser.counters.aim('', parser.expandAll(tokens));
    else if (name) define(parser, name, macro, 'declare', global || asked.global);
  },
});

function readRegister(parser: Parser): Register | undefined {
  parser.peekExpanded(true);
  const token = readControl(parser);
  const meaning = token && parser.meaningOf(token);
  return meaning?.kind === 'register' ? meaning : undefined;
}

const arithmetic = (operation: 'advance' | 'multiply' | 'divide'): Declaration => ({
  read(_, parser) {
    const { global } = takePrefixes(parser);
    const register = readRegister(parser) ?? { kind: 'register', name: 'unknown register', holds: 'length' };
    takeKeyword(parser, 'by');
    const before = getRegister(parser, register.name);
    const factor = () => (operation === 'multiply' ? (readInteger(parser) ?? 1) : 1 / (readInteger(parser) || 1));
    const after =
      operation === 'advance' ? sum(before, readRegisterValue(parser, register) ?? ZERO) : scaled(before, factor());
    if (isPageMeasure(register.name)) return;
    setRegister(
      parser,
      register.name,
      register.holds === 'integer' ? [Math.trunc(after[0] * (1 + Number.EPSILON)), 0, 0] : after,
      global,
    );
  },
});

const changesLength = (adds: boolean): Declaration => ({
  signature: '{name:tokens} {value:tokens}',
  read(call, parser) {
    const register = parser.input.within(call.tokens('name'), () => readRegister(parser));
    if (!register) return;
    const value = dimensionOf(parser, call.tokens('value'));
    if (isPageMeasure(register.name)) return;
    const { global } = takePrefixes(parser);
    setRegister(parser, register.name, adds ? sum(getRegister(parser, register.name), value) : value, global);
  },
});

const BUNDLED: Token = {
  kind: 'command',
  text: '',
  file: new SourceFile('', '', true),
  start: 0,
  end: 0,
  via: undefined,
};

const FAMILIES = { count: 'integer', dimen: 'length', skip: 'length', muskip: 'length', toks: 'tokens' } as const;
const ALLOCATORS = {
  newcount: 'integer',
  newdimen: 'length',
  newskip: 'length',
  newmuskip: 'length',
  newlength: 'length',
  newtoks: 'tokens',
} as const;

/** The name that `\newcount` and its kin are given, with or without braces. */
const readNewName = (parser: Parser) => trim(readRequired(parser) ?? [])[0]?.text;

/** A command such as `\newbox`, which gives each name the next number after `reserved`. */
export function numbering(reserved: number): Declaration {
  const allocated = new Slot(() => ({ last: reserved }));
  return {
    read(_, parser) {
      const name = readNewName(parser);
      if (!name) return;
      parser.meanings.set(name, { kind: 'register', name, holds: 'integer' }, true);
      setRegister(parser, name, [++parser.state.get(allocated).last, 0, 0], true);
    },
  };
}

/** Sets `\ifname`, and gives it `\nametrue` and `\namefalse` if it is new. */
export function defineConditional(parser: Parser, name: string, value: boolean): void {
  const isNew = !parser.meanings.get(`${name}true`) || !parser.meanings.get(`if${name}`);
  parser.meanings.set(`if${name}`, parser.original(`if${value}`), isNew);
  if (!isNew) return;
  for (const setting of ['true', 'false']) {
    const body = ['let', `if${name}`, `if${setting}`].map((text) => ({ ...BUNDLED, text }));
    parser.meanings.set(name + setting, { kind: 'macro', parameters: [], body }, true);
  }
}

export const assignments: Library = {
  name: 'TeX assignments',
  texOnly: true,
  portable: ['newlength', 'setlength', 'addtolength'],
  commands: {
    def: definition({ expands: false, global: false }),
    gdef: definition({ expands: false, global: true }),
    ...each('edef protected@edef', definition({ expands: true, global: false })),
    ...each('xdef protected@xdef', definition({ expands: true, global: true })),
    immediate: {},
    ...fromTable({ global: { global: true }, protected: { robust: true }, long: {}, outer: {} }, (asked) => ({
      read(call, parser) {
        Object.assign(parser.state.get(prefixes), asked);
        parser.peekExpanded(true);
        parser.input.skipSpaces();
        const assignment = parser.input.nextRun();
        if (assignment) parser.nested(call.token, () => parser.digest(assignment));
        takePrefixes(parser);
      },
    })),
    let: {
      read(_, parser) {
        const { input } = parser;
        const { global } = takePrefixes(parser);
        const name = readControl(parser);
        if (startsWith(input.peek(true), '=')) {
          input.skipSpaces();
          input.next();
        }
        input.skipSpaces();
        const original = input.next();
        if (!name || !original) return;
        if (original.kind === 'command' && !parser.meaningOf(original)) parser.supply?.(original.text, false);
        const undefines =
          original.kind === 'command' && /undefined/i.test(original.text) && !parser.meaningOf(original);
        // Clearing one of finl's own commands only makes room for a restatement, which must find it still there.
        if ((undefines || original.text === 'relax') && isStructural(parser, name.text)) return;
        // `\let\c@equation\c@theorem` makes two counters one.
        if ([name, original].every(({ text }) => text.startsWith('c@') && parser.counters.has(text.slice(2))))
          return parser.counters.share(name.text.slice(2), original.text.slice(2));
        const current = parser.meaningOf(name)?.kind;
        const unknownInternal = !undefines && isInternal(original.text) && !parser.meaningOf(original);
        if (unknownInternal && (current === 'command' || current === 'environment')) return;
        parser.meanings.set(keyOf(name), undefines ? undefined : meaningToCopy(parser, original), global);
      },
    },
    futurelet: {
      read(_, parser) {
        const [name, first, second] = [readControl(parser), parser.input.next(), parser.input.peek()];
        if (name && second) parser.meanings.set(keyOf(name), meaningToCopy(parser, splitFirst(second)[0]));
        if (first) parser.input.push([first]);
      },
    },
    ...each('chardef mathchardef', {
      read(call, parser) {
        const { global } = takePrefixes(parser);
        const name = readControl(parser);
        takeKeyword(parser, '=');
        const token = makeToken('literal', characterOf(readInteger(parser)) || '\0', call.token);
        if (name) parser.meanings.set(keyOf(name), { kind: 'token', token }, global);
      },
    }),
    ...fromTable(ALLOCATORS, (holds) => ({
      read(_, parser) {
        const name = readNewName(parser);
        if (name) parser.meanings.set(name, { kind: 'register', name, holds }, true);
      },
    })),
    ...fromTable(FAMILIES, (holds, family) => ({
      expand: (call, parser) => [registerToken(parser, `${family} ${readInteger(parser) ?? 0}`, holds, call.token)],
    })),
    newif: {
      read(_, parser) {
        const name = readNewName(parser)?.slice(2) ?? '';
        parser.meanings.set(`if${name}`, undefined, true);
        defineConditional(parser, name, false);
      },
    },
    ...fromTable({ countdef: 'count', dimendef: 'dimen', skipdef: 'skip', toksdef: 'toks' } as const, (family) => ({
      read(_, parser) {
        const name = readControl(parser);
        takeKeyword(parser, '=');
        const register = {
          kind: 'register',
          name: `${family} ${readInteger(parser) ?? 0}`,
          holds: FAMILIES[family],
        } as const;
        if (name) parser.meanings.set(keyOf(name), register);
      },
    })),
    advance: arithmetic('advance'),
    multiply: arithmetic('multiply'),
    divide: arithmetic('divide'),
    setlength: changesLength(false),
    addtolength: changesLength(true),
    ...each('numexpr dimexpr glueexpr', {}),
  },
};
