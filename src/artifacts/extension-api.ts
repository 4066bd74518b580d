import { markup } from './markup.ts';

/** `finl/extension`: all that an extension sees of finl. An extension may be plain objects and import nothing. */

export { markup };

/** Something for finl to read in a command's place. */
export interface Markup {
  /** Opaque. */
  readonly pieces: readonly unknown[];
}

/** A parsed argument. Given back, it is read where the author wrote it, with its labels, notes and positions. */
export interface Content extends Markup {
  /** Its characters, with macros expanded and other commands left out. */
  readonly text: string;
  /** Its markup, with macros expanded. */
  readonly source: string;
  /** Gives `text`. */
  toString(): string;
}

/** An argument of type `definition`: a macro's body. */
export interface Definition extends Content {
  /** The body with values in place of `#1`, `#2`… */
  fill(...values: Output[]): Markup;
}

/** A string or a number is text as it stands. */
export type Output = string | number | Markup | readonly Output[] | false | null | undefined;

export interface Context {
  /** Whether the command stands in a formula. */
  inMath: boolean;
  /** From `\LoadExtension[draft, units=si]{…}`. */
  options: readonly string[];
  /** The folder of the document's main file. */
  folder: string;
  markup: typeof markup;
  /** Reports at the command's place. */
  warn(message: string, hint?: string): void;
  /** Reports at the command's place, and fails the build. */
  error(message: string, hint?: string): void;
}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** What an argument of each type arrives as. */
export interface ArgumentTypes {
  parsed: Content;
  math: Content;
  nospace: Content;
  definition: Definition;
  verbatim: string;
  name: string;
  url: string;
  boolean: boolean;
  integer: number;
  length: { value: number; unit: 'pt' | 'em' | '%' };
  pair: [number, number];
  keyvalue: Map<string, Content>;
  json: Json;
}

/** What each kind of body arrives as. */
export interface BodyTypes {
  parsed: Content;
  math: Content;
  verbatim: string;
  yaml: Json;
}

type Named<Inside, Usual extends keyof ArgumentTypes, Absent = never> = Inside extends `${infer Name}:${infer Type}`
  ? Record<Name, ArgumentTypes[Type & keyof ArgumentTypes] | Absent>
  : Record<Exclude<Inside & string, ''>, ArgumentTypes[Usual] | Absent>;

type Item<Written> = Written extends `!${infer Rest}`
  ? Item<Rest>
  : Written extends `*${infer Name}`
    ? Record<Name, boolean>
    : Written extends `|${infer Inside}|`
      ? Named<Inside, 'verbatim'>
      : Written extends `[${infer Inside}]` | `${'^' | '_'}{${infer Inside}}`
        ? Named<Inside, 'parsed', undefined>
        : Written extends `${'{' | '(' | '<'}${infer Inside}${'}' | ')' | '>'}${infer Suffix}`
          ? Named<Inside, 'parsed', Suffix extends '?' ? undefined : never>
          : unknown;

/** The arguments that a signature gives, by name. */
export type Arguments<Signature extends string> = Signature extends `${infer First} ${infer Rest}`
  ? Item<First> & Arguments<Rest>
  : Item<Signature>;

type Run<Given> = (given: Given, context: Context) => Output | Promise<Output>;

export interface Command {
  /** Such as `*star [when] {port:verbatim}`. */
  signature?: string;
  run(given: Record<string, unknown>, context: Context): Output | Promise<Output>;
}

export interface Environment extends Command {
  /** How the body is read; `parsed` by default. It arrives as the argument `body`. */
  body?: keyof BodyTypes;
}

/** An extension's default export. */
export interface Extension {
  /** Other extensions, whose commands this one's markup may use. The document does not see them. */
  uses?: readonly string[];
  commands?: Readonly<Record<string, Command>>;
  environments?: Readonly<Record<string, Environment>>;
}

/** Declares a command, and gives its arguments their types. */
export function command<const Signature extends string>(signature: Signature, run: Run<Arguments<Signature>>): Command {
  return { signature, run: run as Command['run'] };
}

/** Declares an environment, and gives its arguments and its body their types. */
export function environment<const Signature extends string, const Body extends keyof BodyTypes>(
  signature: Signature,
  body: Body,
  run: Run<Arguments<Signature> & { body: BodyTypes[Body] }>,
): Environment {
  return { signature, body, run: run as Command['run'] };
}
