import { macroBody } from './macros.ts';
import type { Parser } from './parser.ts';
import { bounded } from './quantities.ts';
import { Slot } from './scope.ts';
import { makeToken, type Token } from './token.ts';

/** The numbered thing that a `\label` would name. */
export interface Target {
  /** Tells it from every other in the document. */
  serial: number;
  /** Its counter, or a theorem's environment: `section`, `figure`, `lemma`. */
  kind: string;
  /** What `\ref` prints. */
  number: readonly Token[];
}

export const currentTarget = new Slot<Target | undefined>(() => undefined);

/** LaTeX's counters. They advance while the source is read, because macros print and test them. */
export class Counters {
  readonly #values = new Map<string, number>();
  /** For each counter, those that go back to zero when it advances. */
  readonly #resets = new Map<string, Set<string>>();
  /** Second names for counters. */
  readonly #aliases = new Map<string, string>();
  readonly #parser: Parser;
  #serial = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** The counter that does the counting for a name. */
  nameOf(name: string): string {
    return this.#aliases.get(name) ?? name;
  }

  /** Makes `name` count with another counter. It keeps its own way of printing. */
  share(name: string, counter: string): void {
    const real = this.nameOf(counter);
    if (real === name) return;
    this.#aliases.set(name, real);
    this.#parser.meanings.set(`c@${name}`, { kind: 'register', name: `c@${real}`, holds: 'integer' }, true);
  }

  /** Gives a counter a second name, which prints as the first does. */
  alias(name: string, counter: string): void {
    if (this.nameOf(counter) === name) return;
    this.share(name, counter);
    const body = this.#parser.tokenize(String.raw`\csname the#1\endcsname`, this.nameOf(name));
    this.#parser.meanings.set(`the${name}`, { kind: 'macro', parameters: [], body }, true);
  }

  has(name: string): boolean {
    return this.#values.has(this.nameOf(name));
  }

  value(name: string): number {
    return this.#values.get(this.nameOf(name)) ?? 0;
  }

  set(name: string, value: number): void {
    this.#values.set(this.nameOf(name), bounded(value));
  }

  define(name: string, within?: string): void {
    if (!this.#aliases.has(name)) this.set(name, 0);
    if (within) this.resetWithin(name, within, true);
    this.#parser.meanings.set(`c@${name}`, { kind: 'register', name: `c@${name}`, holds: 'integer' }, true);
    this.format(name);
  }

  /** Sets `\thename`: the number in the given numerals, after that of `parent` and a full stop. */
  format(name: string, parent?: string, numerals = 'arabic'): void {
    const parser = this.#parser;
    const own = parser.tokenize(String.raw`\csname #1\endcsname{#2}`, numerals, name);
    const tokens = parent ? [...parser.tokenize(String.raw`\csname the#1\endcsname.`, parent), ...own] : own;
    parser.meanings.set(`the${name}`, { kind: 'macro', parameters: [], body: macroBody(tokens) }, true);
  }

  resetWithin(name: string, parent: string, resets: boolean): void {
    const children = this.#resets.get(this.nameOf(parent)) ?? new Set();
    this.#resets.set(this.nameOf(parent), children);
    if (resets) children.add(name);
    else children.delete(name);
  }

  step(name: string): void {
    this.set(name, this.value(name) + 1);
    const below = new Set(this.#resets.get(this.nameOf(name)));
    for (const child of below) {
      if (child !== name) this.set(child, 0);
      for (const further of this.#resets.get(child) ?? []) below.add(further);
    }
  }

  /** The counter as the document prints it now. */
  shown(name: string, at: Token): Token[] {
    return this.#parser.expandAll([makeToken('command', `the${name}`, at)]);
  }

  /** Advances a counter, and makes it what the next `\label` names. */
  refStep(name: string, at: Token, kind = name): Target {
    this.step(name);
    const prefix = this.#parser.meanings.get(`p@${name}`) ? [makeToken('command', `p@${name}`, at)] : [];
    return this.aim(kind, this.#parser.expandAll([...prefix, makeToken('command', `the${name}`, at)]));
  }

  nextSerial(): number {
    return ++this.#serial;
  }

  /** Makes something what the next `\label` names. */
  aim(kind: string, number: readonly Token[], serial = this.nextSerial()): Target {
    const target = { serial, kind, number };
    this.#parser.state.set(currentTarget, target);
    return target;
  }
}
