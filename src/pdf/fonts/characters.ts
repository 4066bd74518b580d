import type { Element } from 'hast';
import type { Book } from '../../book/book.ts';
import type { LoadedBook } from '../../book/load.ts';
import type { Node } from '../../document/tree.ts';
import { childrenOf } from '../../document/walk.ts';
import type { Place } from '../../source/file.ts';

/** Every built-in font has the rest, or they need no glyph. */
const UNCERTAIN = /[^\0-\x7f\p{Cc}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;

export interface Usage {
  /** The characters beyond ASCII that print shows, each with the place of its first use. */
  characters: Map<string, Place | undefined>;
  sans: boolean;
}

/** Narrows the place of some text to a character in it, if the book came from files and it was typed as it is. */
export function placeOf(character: string, around: Place | undefined, book: Book | LoadedBook): Place | undefined {
  const source = 'files' in book ? book.files.sources.get(around?.file ?? '') : undefined;
  const [from, to] = [around?.start.offset, around?.end.offset];
  const at = source && from !== undefined ? source.text.slice(from, to).indexOf(character) : -1;
  return source && from !== undefined && at >= 0 ? source.place(from + at, from + at + character.length) : around;
}

export function usageOf({ document, style, pictures }: Book): Usage {
  const usage: Usage = { characters: new Map(), sans: false };
  const add = (text: string, place: Place | undefined) => {
    if (!/[^\0-\x7f]/.test(text)) return;
    for (const character of text.match(UNCERTAIN) ?? [])
      if (!usage.characters.get(character)) usage.characters.set(character, place);
  };
  const addMath = (element: Element, place: Place | undefined) => {
    for (const child of element.children) {
      if (child.type === 'element') addMath(child, place);
      else if (element.tagName === 'mi' || element.tagName === 'mtext') add(child.value, place);
    }
  };
  const visit = (node: Node, around: Place | undefined) => {
    const place = node.position ?? around;
    if ((node.type === 'only' || node.type === 'division') && node.medium === 'screen') return;
    if (node.type === 'text') add(node.value, place);
    else if (node.type === 'span') usage.sans ||= node.family === 'sans';
    else if (node.type === 'formula' && node.mathml) addMath(node.mathml, place);
    else if (node.type === 'caption') add(node.label, place);
    else if (node.type === 'heading') add(`${node.name ?? ''}${node.number ?? ''}`, place);
    else if (node.type === 'note') add(node.number ?? '', place);
    else if (node.type === 'pageNumber') add(Object.values(node.wording ?? {}).join(''), place);
    else if (node.type === 'indexEntry') for (const part of node.see.flat()) visit(part, place);
    else if (node.type === 'image') {
      for (const part of node.labels?.flatMap((label) => label.children) ?? []) visit(part, place);
      const picture = pictures.get(node.path ?? '');
      const drawing = picture?.mediaType === 'image/svg+xml' ? Buffer.from(picture.bytes) : undefined;
      if (drawing?.includes('<text')) add(drawing.toString().replace(/<[^<>]*>/g, ''), place);
    }
    const children = childrenOf(node);
    for (let at = 0; at < children.length; at++) visit(children[at] as Node, place);
  };
  visit(document, undefined);
  const { rights = '', publisher = '' } = document.metadata;
  add([rights, publisher, style.text.sceneBreak, style.captions.separator, ...style.lists.bullets].join(''), undefined);
  return usage;
}
