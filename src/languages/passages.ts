import type { Block, Document, Inline, Node } from '../document/tree.ts';
import { childrenOf } from '../document/walk.ts';
import { isInvisible } from '../resolve/flow.ts';

/** The language of the one span that makes up a whole paragraph, which is then unwrapped. */
function lift(block: Node): string | undefined {
  if (block.type !== 'paragraph') return undefined;
  const [span, ...others] = block.children.filter((child) => !isInvisible(child));
  if (span?.type !== 'span' || !span.language || others.length > 0) return undefined;
  const { language } = span;
  span.language = undefined;
  block.children = block.children.flatMap(unwrapped);
  return language;
}

function unwrapped(node: Inline): Inline | Inline[] {
  if (node.type !== 'span') return node;
  const { type, children, position, ...style } = node;
  return Object.values(style).every((value) => value === undefined) ? children : node;
}

const HOLDS_PASSAGES = new Set<Node['type']>(['document', 'division', 'tableCell', 'box']);

function liftAll(blocks: readonly Block[], outer: string): Block[] {
  const output: Block[] = [];
  let passage: Extract<Block, { type: 'division' }> | undefined;
  for (const block of blocks) {
    const language = lift(block);
    if (!language || language === outer) {
      passage = undefined;
      output.push(block);
    } else if (passage?.language === language) passage.children.push(block);
    else {
      passage = { type: 'division', language, children: [block], position: block.position };
      output.push(passage);
    }
  }
  return output;
}

function settle(node: Node, outer: string): void {
  if (!('children' in node)) return;
  const language = (('language' in node && node.type !== 'codeBlock' && node.language) || outer) as string;
  if (HOLDS_PASSAGES.has(node.type)) node.children = liftAll(node.children as Block[], language);
  let redundant = false;
  for (const child of childrenOf(node)) {
    if (child.type === 'span' && child.language === language) {
      child.language = undefined;
      redundant = true;
    }
    settle(child, language);
  }
  if (redundant) node.children = (node.children as Inline[]).flatMap(unwrapped);
}

/**
 * Whole paragraphs in another language become a division, which gives them their direction too. Marks that only
 * repeat the language around them go.
 */
export const settlePassages = (document: Document): void => settle(document, document.metadata.language);
