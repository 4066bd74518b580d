import type { Block, Division, Document, Inline, Node } from '../document/tree.ts';
import { childrenOf, walk } from '../document/walk.ts';

const LIFTED = new Set<Node['type']>(['paragraph', 'list', 'table', 'division']);
const HOLDS_PASSAGES = new Set<Node['type']>(['document', 'division', 'tableCell', 'box']);

/** The language that all of a block's own text is marked with, if there is one. */
function soleLanguage(block: Block): string | undefined {
  if (!LIFTED.has(block.type) || (block.type === 'division' && block.language)) return undefined;
  const found = new Set<string | undefined>();
  walk(block, (node) => {
    if (found.size > 1 || node.type === 'itemLabel' || node.type === 'note') return false;
    if (node.type === 'span' && node.language) found.add(node.language);
    else if (node.type === 'text' ? node.value.trim() !== '' : node.type === 'heading') found.add(undefined);
    else return true;
    return false;
  });
  return found.size === 1 ? [...found][0] : undefined;
}

function unwrapped(node: Inline): Inline | Inline[] {
  if (node.type !== 'span') return node;
  const { type, children, position, ...style } = node;
  return Object.values(style).every((value) => value === undefined) ? children : node;
}

function lifted(blocks: readonly Block[], outer: string): Block[] {
  const output: Block[] = [];
  let passage: Division | undefined;
  for (const block of blocks) {
    const language = soleLanguage(block);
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
  const language = ((node.type === 'span' || node.type === 'division') && node.language) || outer;
  if (HOLDS_PASSAGES.has(node.type)) node.children = lifted(node.children as Block[], language);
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
 * Whole paragraphs, lists and tables in another language go into a division, which gives them their direction too.
 * Marks that only repeat the language around them go.
 */
export const settlePassages = (document: Document): void => settle(document, document.metadata.language);
