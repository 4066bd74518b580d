import type { Element, ElementContent, Properties } from 'hast';
import type { Document, Image, Length, Node, NodeOf, Note } from '../document/tree.ts';
import { directionOf } from '../resolve/locale.ts';
import type { Style } from '../style/schema.ts';

export interface HastOptions {
  /** EPUB has attributes of its own, and stricter rules. */
  dialect?: 'html' | 'epub';
  /** The address of an id, from the page being written. */
  href?(id: string): string;
  /** An image's address, and its natural size in points. */
  image?(image: Image): { src: string; mediaType?: string; width?: number; height?: number } | undefined;
  /** The level of heading that becomes `h1`. */
  topLevel?: number;
  /** Words the numbers of headings and captions. */
  style?: Style;
}

/** Shared by the handlers while one page is written. */
export interface State extends Required<Omit<HastOptions, 'style'>> {
  style?: Style;
  document: Document;
  /** The notes met so far, which go at the end of the page. */
  notes: Note[];
  /** Notes without a mark, which follow the block that they stand in. */
  marginNotes: Note[];
  /** The rank of the heading that the current section has. */
  rank: number;
  one(node: Node): ElementContent[];
  all(nodes: readonly Node[]): ElementContent[];
}

export type Handler<Type extends Node['type']> = (
  node: NodeOf<Type>,
  state: State,
) => ElementContent | ElementContent[] | undefined;
export type Handlers<Types extends Node['type']> = { [Type in Types]: Handler<Type> };

export function element(tagName: string, properties: Properties = {}, children: ElementContent[] = []): Element {
  return { type: 'element', tagName, properties, children };
}

export const words = (value: string): ElementContent => ({ type: 'text', value });

export const classes = (...names: (string | false | undefined)[]): string[] | undefined => {
  const kept = names.filter((name) => typeof name === 'string');
  return kept.length > 0 ? kept : undefined;
};

/** Declarations for a `style` attribute. Values come from numbers and checked colours, never from an author's text. */
export function css(declarations: Record<string, string | number | false | undefined>): string | undefined {
  const set = Object.entries(declarations).filter(([, value]) => value !== undefined && value !== false);
  return set.map(([name, value]) => `${name}:${value}`).join(';') || undefined;
}

/** Print's points become ems of a 10 pt text, so that they scale with the reader's font. */
export const cssLength = ({ value, unit }: Length): string =>
  unit === 'pt' ? `${Number((value / 10).toFixed(3))}em` : `${value}${unit}`;

export function fontSize(size: number | undefined, { dialect }: State): string | undefined {
  if (size === undefined) return undefined;
  return dialect === 'epub' ? `${size}rem` : `calc(${size}*var(--finl-size,1rem))`;
}

/** The attributes of a passage in another language. */
export const inLanguage = (lang: string | undefined): Properties => (lang ? { lang, dir: directionOf(lang) } : {});

/** Whether a node only marks a place. */
export const isMark = ({ type }: Node): boolean => type === 'anchor' || type === 'indexMark' || type === 'pageMarker';

export const holds = (nodes: readonly ElementContent[], test: (node: Element) => boolean): boolean =>
  nodes.some((node) => node.type === 'element' && (test(node) || holds(node.children, test)));

/** HTML allows no link inside another, so this one stops before any that it holds, and goes on after it. */
export function link(properties: Properties, children: ElementContent[]): ElementContent[] {
  const isLink = ({ tagName }: Element) => tagName === 'a';
  if (!holds(children, isLink)) return [element('a', properties, children)];
  const output: ElementContent[] = [];
  let open: Element | undefined;
  let own = properties;
  for (const child of children) {
    if (child.type === 'element' && holds([child], isLink)) {
      const plain = isLink(child) || child.tagName === 'math';
      output.push(plain ? child : { ...child, children: link({ ...properties, id: undefined }, child.children) });
      open = undefined;
    } else if (open) open.children.push(child);
    else {
      open = element('a', own, [child]);
      own = { ...properties, id: undefined };
      output.push(open);
    }
  }
  return own.id ? [element('span', { id: own.id }), ...output] : output;
}

/** A DPUB-ARIA role, with the `epub:type` that goes with it. */
export function semantics(state: State, type: string, role = `doc-${type}`): Properties {
  return state.dialect === 'epub' ? { role, 'epub:type': type } : { role };
}
