import type { Inline } from '../document/tree.ts';

const DIVISIBLE = ['emphasis', 'strong', 'span', 'code', 'codeToken', 'link'] as const;

const divisible = (node: Inline): node is Extract<Inline, { type: (typeof DIVISIBLE)[number] }> =>
  DIVISIBLE.some((type) => type === node.type) && !(node.type === 'span' && (node.unbroken || node.frame));

/** Cuts inline content wherever `cut` cuts its text. Each piece keeps the emphasis and the links around it. */
export function pieces(nodes: readonly Inline[], cut: (text: string) => string[]): Inline[][] {
  const found: Inline[][] = [[]];
  for (const node of nodes) {
    const parts: Inline[] =
      node.type === 'text'
        ? cut(node.value).map((value) => ({ ...node, value }))
        : divisible(node)
          ? pieces(node.children, cut).map((children) => ({ ...node, children }))
          : [node];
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

const emsOf = (character: string) =>
  character >= '\u2e80' ? 1 : /[.,:;()[\]il ]/.test(character) ? 0.33 : /\p{Lu}/u.test(character) ? 0.7 : 0.5;
const ASCII_EMS = Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

/** About how many ems some text takes, where it is not worth measuring. */
export function ems(text: string): number {
  let sum = 0;
  for (const character of text) sum += ASCII_EMS[character.charCodeAt(0)] ?? emsOf(character);
  return sum;
}
