import type { ElementContent } from 'hast';
import type { Block, Document, Node } from '../document/tree.ts';
import { blockHandlers } from './blocks.ts';
import { inlineHandlers } from './inline.ts';
import { listHandlers } from './lists.ts';
import { mathHandlers } from './math.ts';
import { noteList, noteReference, withMarginNotes } from './notes.ts';
import { addHoldingPunctuation } from './punctuation.ts';
import type { Handler, HastOptions, State } from './state.ts';
import { tableHandlers } from './tables.ts';

const handlers = {
  ...inlineHandlers,
  ...blockHandlers,
  ...listHandlers,
  ...mathHandlers,
  ...tableHandlers,
  note: noteReference,
};

function createState(document: Document, options: HastOptions = {}): State {
  const state: State = {
    dialect: 'html',
    href: (id) => `#${id}`,
    image: ({ path, name, drawing }) => (drawing ? undefined : { src: path ?? name }),
    topLevel: document.metadata.type === 'article' ? 1 : 0,
    ...options,
    document,
    notes: [],
    marginNotes: [],
    rank: 0,
    one(node: Node) {
      const handler = handlers[node.type as keyof typeof handlers] as Handler<Node['type']> | undefined;
      const result = handler ? (handler(node, state) ?? []) : 'children' in node ? state.all(node.children) : [];
      const nodes = Array.isArray(result) ? result : [result];
      if (nodes[0] && node.position) nodes[0].position ??= node.position;
      return nodes;
    },
    all(nodes) {
      const output: ElementContent[] = [];
      for (let at = 0; at < nodes.length; at++) {
        const made = state.one(nodes[at] as Node);
        for (let part = 0; part < made.length; part++) addHoldingPunctuation(output, made[part] as ElementContent);
      }
      return output;
    },
  };
  return state;
}

/** Blocks as one page, with their notes at the end. */
export function blocksToHast(blocks: readonly Block[], document: Document, options?: HastOptions): ElementContent[] {
  const state = createState(document, options);
  return [...withMarginNotes(blocks, state), ...noteList(state)];
}
