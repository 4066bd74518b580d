import { type Declaration, each, fromTable, type Library } from '../library/declaration.ts';
import { define, meaningToCopy, whileDefining } from '../library/definitions.ts';
import { readGroup, readRequired } from '../parse/arguments.ts';
import { macroBody, macroParameter } from '../parse/macros.ts';
import type { Macro } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import {
  dimensionOf,
  getRegister,
  readInteger,
  scaled,
  setRegister,
  sum,
  takeKeyword,
  ZERO,
} from '../parse/quantities.ts';
import { prefixes, type Register, readRegisterValue, takePrefixes } from '../parse/registers.ts';
import type { Parameter } from '../parse/signature.ts';
import { isControl, keyOf, makeToken, startsWith, type Token, trim } from '../parse/token.ts';

/** TeX's ways of giving a name a meaning or a value. */

export function readControl(parser: Parser): Token | undefined {
  parser.input.skipSpaces();
  const token = parser.input.next();
  // `\catcode` is not followed, so a character that a manuscript has made active may arrive as text.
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
      body: macroBody(expands ? parser.expandAll(tokens) : tokens),
      robust: asked.robust,
    };
    if (name) define(parser, name, macro, 'declare', global || asked.global);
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
    // The page's own measures are the style's: widths stay shares of the line.
    if (/^(text|line|column|paper)(width|height)$|^[hv]size$/.test(register.name)) return;
    setRegister(parser, register.name, adds ? sum(getRegister(parser, register.name), value) : value);
  },
});

const ALLOCATORS = {
  newcount: 'integer',
  newdimen: 'length',
  newskip: 'length',
  newmuskip: 'length',
  newlength: 'length',
  newtoks: 'tokens',
} as const;

export const characterOf = (code: number | undefined): string =>
  code && code > 0 && code <= 0x10ffff ? String.fromCodePoint(code).toWellFormed() : '';

export const assignments: Library = {
  name: 'TeX assignments',
  texOnly: true,
  commands: {
    def: definition({ expands: false, global: false }),
    gdef: definition({ expands: false, global: true }),
    ...each('edef protected@edef', definition({ expands: true, global: false })),
    ...each('xdef protected@xdef', definition({ expands: true, global: true })),
    ...each('long outer immediate', {}),
    ...fromTable({ global: 'global', protected: 'robust' } as const, (prefix) => ({
      read(_, parser) {
        const ahead = parser.peekExpanded(true);
        const meaning = ahead && parser.meaningOf(ahead);
        const assigns =
          meaning?.kind === 'register' || (meaning?.kind === 'command' && /^(TeX assignments)$/.test(meaning.library));
        parser.state.get(prefixes)[prefix] = assigns;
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
        const undefines = original.kind === 'command' && /^@?undefined$/.test(original.text);
        parser.meanings.set(keyOf(name), undefines ? undefined : meaningToCopy(parser, original), global);
      },
    },
    futurelet: {
      read(_, parser) {
        const [name, first, second] = [readControl(parser), parser.input.next(), parser.input.next()];
        if (name && second) parser.meanings.set(keyOf(name), meaningToCopy(parser, second));
        parser.input.push([first, second].filter((token) => token !== undefined));
      },
    },
    ...each('chardef mathchardef', {
      read(call, parser) {
        const { global } = takePrefixes(parser);
        const name = readControl(parser);
        takeKeyword(parser, '=');
        const token = makeToken('literal', characterOf(readInteger(parser)), call.token);
        if (name) parser.meanings.set(keyOf(name), { kind: 'token', token }, global);
      },
    }),
    ...fromTable(ALLOCATORS, (holds) => ({
      read(_, parser) {
        const name = trim(readRequired(parser) ?? [])[0]?.text;
        if (name) parser.meanings.set(name, { kind: 'register', name, holds }, true);
      },
    })),
    ...fromTable({ count: 'integer', dimen: 'length', skip: 'length', toks: 'tokens' } as const, (holds, family) => ({
      expand(call, parser) {
        const name = `${family} ${readInteger(parser) ?? 0}`;
        parser.meanings.set(name, { kind: 'register', name, holds }, true);
        return [makeToken('command', name, call.token)];
      },
    })),
    newif: {
      read(_, parser) {
        const name = readControl(parser)?.text.slice(2) ?? '';
        parser.execute(
          String.raw`\expandafter\gdef\csname #1true\endcsname{\expandafter\let\csname if#1\endcsname\iftrue}%
            \expandafter\gdef\csname #1false\endcsname{\expandafter\let\csname if#1\endcsname\iffalse}%
            \global\csname #1false\endcsname`,
          name,
        );
      },
    },
    advance: arithmetic('advance'),
    multiply: arithmetic('multiply'),
    divide: arithmetic('divide'),
    setlength: changesLength(false),
    addtolength: changesLength(true),
    ...each('numexpr dimexpr glueexpr', {}),
  },
};
