import type { Inline, List, ListItem } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, type Token } from '../parse/token.ts';
import type { Call } from '../resolve/call.ts';
import { type Content, flatten, toBlocks, trimmed } from '../resolve/flow.ts';
import { roman } from './counters.ts';
import { type Declaration, declare, fromTable, type Library } from './declaration.ts';
import { type ListOptions, listOptions, withCounter, withDefaults } from './list-options.ts';

/** A longer label is a term, and not a mark. */
const LONGEST_MARK = 6;

interface OpenList {
  /** The counter that its items advance. */
  counter?: string;
  /** What an item shows unless it says otherwise. */
  label?: readonly Token[];
  /** Stands before each label, in its group, and may take it as an argument. */
  font?: readonly Token[];
}

export const openList = new Slot<OpenList>(() => ({}));
/** How many lists of each name are open. */
const depths = new Slot<ReadonlyMap<string, number>>(() => new Map());
/** Where the last list of each name or series stopped, for `resume`. */
const finished = new Slot(() => new Map<string, { value: number; options: ListOptions }>());
/** The names under which the open list is remembered. */
const resumable = new Slot<{ names: string[]; options: ListOptions } | undefined>(() => undefined);

function itemsOf(content: readonly Content[]) {
  const before: Content[] = [];
  const items: { item: ListItem; body: Content[] }[] = [];
  for (const node of content) {
    if (node.type === 'itemStart') items.push({ item: { ...node.item, position: node.position }, body: [] });
    else (items.at(-1)?.body ?? before).push(node);
  }
  return { before, items };
}

/** Cuts a body at its `\item`s. What stands before the first goes before the list. */
export function buildList(kind: List['kind'], content: readonly Content[], compact?: boolean): Content[] {
  const { before, items } = itemsOf(content);
  const children = items.map(
    ({ item, body }): ListItem => ({ ...item, children: [item.children[0], ...toBlocks(body)] }),
  );
  if (children.length === 0) return before;
  return [...toBlocks(before), { type: 'list', kind, children, ...(compact && { compact }) }];
}

/** The items as running text. */
function buildInline(kind: List['kind'], call: Call): Inline[] {
  const { items } = itemsOf(call.content('body'));
  const given = (name: string) => (call.has(name) ? flatten(call.content(name)) : undefined);
  return items.flatMap(({ item, body }, at) => {
    const { children } = item.children[0];
    const label: Inline[] =
      kind === 'description' ? [{ type: 'strong', children }] : children.length > 0 ? children : [text('•')];
    const join =
      at === 0 ? [] : ((at === items.length - 1 ? given('itemjoin*') : undefined) ?? given('itemjoin') ?? [text(' ')]);
    return [...join, ...label, ...(given('afterlabel') ?? [text('\u00a0')]), ...trimmed(flatten(body))];
  });
}

export interface ListType {
  kind: List['kind'];
  /** The name that its defaults and its depth go by. */
  name: string;
  /** Its counters are this and a Roman numeral for the depth. */
  counters?: string;
  /** One counter for every depth. */
  counter?: string;
  inline?: boolean;
  compact?: boolean;
}

function deepen(parser: Parser, name: string): number {
  const open = new Map(parser.state.get(depths));
  open.set(name, (open.get(name) ?? 0) + 1);
  parser.state.set(depths, open);
  return open.get(name) ?? 1;
}

const command = (name: string, at: Token) => [makeToken('command', name, at)];

