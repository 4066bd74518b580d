import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { makeToken } from '../parse/token.ts';
import { type Declaration, fromTable, type Library } from './declaration.ts';

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 100_000;
const NOTE_SYMBOLS = ['*', '†', '‡', '§', '¶', '‖', '**', '††', '‡‡'];

export function roman(value: number): string {
  if (value > LARGEST_ROMAN) return String(value);
  let numeral = '';
  let left = value;
  for (const [digit, worth] of ROMAN) for (; left >= worth; left -= worth) numeral += digit;
  return numeral;
}

/** a to z, then aa, ab… */
const letters = (value: number): string =>
  value < 1 ? '' : letters(Math.floor((value - 1) / 26)) + String.fromCharCode(97 + ((value - 1) % 26));

export const NUMERALS: Readonly<Record<string, (value: number) => string>> = {
  arabic: String,
  roman,
  Roman: (value) => roman(value).toUpperCase(),
  alph: letters,
  Alph: (value) => letters(value).toUpperCase(),
  fnsymbol: (value) => NOTE_SYMBOLS[value - 1] ?? String(value),
};

/** The counter that a call names. One that does not exist is reported, and then made. */
function counterOf(call: RawCall, parser: Parser): string {
  const name = call.text('counter');
  if (!parser.counters.has(name)) {
    parser.diagnostics.fault(
      'counter-undefined',
      `There is no counter ${name}`,
      call.place,
      `Declare it with \\newcounter{${name}}.`,
    );
    parser.counters.define(name);
  }
  return name;
}

const within = (resets: boolean): Declaration => ({
  signature: '*star [numerals:tokens] {counter:tokens} {parent:tokens}',
  read(call, parser) {
    const [name, parent] = [counterOf(call, parser), call.text('parent')];
    parser.counters.resetWithin(name, parent, resets);
    if (!call.has('star')) parser.counters.format(name, resets ? parent : undefined, call.tokens('numerals')[0]?.text);
  },
});

export const counters: Library = {
  name: 'counters',
  commands: {
    ...fromTable(NUMERALS, (numeral) => ({
      signature: '{counter:tokens}',
      expand: (call, parser) => numeral(parser.counters.value(call.text('counter'))),
    })),
    newcounter: {
      signature: '{counter:tokens} [parent:tokens]',
      read: (call, parser) => parser.counters.define(call.text('counter'), call.text('parent')),
    },
    setcounter: {
      signature: '{counter:tokens} {value:tokens}',
      read(call, parser) {
        const [name, value] = [counterOf(call, parser), call.integer('value')];
        parser.counters.set(name, value);
        if (name === 'page') parser.input.push(parser.tokenize(String.raw`\finl@folio{#1}`, String(value)));
      },
    },
    addtocounter: {
      signature: '{counter:tokens} {value:tokens}',
      read(call, parser) {
        const name = counterOf(call, parser);
        parser.counters.set(name, parser.counters.value(name) + call.integer('value'));
      },
    },
    stepcounter: {
      signature: '{counter:tokens}',
      read: (call, parser) => parser.counters.step(counterOf(call, parser)),
    },
    refstepcounter: {
      signature: '{counter:tokens}',
      read(call, parser) {
        parser.counters.refStep(counterOf(call, parser), call.token);
      },
    },
    value: {
      signature: '{counter:tokens}',
      expand: (call, parser) => [makeToken('command', `c@${counterOf(call, parser)}`, call.token)],
    },
    counterwithin: within(true),
    numberwithin: within(true),
    counterwithout: within(false),
  },
};
