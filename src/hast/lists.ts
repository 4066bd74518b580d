import type { ElementContent } from 'hast';
import type { Block, ContentsEntry, IndexEntry, ListItem } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { isRowOfBoxes, lines } from './paragraphs.ts';
import { classes, element, type Handlers, isMark, link, type State, semantics, words } from './state.ts';

/** Blocks, without the `p` around a paragraph that stands alone. */
export function tight(blocks: readonly Block[], state: State): ElementContent[] {
  const [only, second] = blocks.filter((block) => !isMark(block));
  const alone = !second && only?.type === 'paragraph' && !only.id && !isRowOfBoxes(only);
  return blocks.flatMap((block) => (alone && block === only ? lines(only, state) : state.one(block)));
}

const LIST_NAMES = new Map(Object.entries({ headings: 'contents', table: 'listOfTables', listing: 'listOfListings' }));

const bodyOf = ({ children: [, ...blocks] }: ListItem) => blocks;

/** Nests a flat list by its levels. */
function nested<Item>(
  items: readonly Item[],
  levelOf: (item: Item) => number,
  tag: string,
  show: (item: Item) => ElementContent[],
) {
  const root = element(tag);
  const open = [
    { level: items.reduce((least, item) => Math.min(least, levelOf(item)), Number.POSITIVE_INFINITY), list: root },
  ];
  for (const item of items) {
    const level = levelOf(item);
    while (open.length > 1 && level <= (open.at(-2)?.level ?? 0)) open.pop();
    let top = open.at(-1) ?? { level, list: root };
    const parent = top.list.children.at(-1);
    if (level > top.level && parent?.type === 'element') {
      top = { level, list: element(tag) };
      parent.children.push(top.list);
      open.push(top);
    }
    top.level = level;
    top.list.children.push(element('li', {}, show(item)));
  }
  return root;
}

function contentsList(entries: readonly ContentsEntry[], state: State): ElementContent {
  return nested(
    entries,
    (entry) => entry.level,
    'ol',
    (entry) => {
      const number = entry.number
        ? [element('span', { className: ['number'] }, [words(entry.number)]), words(' ')]
        : [];
      const title = plainText(entry.children) || entry.number ? state.all(entry.children) : [words('§')];
      return link({ href: state.href(entry.target) }, [...number, ...title]);
    },
  );
}

function indexLine(entry: IndexEntry, state: State): ElementContent[] {
  const firstInPlace = entry.locators.filter(({ place }, at) => place !== entry.locators[at - 1]?.place);
  const links = firstInPlace.map(({ target, place, emphasis }) => {
    const shown = emphasis ? element(emphasis === 'bold' ? 'strong' : 'em', {}, [words(place)]) : words(place);
    return [element('a', { href: state.href(target), className: ['locator'] }, [shown])];
  });
  return [
    ...state.all(entry.children),
    ...[...links, ...entry.see.map(state.all)].flatMap((part) => [words(', '), ...part]),
  ];
}

export const listHandlers: Handlers<'list' | 'contents' | 'index'> = {
  list(node, state) {
    const items = node.children;
    if (node.kind === 'description') {
      const pairs = items.flatMap((item) => [
        element('dt', { id: item.id }, state.all(item.children[0].children)),
        element('dd', {}, tight(bodyOf(item), state)),
      ]);
      return element('dl', { id: node.id, className: classes(node.compact && 'compact') }, pairs);
    }
    const usual = (item: ListItem, at: number) =>
      node.kind === 'numbered'
        ? plainText([item.children[0]]) === `${at + 1}.`
        : item.children[0].children.every(isMark);
    const labelled = !items.every(usual);
    const children = items.map((item) => {
      const own = item.children[0].children;
      const label = state.all(labelled ? own : own.filter(isMark));
      const body = tight(bodyOf(item), state);
      if (!labelled) return element('li', { id: item.id }, [...label, ...body]);
      if (node.kind === 'bullet' && own.every(isMark)) label.push(words('•'));
      return element('li', { id: item.id }, [
        element('span', { className: ['label'] }, label),
        words(' '),
        element('div', {}, body),
      ]);
    });
    const className = classes(
      labelled && 'labelled',
      node.compact && 'compact',
      node.kind === 'bibliography' && node.kind,
    );
    return element(node.kind === 'bullet' ? 'ul' : 'ol', { id: node.id, className }, children);
  },
  contents(node, state) {
    if (node.children.length === 0) return undefined;
    const label = state.document.words[LIST_NAMES.get(node.of) ?? 'listOfFigures'];
    const properties = {
      id: node.id,
      className: ['contents'],
      role: node.of === 'headings' ? 'doc-toc' : undefined,
      ariaLabel: label,
    };
    return element('nav', properties, [contentsList(node.children, state)]);
  },
  index(node, state) {
    const groups: IndexEntry[][] = [];
    for (const entry of node.children) {
      if (entry.letter !== undefined || groups.length === 0) groups.push([]);
      groups.at(-1)?.push(entry);
    }
    const children = groups.flatMap((entries) => [
      ...(entries[0]?.letter ? [element('p', { className: ['index-letter'] }, [words(entries[0].letter)])] : []),
      nested(
        entries,
        (entry) => entry.depth,
        'ul',
        (entry) => indexLine(entry, state),
      ),
    ]);
    return element(
      'section',
      { id: node.id, className: ['index'], ...semantics(state, 'index'), ariaLabel: state.document.words.index },
      children,
    );
  },
};
