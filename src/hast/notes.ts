import type { ElementContent } from 'hast';
import type { Block, Note } from '../document/tree.ts';
import { element, type Handler, type State, semantics, words } from './state.ts';

const markOf = (note: Note) => note.number ?? '*';

export const noteReference: Handler<'note'> = (node, state) => {
  if (node.placement === 'margin' && node.number === undefined) {
    state.marginNotes.push(node);
    return element('span', { id: `${node.id}-mark` });
  }
  state.notes.push(node);
  const properties = {
    id: `${node.id}-mark`,
    href: `#${node.id}`,
    className: ['note-mark'],
    ...semantics(state, 'noteref'),
  };
  return element('a', properties, [element('sup', {}, [words(markOf(node))])]);
};

function marginNotes(state: State): ElementContent[] {
  const output: ElementContent[] = [];
  for (const { id, children } of state.marginNotes)
    output.push(element('div', { id, className: ['margin-note'], role: 'note' }, state.all(children)));
  state.marginNotes = [];
  return output;
}

/** Blocks, each followed by the notes that print sets beside it. */
export const withMarginNotes = (blocks: readonly Block[], state: State): ElementContent[] =>
  blocks.flatMap((block) => [...state.one(block), ...marginNotes(state)]);

/** The notes met since the last call, each starting with its link back. */
export function noteList(state: State): ElementContent[] {
  const asides: ElementContent[] = [];
  // A note may hold further notes, which join the end of the list.
  for (const note of state.notes) {
    const back = element('a', { href: `#${note.id}-mark`, className: ['note-back'], role: 'doc-backlink' }, [
      words(markOf(note)),
    ]);
    const blocks = withMarginNotes(note.children, state);
    const [first] = blocks;
    if (first?.type === 'element' && first.tagName === 'p') first.children.unshift(back, words(' '));
    else blocks.unshift(element('p', {}, [back]));
    asides.push(element('aside', { id: note.id, className: ['note'], ...semantics(state, 'footnote') }, blocks));
  }
  state.notes = [];
  return asides.length > 0 ? [element('div', { className: ['notes'] }, asides)] : [];
}
