import type { Node } from '../document/tree.ts';
import { childrenOf, plainText } from '../document/walk.ts';
import { headingText, type Page } from '../hast/pages.ts';

/** What a search can find: a section, without the sections inside it. */
export interface Passage {
  href: string;
  title: string;
  /** The title of the page that it is on, if that is another. */
  within: string;
  text: string;
}

const DEEPEST_PASSAGE = 2;
const IN_A_WORD = new Set(['emphasis', 'strong', 'code', 'span', 'codeToken', 'dropCap', 'link', 'reference', 'only']);

export function passagesOf(page: Page, href: string, pageTitle: string): Passage[] {
  const opening: Passage = { href, title: pageTitle, within: '', text: '' };
  const passages = [opening];
  const read = (node: Node, passage: Passage): void => {
    if (node.type === 'text') passage.text += node.value;
    else if (node.type === 'formula' || node.type === 'image') passage.text += plainText([node]);
    else if (node.type === 'section') {
      const [heading, ...blocks] = node.children;
      let own = passage;
      if (heading !== page.heading && heading.id && heading.level <= DEEPEST_PASSAGE) {
        const address = `${href}#${encodeURIComponent(heading.id)}`;
        own = { href: address, title: headingText(heading), within: pageTitle, text: '' };
        passages.push(own);
      } else if (heading !== page.heading) read(heading, own);
      for (const block of blocks) read(block, own);
    } else if (node.type !== 'contents' && node.type !== 'index' && !('medium' in node && node.medium === 'print')) {
      const children = childrenOf(node);
      const apart =
        children.length > 0 ? !IN_A_WORD.has(node.type) : node.type === 'lineBreak' || node.type === 'space';
      if (apart) passage.text += ' ';
      for (const child of children) read(child, passage);
      if (apart) passage.text += ' ';
    }
  };
  for (const block of page.blocks) read(block, opening);
  return passages;
}
