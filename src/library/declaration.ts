import type { Document } from '../document/tree.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import type { Token } from '../parse/token.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import type { Content } from '../resolve/flow.ts';

/** What a declaration's `build` may return. A string is text that substitution leaves alone. */
export type Built = Content | readonly Content[] | string | undefined;

/**
 * One command or environment: its signature, and what it becomes. One with neither `build` nor `inMath` leaves no
 * node. `Facts` is the JSON that `read` hands to `build` through the syntax tree.
 */
export interface Declaration<Facts = unknown> {
  /** See `parseSignature`. */
  signature?: string;
  /** How an environment's body is read; `parsed` by default. On a command: it takes a group, as `\hbox` does. */
  body?: 'parsed' | 'math' | 'verbatim' | 'tokens';
  /** Gives the tokens that take the command's place, as a macro does. */
  expand?(call: RawCall, parser: Parser): readonly Token[] | string | undefined;
  /** Makes it a TeX conditional, which runs to `\fi`. A number picks a branch, as in `\ifcase`. */
  test?(call: RawCall, parser: Parser): boolean | number;
  /**
   * Runs in reading order, before the arguments are parsed, and inside an environment's own group. Definitions and
   * counters belong here, since later macros may depend on them.
   */
  read?(call: RawCall, parser: Parser): Facts;
  /** Runs at the end of the body, still inside its group. */
  close?(call: RawCall, parser: Parser): void;
  /** Gives its part of the document tree. */
  build?(call: Call<Facts>, builder: Builder): Built;
  /**
   * Inside a formula, what `build` gives is set as text. With `native`, the name is left to the mathematics engine
   * instead.
   */
  inMath?: 'native';
  /** Gives the TeX that stands for it inside a formula. `tex` turns a mathematical argument into TeX. */
  math?(call: Call<Facts>, tex: (argument: string) => string, builder: Builder): string;
}

/** A family of built-in commands, a LaTeX package or class, or an extension. */
export interface Library {
  name: string;
  /** For the table of packages in the docs: what is left out or done otherwise, in a sentence. */
  notes?: string;
  /** Its commands program TeX, and a finl document may not use them. */
  texOnly?: boolean;
  /** The names in a `texOnly` library that a finl document may use all the same. */
  portable?: readonly string[];
  commands?: Readonly<Record<string, Declaration>>;
  environments?: Readonly<Record<string, Declaration>>;
  /**
   * Macros in LaTeX, which cost nothing until they are used. After a space, a key has a letter for each parameter: `m`
   * required, `o` optional (empty if left out), `s` a star. `{ 'pair om': '#1 and #2' }`
   */
  definitions?: Readonly<Record<string, string>>;
  /** Definitions in LaTeX, with `@` as a letter, read when the library loads. */
  macros?: string;
  /** Runs after `macros`, with the options that the document gave. */
  load?(parser: Parser, options: readonly string[]): void;
  /** Runs on the whole document tree, before labels and references are resolved. */
  finish?(document: Document, builder: Builder): void;
}

/** Lets the type of what `read` returns reach `build`. */
export function declare<Facts = undefined>(declaration: Declaration<Facts>): Declaration {
  return declaration;
}

/** The same declaration under each of several names, given with spaces between. */
export function each(
  names: string,
  declaration: Declaration | ((name: string) => Declaration),
): Record<string, Declaration> {
  const table: Record<string, Declaration> = Object.create(null);
  (names.match(/\S+/g) ?? []).forEach((name) => {
    table[name] = typeof declaration === 'function' ? declaration(name) : declaration;
  });
  return table;
}

/** A declaration for each entry of a table. */
export function fromTable<Value>(
  table: Readonly<Record<string, Value>>,
  declaration: (value: Value, name: string) => Declaration,
): Record<string, Declaration> {
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [name, declaration(value, name)]));
}

/** Commands that only adjust how LaTeX's page looks: they vanish with their arguments. Keys are signatures. */
export function ignored(namesBySignature: Readonly<Record<string, string>>): Record<string, Declaration> {
  return Object.assign({}, ...Object.entries(namesBySignature).map(([signature, names]) => each(names, { signature })));
}

/** A command that gives its argument `text` and nothing more. */
export const keepsText = (signature: string): Declaration => ({ signature, build: (call) => call.content('text') });

/** An environment that gives its body and nothing more. */
export const keepsBody = (signature = ''): Declaration => ({ signature, build: (call) => call.content('body') });
