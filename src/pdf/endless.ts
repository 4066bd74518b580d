import type { Inline, Node } from '../document/tree.ts';
import { childrenOf, text } from '../document/walk.ts';
import { pieces } from './pieces.ts';

/** Typst's time grows with the square of a paragraph's runs, so an endless one is set as several. */

/**
 * Past these weights a piece ends at a line break, where the join does not show, then at a space, and then anywhere.
 * A character weighs 1, so they are some 150 pages of plain text.
 */
const ENDS = { atBreak: 400_000, atSpace: 440_000, anywhere: 480_000 };
const RUN_WEIGHT = 100;
/** A long word is cut up into many runs. */
const UNSPACED = { runs: /[!-~]{24,}/g, weight: 20 };
const STRETCH = /.{1,2000}\p{M}*/gsu;

const textWeight = (value: string) =>
  value.length + UNSPACED.weight * (value.match(UNSPACED.runs)?.join('').length ?? 0);

function weightOf(node: Node): number {
  if (node.type === 'text') return RUN_WEIGHT + textWeight(node.value);
  // What is in a note or a box has paragraphs of its own.
  return (node.type !== 'note' && node.type !== 'box' && totalWeight(childrenOf(node))) || RUN_WEIGHT;
}

const totalWeight = (nodes: readonly Node[]) => nodes.reduce((sum, node) => sum + weightOf(node), 0);

export const isEndless = (nodes: readonly Inline[]): boolean => totalWeight(nodes) > ENDS.atBreak;

/** The content of a paragraph, as that of one or more which Typst can set in good time. */
export function manageable(nodes: readonly Inline[]): (readonly Inline[])[] {
  if (!isEndless(nodes)) return [nodes];
  let weight = 0;
  const cutText = (value: string) => {
    const cut = [''];
    weight += RUN_WEIGHT;
    for (const stretch of value.match(STRETCH) ?? []) {
      weight += textWeight(stretch);
      const afterSpace = weight > ENDS.atSpace ? stretch.lastIndexOf(' ') + 1 : 0;
      cut[cut.length - 1] += afterSpace ? stretch.slice(0, afterSpace) : stretch;
      if (!afterSpace && weight <= ENDS.anywhere) continue;
      cut.push(afterSpace ? stretch.slice(afterSpace) : '');
      weight = 0;
    }
    return cut;
  };
  const cutOther = (node: Inline) => {
    weight += weightOf(node);
    const isBreak = node.type === 'lineBreak' && !node.gap;
    if (weight <= (isBreak ? ENDS.atBreak : ENDS.anywhere)) return [node];
    weight = 0;
    return [isBreak ? text('') : node, text('')];
  };
  return pieces(nodes, cutText, cutOther);
}

/** Typst's PDF writer ends the whole process on a run of 64 KB. */
const LONGEST_WORD = 5000;

export const hasEndlessWord = (text: string): boolean =>
  text.length > LONGEST_WORD && text.split(' ').some((word) => word.length > LONGEST_WORD);
