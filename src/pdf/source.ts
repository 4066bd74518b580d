import type { Book } from '../book/book.ts';
import type { Node } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';
import { readTemplate } from '../source/templates.ts';
import { blockHandlers } from './blocks.ts';
import { literal, sequence } from './code.ts';
import { inlineHandlers } from './inline.ts';
import type { State } from './state.ts';

const handlers = { ...inlineHandlers, ...blockHandlers };
const TEMPLATES = ['inline', 'pages', 'blocks', 'math', 'lists'];

/** The Typst program that lays the book out. */
export function typstSource(book: Book): string {
  const { document, style } = book;
  const state: State = {
    book,
    contained: false,
    literal: false,
    one(node) {
      const handler = handlers[node.type as keyof typeof handlers] as
        | ((node: Node, state: State) => string)
        | undefined;
      return handler ? handler(node, state) : 'children' in node ? state.all(node.children) : '';
    },
    all: (nodes) => sequence(nodes.map(state.one).map((code) => (code.includes('\n') ? `{${code}}` : code))),
  };
  const { title, contributors, language, direction, type } = document.metadata;
  const startsInFront = findAll(document, 'pageSetup').find((setup) => setup.numbering)?.numbering === 'roman';
  const about = {
    title,
    authors: contributors.map(({ name }) => name),
    language: language.split('-')[0],
    direction,
    type,
    startsInFront,
  };
  return [
    `#let style = ${literal(style)}`,
    `#let book = ${literal(about)}`,
    ...TEMPLATES.map((name) => readTemplate(`typst/${name}.typ`)),
    '#show: whole-book',
    `#{\n${document.children.map(state.one).filter(Boolean).join('\n')}\n}`,
  ].join('\n');
}
