import type { Block, Section } from '../document/tree.ts';

/** Nests what follows each heading under it. A change of matter ends every section. */
export function nestSections(blocks: readonly Block[]): Block[] {
  const top: Block[] = [];
  const open: Section[] = [];
  const add = (block: Block) => (open.at(-1)?.children ?? top).push(block);
  for (const block of blocks) {
    if (block.type === 'heading') {
      while ((open.at(-1)?.children[0].level ?? -Infinity) >= block.level) open.pop();
      const section: Section = { type: 'section', children: [block], position: block.position };
      add(section);
      open.push(section);
    } else {
      if (block.type === 'pageSetup' && block.matter) open.length = 0;
      add(block);
    }
  }
  return top;
}
