import { readRequired } from './arguments.ts';
import type { Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import { type Dimension, readGlue, readInteger, setRegister, takeKeyword } from './quantities.ts';
import { Slot } from './scope.ts';
import type { Token } from './token.ts';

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
    if (parser.peekExpanded(true)?.kind === 'open')
      parser.state.get(tokenRegisters).set(register.name, readRequired(parser) ?? []);
    return;
  }
  const value = readRegisterValue(parser, register);
  if (value) setRegister(parser, register.name, value, global);
}

/** Declares registers by name, given with spaces between. */
export function defineRegisters(parser: Parser, holds: Register['holds'], names: string, value?: Dimension): void {
  for (const name of names.trim().split(/\s+/)) {
    parser.meanings.set(name, { kind: 'register', name, holds }, true);
    if (value) setRegister(parser, name, value, true);
  }
}
