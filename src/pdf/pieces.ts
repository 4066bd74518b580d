import type { Inline } from '../document/tree.ts';

const DIVISIBLE = ['emphasis', 'strong', 'span', 'code', 'codeToken', 'link'] as const;

const divisible = (node: Inline): node is Extract<Inline, { type: (typeof DIVISIBLE)[number] }> =>
  DIVISIBLE.some((type) => type === node.type) && !(node.type === 'span' && (node.unbroken || node.frame));

/**
 * Cuts inline content wherever `cut` cuts its text, or `cutOther` gives several nodes for one that cannot be divided.
 * Each piece keeps the emphasis and the links around it.
 */
export function pieces(
  nodes: readonly Inline[],
  cut: (text: string) => string[],
  cutOther = (node: Inline): Inline[] => [node],
): Inline[][] {
  const found: Inline[][] = [[]];
  for (const node of nodes) {
    const parts: Inline[] =
      node.type === 'text'
        ? cut(node.value).map((value) => ({ ...node, value }))
        : divisible(node)
          ? pieces(node.children, cut, cutOther).map((children) => ({ ...node, children }))
          : cutOther(node);
    for (const [index, part] of parts.entries()) {
      if (index > 0) found.push([]);
      found.at(-1)?.push(part);
    }
  }
  return found;
}

const WORD_END = /(?<= )|(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}，。、])(?=\p{L})/u;

export const words = (nodes: readonly Inline[]): Inline[][] =>
  pieces(nodes, (text) => [...text.split(WORD_END), ...(text.endsWith(' ') ? [''] : [])]);
