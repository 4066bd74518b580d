import type { Node } from '../document/tree.ts';
import { childrenOf, plainText } from '../document/walk.ts';

/**
 * Generous guesses at sizes, which are infinite where none is safe. Measuring lays a thing out again, and nested
 * measures multiply, so Typst is spared them for what clearly fits.
 */

const UNKNOWN = new Set(['image', 'box', 'rule', 'space', 'equation', 'verticalSpace', 'list', 'division']);
const MARGIN = 1.2;
/** A formula has room around its operators. */
const FORMULA_MARGIN = 2;
/** No line of a figure has fewer characters. */
const SHORTEST_LINE = 30;

const emsOf = (character: string) =>
  character >= '\u2e80' ? 1 : /[.,:;()[\]il ]/.test(character) ? 0.33 : /\p{Lu}/u.test(character) ? 0.7 : 0.5;
const ASCII_EMS = Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

/** About how many ems some text takes, where it is not worth measuring. */
export function ems(text: string): number {
  let sum = 0;
  for (const character of text) sum += ASCII_EMS[character.charCodeAt(0)] ?? emsOf(character);
  return sum;
}

/** The width of some content on one line, in ems. */
export function widthAtMost(node: Node): number {
  if (node.type === 'text') return MARGIN * ems(node.value);
  if (node.type === 'note') return 1;
  if (node.type === 'formula') return FORMULA_MARGIN * ems(plainText([node])) + 1;
  if (UNKNOWN.has(node.type) || node.type === 'table' || (node.type === 'span' && (node.size ?? 0) > 1))
    return Number.POSITIVE_INFINITY;
  return childrenOf(node).reduce((sum, child) => sum + widthAtMost(child), 0);
}

/** The height of a table or a figure, in lines. */
export function linesAtMost(node: Node): number {
  if (node.type === 'tableRow') return 0.5 + node.children.reduce((most, cell) => Math.max(most, linesAtMost(cell)), 1);
  if (node.type === 'paragraph' || node.type === 'caption' || node.type === 'codeLine')
    return Math.max(1, Math.ceil((2 * widthAtMost(node)) / SHORTEST_LINE));
  if (UNKNOWN.has(node.type) && (node.type !== 'division' || (node.size ?? 0) > 1)) return Number.POSITIVE_INFINITY;
  return childrenOf(node).reduce((sum, child) => sum + linesAtMost(child), 0);
}
