import type { List, ListItem } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import type { Token } from '../parse/token.ts';
import { type Content, toBlocks } from '../resolve/flow.ts';
import { type Declaration, declare, type Library } from './declaration.ts';

const ENUM_COUNTERS = ['enumi', 'enumii', 'enumiii', 'enumiv'];

export interface OpenList {
  /** The counter that its items advance. */
  counter?: string;
  /** What an item shows unless it says otherwise. */
  label?: readonly Token[];
  /** How many numbered lists are open, this one included. */
  depth: number;
}

export const openList = new Slot<OpenList>(() => ({ depth: 0 }));

/** Cuts a body at its `\item`s. What stands before the first goes before the list. */
export function buildList(kind: List['kind'], content: readonly Content[]): Content[] {
  const before: Content[] = [];
  const items: { item: ListItem; body: Content[] }[] = [];
  for (const node of content) {
    if (node.type === 'itemStart') items.push({ item: { ...node.item, position: node.position }, body: [] });
    else (items.at(-1)?.body ?? before).push(node);
  }
  const children = items.map(
    ({ item, body }): ListItem => ({ ...item, children: [item.children[0], ...toBlocks(body)] }),
  );
  return children.length > 0 ? [...toBlocks(before), { type: 'list', kind, children }] : before;
}

/** Opens a numbered list at the next depth, and gives its counter. */
export function beginNumbered(parser: Parser): string {
  const depth = parser.state.get(openList).depth + 1;
  const counter = ENUM_COUNTERS[depth - 1] ?? `enum${depth}`;
  if (!parser.counters.has(counter)) parser.counters.define(counter);
  parser.counters.set(counter, 0);
  const label =
    depth <= ENUM_COUNTERS.length
      ? parser.tokenize(`\\label${counter}`)
      : parser.tokenize(String.raw`\arabic{#1}.`, counter);
  parser.state.set(openList, { counter, label, depth });
  return counter;
}

export function listEnvironment(kind: List['kind'], signature = '[]'): Declaration {
  return {
    signature,
    read(_: RawCall, parser) {
      if (kind === 'numbered') beginNumbered(parser);
      else parser.state.set(openList, { depth: parser.state.get(openList).depth });
    },
    build: (call) => buildList(kind, call.content('body')),
  };
}

export const lists: Library = {
  name: 'lists',
  commands: {
    item: declare({
      signature: '[label]',
      read(call, parser) {
        const { counter, label } = parser.state.get(openList);
        if (call.has('label')) return {};
        const target = counter ? parser.counters.refStep(counter, call.token, 'item') : undefined;
        if (label) call.attach('label', label);
        if (target) call.attach('number', target.number);
        return { serial: target?.serial };
      },
      build(call) {
        // An empty label is not a bullet.
        const label = call.has('label') && call.syntax('label').length === 0 ? [text('')] : call.inline('label');
        const item: ListItem = {
          type: 'listItem',
          serial: call.facts.serial,
          children: [{ type: 'itemLabel', children: label }],
        };
        if (call.has('number')) item.number = call.text('number');
        return { type: 'itemStart', item };
      },
    }),
    usecounter: {
      signature: '{counter:tokens}',
      read(call, parser) {
        parser.counters.set(call.text('counter'), 0);
        parser.state.set(openList, { ...parser.state.get(openList), counter: call.text('counter') });
      },
    },
  },
  environments: {
    itemize: listEnvironment('bullet'),
    enumerate: listEnvironment('numbered'),
    description: listEnvironment('description'),
    list: {
      signature: '{label:tokens} {settings:tokens}',
      read(call, parser) {
        parser.state.set(openList, { label: call.tokens('label'), depth: parser.state.get(openList).depth });
        parser.execute('#1', call.tokens('settings'));
      },
      build: (call) => buildList('bullet', call.content('body')),
    },
    trivlist: {
      read: (_, parser) => parser.state.set(openList, { depth: parser.state.get(openList).depth }),
      build: (call) => ({ type: 'division', spaced: true, children: call.blocks('body') }),
    },
  },
  macros: String.raw`
    \newcounter{enumi}\newcounter{enumii}\newcounter{enumiii}\newcounter{enumiv}
    \def\theenumii{\alph{enumii}}\def\theenumiii{\roman{enumiii}}\def\theenumiv{\Alph{enumiv}}
    \def\labelenumi{\theenumi.}\def\labelenumii{(\theenumii)}\def\labelenumiii{\theenumiii.}\def\labelenumiv{\theenumiv.}
    \def\p@enumii{\theenumi}\def\p@enumiii{\theenumi(\theenumii)}\def\p@enumiv{\p@enumiii\theenumiii}
    \def\labelitemi{•}\def\labelitemii{–}\def\labelitemiii{∗}\def\labelitemiv{·}`,
};
