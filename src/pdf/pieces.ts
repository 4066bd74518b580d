import type { Inline, Node } from '../document/tree.ts';
import { childrenOf } from '../document/walk.ts';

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

/** In characters: some 150 pages of plain text. */
const LONGEST_PARAGRAPH = 400_000;
/** What each run of text counts for besides, and each character of a word that must be cut up. */
const [RUN_WEIGHT, UNSPACED_WEIGHT] = [100, 20];
const STRETCH = /[\s\S]{1,2000}(?:[^ ]{0,60} |\p{M}*)/gu;

const weightOf = (text: string) =>
  RUN_WEIGHT + text.length + UNSPACED_WEIGHT * (text.match(/[!-~]{24,}/g)?.join('').length ?? 0);
const totalWeight = (nodes: readonly Node[]): number =>
  nodes.reduce(
    (sum, node) => sum + (node.type === 'text' ? weightOf(node.value) : RUN_WEIGHT + totalWeight(childrenOf(node))),
    0,
  );

/** Typst's time grows with the square of a paragraph's runs, so an endless one is set as several. */
export function manageable(nodes: readonly Inline[]): (readonly Inline[])[] {
  if (totalWeight(nodes) <= LONGEST_PARAGRAPH) return [nodes];
  const stretches = pieces(nodes, (text) => text.match(STRETCH) ?? []).flat();
  const parts: Inline[][] = [[]];
  let weight = 0;
  for (const node of stretches) {
    if (weight > LONGEST_PARAGRAPH) {
      parts.push([]);
      weight = 0;
    }
    weight += totalWeight([node]);
    parts.at(-1)?.push(node);
  }
  return parts;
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