function beginNumbered(
  call: RawCall,
  parser: Parser,
  options: ListOptions,
  counter: string,
  outer: OpenList,
): OpenList {
  const { counters, meanings } = parser;
  const setMacro = (name: string, body: readonly Token[]) =>
    meanings.set(name, { kind: 'macro', parameters: [], body });
  const bodyOf = (name: string) => {
    const meaning = meanings.get(name);
    return meaning?.kind === 'macro' ? meaning.body : undefined;
  };
  if (!counters.has(counter)) counters.define(counter);
  const appended = options.get('label*');
  const own = appended
    ? [...parser.expandAll(outer.counter ? (outer.label ?? []) : []), ...appended]
    : options.get('label');
  const reference = options.get('ref') ?? own;
  // The label is spelled out first, since it may be built on `\the…`, which is about to become the reference.
  const number = bodyOf(`the${counter}`) ?? [];
  const written = own ??
    bodyOf(`label${counter}`) ?? [...command(`the${counter}`, call.token), makeToken('text', '.', call.token)];
  const spelled = (tokens: readonly Token[]) =>
    withCounter(tokens, counter).flatMap((token) =>
      token.kind === 'command' && token.text === `the${counter}` ? number : token,
    );
  if (!reference)
    return { counter, label: meanings.get(`label${counter}`) ? command(`label${counter}`, call.token) : written };
  setMacro(`label${counter}`, spelled(written));
  setMacro(`the${counter}`, spelled(reference));
  if (!options.has('keeps prefix')) setMacro(`p@${counter}`, []);
  return { counter, label: command(`label${counter}`, call.token) };
}

/** A bullet is the edition's own, unless the author has chosen one. */
function bulletAt(level: number, parser: Parser): readonly Token[] | undefined {
  const meaning = parser.meanings.get(`labelitem${roman(level)}`);
  return meaning?.kind === 'macro' && !meaning.body[0]?.file.bundled ? meaning.body : undefined;
}

function beginList(
  call: RawCall,
  parser: Parser,
  { kind, name, counters = 'enum', counter: single }: ListType,
): { compact: boolean } {
  const level = deepen(parser, name);
  const given = listOptions(parser, call.tokens('options'), kind === 'numbered');
  const lists = parser.state.get(finished);
  const resumeKey = ['resume', 'resume*'].find((key) => given.has(key));
  const series = parser.plainText(given.get(resumeKey ?? 'series') ?? []);
  const earlier = resumeKey && lists.get(series || `${name}/${level}`);
  const own = earlier && resumeKey === 'resume*' ? new Map([...earlier.options, ...given]) : given;
  const options = withDefaults(parser, name, level, own);
  const font = options.get('font') ?? options.get('format');
  if (kind === 'numbered') {
    const counter = single ?? counters + roman(level);
    parser.state.set(openList, { ...beginNumbered(call, parser, options, counter, parser.state.get(openList)), font });
    const resumed = earlier || (options.has('resume') ? lists.get(`${name}/${level}`) : undefined);
    const start = given.get('start') ?? (resumed ? undefined : options.get('start'));
    if (start) call.attach('start', start, 'tokens');
    parser.counters.set(counter, start ? call.integer('start') - 1 : (resumed?.value ?? 0));
  } else
    parser.state.set(openList, {
      label: kind === 'bullet' ? (options.get('label') ?? bulletAt(level, parser)) : undefined,
      font,
    });
  parser.state.set(resumable, { names: [`${name}/${level}`, series], options: own });
  for (const key of ['itemjoin', 'itemjoin*', 'afterlabel', 'after'])
    if (options.has(key)) call.attach(key, options.get(key) ?? []);
  parser.input.push([...(options.get('before') ?? []), ...(options.get('first') ?? [])]);
  const gap = options.get('itemsep');
  return {
    compact:
      ['nosep', 'noitemsep', 'nolistsep'].some((key) => options.has(key)) ||
      /^(0(?![.,\d]*[1-9])|-)/.test(parser.plainText(gap ?? [])),
  };
}

export function listEnvironment(type: ListType, signature = '[options:tokens]'): Declaration {
  return declare({
    signature,
    read: (call, parser) => beginList(call, parser, type),
    close(_, { state, counters }) {
      const { names = [], options = new Map() } = state.get(resumable) ?? {};
      for (const name of names)
        state.get(finished).set(name, { value: counters.value(state.get(openList).counter ?? ''), options });
    },
    build: (call) => [
      ...(type.inline
        ? buildInline(type.kind, call)
        : buildList(type.kind, call.content('body'), type.compact || call.facts.compact)),
      ...call.content('after'),
    ],
  });
}

