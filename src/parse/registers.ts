import { readRequired } from './arguments.ts';
import type { Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import { type Dimension, isPageMeasure, readGlue, readInteger, setRegister, takeKeyword } from './quantities.ts';
import { Slot } from './scope.ts';
import { makeToken, type Token } from './token.ts';

export type Register = Extract<Meaning, { kind: 'register' }>;

/** What `\global` and `\protected` ask of the assignment after them. */
export const prefixes = new Slot(() => ({ global: false, robust: false }));
export const tokenRegisters = new Slot(() => new Map<string, readonly Token[]>());

export function takePrefixes(parser: Parser): { global: boolean; robust: boolean } {
  const pending = parser.state.get(prefixes);
  const taken = { ...pending };
  pending.global = false;
  pending.robust = false;
  return taken;
}

export function readRegisterValue(parser: Parser, { holds }: Register): Dimension | undefined {
  if (holds === 'length') return readGlue(parser);
  const integer = readInteger(parser);
  return integer === undefined ? undefined : [integer, 0, 0];
}

/** `\parindent=0pt`, with or without its `=`. */
export function assignRegister(parser: Parser, register: Register): void {
  const { global } = takePrefixes(parser);
  takeKeyword(parser, '=');
  if (register.holds === 'tokens') {
    const ahead = parser.peekExpanded(true);
    const other = ahead && parser.meaningOf(ahead);
    const values = parser.state.get(tokenRegisters);
    const tokens = ahead?.kind === 'open' || other?.kind === 'register' ? (readRequired(parser) ?? []) : [];
    values.set(register.name, other?.kind === 'register' ? (values.get(other.name) ?? []) : tokens);
    return;
  }
  const value = readRegisterValue(parser, register);
  if (value && !isPageMeasure(register.name)) setRegister(parser, register.name, value, global);
}

/** Declares registers by name, given with spaces between. */
export function defineRegisters(parser: Parser, holds: Register['holds'], names: string, value?: Dimension): void {
  for (const name of names.trim().split(/\s+/)) {
    parser.meanings.set(name, { kind: 'register', name, holds }, true);
    if (value) setRegister(parser, name, value, true);
  }
}

/** A token for a register that has no name of its own, such as `\count3` or `\wd0`. */
export function registerToken(
  parser: Parser,
  name: string,
  holds: Register['holds'],
  at: Token,
  value?: Dimension,
): Token {
  if (!parser.meanings.get(name)) parser.meanings.set(name, { kind: 'register', name, holds }, true);
  if (value) setRegister(parser, name, value, true);
  return makeToken('command', name, at);
}
