import type { Formula, Inline, Span } from '../document/tree.ts';
import { formulaToText } from '../math/text.ts';
import type { TextState } from './state.ts';

/** A space at which no line breaks. It is written as an ordinary one. */
export const TIE = '\u00a0';
/** A width at which nothing is wrapped. */
export const UNBOUNDED = Number.POSITIVE_INFINITY;
const LONGEST_UNBROKEN = 24;
const SCRIPTS = {
  super: ['0123456789+-−=()ni', '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱ'],
  sub: ['0123456789+-−=()', '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎'],
} as const;

const keptTogether = (text: string) => (text.length <= LONGEST_UNBROKEN ? text.replaceAll(' ', TIE) : text);

export const formulaText = (formula: Formula, state: TextState): string =>
  formulaToText(formula, (nodes) => inlineText(nodes, state)).replace(/\s+/g, ' ');

function spanText({ children, hidden, script, unbroken }: Span, state: TextState): string {
  if (hidden) return '';
  const text = inlineText(children, state);
  if (!script) return unbroken ? keptTogether(text) : text;
  const [plain, raised] = SCRIPTS[script];
  const characters = [...text].map((character) => raised[plain.indexOf(character)]);
  return characters.includes(undefined) ? text : characters.join('');
}

function textOf(node: Inline, state: TextState): string {
  switch (node.type) {
    case 'text':
      return node.value;
    case 'span':
      return spanText(node, state);
    case 'code':
      return inlineText(node.children, state).replace(/(?<= ) /g, TIE);
    case 'lineBreak':
      return '\n';
    case 'space':
      return node.width && node.width.value <= 0 ? '' : ' ';
    case 'rule':
      return node.width.value > 0 && node.height.value > 0 ? '____' : '';
    case 'link': {
      const text = inlineText(node.children, state);
      const bare = (address: string) => address.replace(/^\w+:(\/\/)?|\/$/g, '');
      return bare(node.url) === bare(text) ? text : `${text} <${node.url}>`;
    }
    case 'only':
      return node.medium === 'screen' ? inlineText(node.children, state) : '';
    case 'note':
      return state.markOf(node);
    case 'formula':
      return keptTogether(formulaText(node, state));
    case 'image':
      return `[${node.alt || node.name}]`;
    case 'box':
      return state.blocks(node.children, UNBOUNDED, state).join(' ').replace(/ +/g, ' ').trim();
    case 'reference':
      // A link back from the bibliography is of no use where nothing can be followed.
      return node.form === 'back' ? '' : inlineText(node.children, state);
    default:
      return 'children' in node ? inlineText(node.children, state) : '';
  }
}

export function inlineText(nodes: readonly Inline[], state: TextState): string {
  let text = '';
  for (const node of nodes) text += textOf(node, state);
  return text;
}
