import type { Element } from 'hast';
import { type Context, spaced } from './atoms.ts';
import { atomsOf } from './build.ts';
import { markTables } from './columns.ts';
import { copyOf, make } from './elements.ts';
import { MathError, parseTex } from './temml.ts';

/** TeX mathematics to MathML, as hast. Every edition's formulas start from this one reading. */

export { MathError };

export interface Reading {
  math: Element;
  /** Commands that mean nothing here, with their backslashes. Each is set as its name. */
  unknown: readonly string[];
}

/** Most of a book's formulas are short, and come many times. */
const LONGEST_REMEMBERED = 80;
const MOST_REMEMBERED = 5000;
const remembered = new Map<string, Reading>();

/** Bordered matrices, column specifications and macros all repeat parts. A formula gets this many, and more by its length. */
const MOST_PARTS = { always: 10_000, perCharacter: 20 };

function read(tex: string, display: boolean): Reading {
  const { marked, columns } = markTables(tex);
  let left = MOST_PARTS.always + MOST_PARTS.perCharacter * tex.length;
  const atoms: Context['atoms'] = (nodes, inner) => {
    left -= 1 + nodes.length;
    if (left < 0) throw new MathError('it repeats its parts too many times');
    return atomsOf(nodes, inner);
  };
  const context: Context = { style: display ? 'display' : 'text', columns, unknown: new Set(), atoms };
  try {
    const children = spaced(atoms(parseTex(marked), context), context);
    return { math: make('math', children, display ? { display: 'block' } : {}), unknown: [...context.unknown] };
  } catch (error) {
    throw error instanceof RangeError ? new MathError('it is nested too deeply') : error;
  }
}

/** Throws a `MathError` for TeX that cannot be read. */
export function readFormula(tex: string, display = false): Reading {
  if (tex.length > LONGEST_REMEMBERED) return read(tex, display);
  const key = `${display ? 'D' : 'T'}${tex}`;
  const reading = remembered.get(key) ?? read(tex, display);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, reading);
  return { ...reading, math: copyOf(reading.math) };
}

/** Throws a `MathError` for TeX that cannot be read, or that has an unknown command. */
export function texToMathml(tex: string, display = false): Element {
  const { math, unknown } = readFormula(tex, display);
  if (unknown.length > 0) throw new MathError(`Unknown command ${unknown[0]}`);
  return math;
}