export const itemCommand = (signature: string): Declaration =>
  declare({
    signature,
    read(call, parser) {
      const { counter, label, font } = parser.state.get(openList);
      const target = counter && !call.has('label') ? parser.counters.refStep(counter, call.token, 'item') : undefined;
      const shown = call.has('label') ? call.tokens('label') : label;
      if (shown) call.attach('label', font && shown.length > 0 ? parser.tokenize('#1{#2}', font, shown) : shown);
      if (target) call.attach('number', target.number);
      return { serial: target?.serial };
    },
    build(call) {
      const label = call.inline('label');
      const item: ListItem = {
        type: 'listItem',
        serial: call.facts.serial,
        // An empty label is not a bullet.
        children: [{ type: 'itemLabel', children: call.has('label') && label.length === 0 ? [text('')] : label }],
      };
      if (call.has('number')) item.number = call.text('number');
      return { type: 'itemStart', item };
    },
  });

export const STANDARD_LISTS: Readonly<Record<string, ListType>> = {
  itemize: { kind: 'bullet', name: 'itemize' },
  enumerate: { kind: 'numbered', name: 'enumerate' },
  description: { kind: 'description', name: 'description' },
};

export const lists: Library = {
  name: 'lists',
  commands: {
    item: itemCommand('[label]'),
    usecounter: {
      signature: '{counter:tokens}',
      read(call, parser) {
        parser.counters.set(call.text('counter'), 0);
        parser.state.set(openList, { ...parser.state.get(openList), counter: call.text('counter') });
      },
    },
  },
  environments: {
    ...fromTable(STANDARD_LISTS, (type) => listEnvironment(type)),
    list: declare({
      signature: '{label:tokens} {settings:tokens}',
      read(call, parser) {
        parser.state.set(openList, { label: call.tokens('label') });
        parser.execute(String.raw`\def\makelabel##1{##1}#1`, call.tokens('settings'));
        parser.state.set(openList, { ...parser.state.get(openList), font: command('makelabel', call.token) });
        return { numbered: parser.state.get(openList).counter !== undefined };
      },
      build(call) {
        const content = call.content('body');
        const { items } = itemsOf(content);
        const labels = items.map(({ item }) => plainText(item.children[0].children));
        // One item with no label is the usual way to indent a passage.
        if (labels.length === 1 && !labels[0]) return { type: 'division', role: 'quote', children: toBlocks(content) };
        const terms = !call.facts.numbered && labels.some((label) => label.length > LONGEST_MARK);
        return buildList(call.facts.numbered ? 'numbered' : terms ? 'description' : 'bullet', content);
      },
    }),
    trivlist: {
      read: (_, parser) => parser.state.set(openList, {}),
      build: (call) => ({ type: 'division', spaced: true, children: call.blocks('body') }),
    },
  },
  macros: String.raw`
    \newcounter{enumi}\newcounter{enumii}\newcounter{enumiii}\newcounter{enumiv}
    \def\theenumii{\alph{enumii}}\def\theenumiii{\roman{enumiii}}\def\theenumiv{\Alph{enumiv}}
    \def\labelenumi{\theenumi.}\def\labelenumii{(\theenumii)}\def\labelenumiii{\theenumiii.}\def\labelenumiv{\theenumiv.}
    \def\p@enumii{\theenumi}\def\p@enumiii{\theenumi(\theenumii)}\def\p@enumiv{\p@enumiii\theenumiii}
    \def\labelitemi{•}\def\labelitemii{–}\def\labelitemiii{∗}\def\labelitemiv{·}
    \def\makelabel#1{#1}\def\descriptionlabel#1{\textbf{#1}}`,
};
