import type { Block, Document, Node } from '../document/tree.ts';
import { walk } from '../document/walk.ts';
import { type Page, showsSomething, splitPages, titleFor } from '../hast/pages.ts';
import type { MathOutput } from './accessibility.ts';

/** One XHTML file: a chapter, or a piece of a long one. */
export interface Part extends Page {
  href: string;
  /** It goes on from the part before, whose heading it shares. */
  continues: boolean;
}

/** Older readers refuse a file of 300 KB, and all of them open a small one sooner. The estimate is rough. */
const LARGEST_PART = 180_000;
const MARKUP_PER_NODE = 15;
const BYTES_PER_TEX_CHARACTER = { mathml: 14, svg: 400 };

function estimatedSize(root: Node, math: MathOutput): number {
  let size = 0;
  walk(root, (node) => {
    size += MARKUP_PER_NODE;
    if (node.type === 'text') size += Buffer.byteLength(node.value);
    else if (node.type === 'formula') size += 100 + node.tex.length * BYTES_PER_TEX_CHARACTER[math];
    else if (node.type === 'indexEntry') size += 50 * node.locators.length;
  });
  return size;
}

/** A block that is too large comes apart: a section into its start and the rest, a division into its blocks. */
function pieces(block: Block, math: MathOutput): { block: Block; size: number }[] {
  const size = estimatedSize(block, math);
  if (size <= LARGEST_PART) return [{ block, size }];
  if (block.type === 'division' && !block.id)
    return batches(block.children, math).map((children) => ({ block: { ...block, children }, size: LARGEST_PART }));
  if (block.type !== 'section') return [{ block, size }];
  const [heading, ...rest] = block.children;
  const [first = [], ...later] = batches(rest, math);
  return [
    { block: { ...block, children: [heading, ...first] }, size: LARGEST_PART },
    ...later.flat().flatMap((inner) => pieces(inner, math)),
  ];
}

function batches(blocks: readonly Block[], math: MathOutput): Block[][] {
  const all: Block[][] = [[]];
  let filled = 0;
  for (const { block, size } of blocks.flatMap((inner) => pieces(inner, math))) {
    if (filled > 0 && filled + size > LARGEST_PART) {
      all.push([]);
      filled = 0;
    }
    all.at(-1)?.push(block);
    filled += size;
  }
  return all;
}

/** Before the first heading, a print page is a unit of its own: half-title, title, copyright, dedication. */
function preliminaries(blocks: readonly Block[]): Block[][] {
  const leaves: Block[][] = [[]];
  let broken = false;
  for (const block of blocks) {
    const whole = block.type === 'titleBlock' || (block.type === 'division' && block.role === 'titlePage');
    if ((broken || whole) && showsSomething([block]) && showsSomething(leaves.at(-1) ?? [])) leaves.push([]);
    broken = block.type === 'pageBreak' || whole || (broken && !showsSomething([block]));
    leaves.at(-1)?.push(block);
  }
  return leaves;
}

export function splitParts(document: Document, fallbackTitle: string, math: MathOutput): Part[] {
  const pages = splitPages(document, 0);
  if (pages[0] && !showsSomething(pages[0].blocks)) pages[0].blocks.unshift(titleFor(document, fallbackTitle));
  const isBook = document.metadata.type !== 'article' && pages.length > 1;
  return pages
    .flatMap((page) =>
      isBook && !page.heading ? preliminaries(page.blocks).map((blocks) => ({ ...page, blocks })) : page,
    )
    .flatMap((page) => batches(page.blocks, math).map((blocks, index) => ({ ...page, blocks, continues: index > 0 })))
    .map((part, index) => ({ ...part, href: `part-${String(index).padStart(3, '0')}.xhtml` }));
}
