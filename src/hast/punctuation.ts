import type { ElementContent } from 'hast';
import { element, words } from './state.ts';

/** Marks that start no line, and ties with the short word that they hold. */
const CLINGING = /^(?:[.,;:!?)\]’”，。、；：！？）]|[\u00a0\u202f]\p{L}{0,8})+/u;

/** One that wraps must stay free to. */
const isShortFormula = (node: ElementContent) =>
  node.type === 'element' && node.tagName === 'math' && !node.properties.className && !node.properties.display;

/** Browsers break a line after any formula, even before a full stop, unless the two are held together. */
export function addHoldingPunctuation(output: ElementContent[], node: ElementContent): void {
  const last = node.type === 'text' && output.at(-1);
  const marks = last && isShortFormula(last) && CLINGING.exec(node.value)?.[0];
  if (!marks) output.push(node);
  else {
    output[output.length - 1] = element('span', { className: ['unbroken'] }, [last, words(marks)]);
    if (node.value !== marks) output.push({ ...node, value: node.value.slice(marks.length) });
  }
}
