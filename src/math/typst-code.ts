import type { Element } from 'hast';

/** Pieces of Typst mathematics. Every character is written as an escape or in a string, so none can become code. */

/** Typst's names for TeX's four styles. */
export type Size = 'display' | 'inline' | 'script' | 'sscript';

/** Gives the Typst code for the text that an `mtext` stands for. */
export type TextWriter = (index: number) => string;

export interface Setting {
  size: Size;
  /** A line may break here, after a relation or a binary operator. */
  breaks: boolean;
  depth: number;
  /** How many of the parts around this one are measured. */
  measured: number;
  text: TextWriter;
  row(nodes: readonly Element[], setting: Setting): string;
}

/** Takes no room, where Typst needs something. */
export const NOTHING = '#box();';

export const escaped = (text: string): string =>
  [...text.toWellFormed()].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`).join('');
export const quoted = (text: string): string =>
  `"${text.toWellFormed().replace(/[\\"\p{Cc}\u2028\u2029]/gu, escaped)}"`;
export const length = (ems: number): string => `${Number(ems.toFixed(3))}em`;

/** The semicolon ends the embedded code, which would otherwise run on into what follows. */
export const skip = (ems: number): string => `#h(${length(ems)});`;

/** Measuring lays a part out three times, so the cost triples with each level. Deeper parts are set more plainly. */
const MOST_MEASURED = 4;
export const canMeasure = ({ measured }: Setting): boolean => measured < MOST_MEASURED;

/** A part as a formula of its own, for the functions that measure one. It keeps its size and does not break. */
export const apart = (nodes: readonly Element[], setting: Setting): string =>
  `math-part($${setting.size}(${setting.row(nodes, { ...setting, breaks: false, measured: setting.measured + 1 }) || NOTHING})$)`;
