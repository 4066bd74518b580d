import type { Element } from 'hast';
import type { Book } from '../../book/book.ts';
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

export function usageOf({ document, style, pictures }: Book): Usage {
  const usage: Usage = { characters: new Map(), sans: false };
  const add = (text: string, place: Place | undefined, exact = false) => {
    for (const { 0: character, index } of text.matchAll(UNCERTAIN)) {
      if (usage.characters.get(character)) continue;
      const inLine = exact && place && place.start.line === place.end.line && !place.calls;
      const column = inLine && place.start.column + index < place.end.column && place.start.column + index;
      usage.characters.set(
        character,
        place && column ? { ...place, start: { line: place.start.line, column } } : place,
      );
    }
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
    if (node.type === 'text') add(node.value, place, !!node.position);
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
      if (drawing?.includes('<text')) add(drawing.toString().replace(/<[^>]*>/g, ''), place);
    }
    for (const child of childrenOf(node)) visit(child, place);
  };
  visit(document, undefined);
  const { rights = '', publisher = '' } = document.metadata;
  add([rights, publisher, style.text.sceneBreak, style.captions.separator, ...style.lists.bullets].join(''), undefined);
  return usage;
}
