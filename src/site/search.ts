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
/** Pagefind's own interfaces, which the site does not use. */
const UNUSED_FILES = /^pagefind-(?!entry|worker)/;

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

const escaped = (text: string) => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const markupOf = ({ title, within, text }: Passage) =>
  `<html><head><meta data-pagefind-meta="within[content]" content="${escaped(within)}"></head>` +
  `<body><h1>${escaped(title)}</h1><p>${escaped(text)}</p></body></html>`;

/** Pagefind's index and the script that searches it, by their paths in its folder. */
export async function searchFiles(passages: readonly Passage[], language: string): Promise<Map<string, Uint8Array>> {
  const { createIndex } = await import('pagefind');
  const { index, errors } = await createIndex({ forceLanguage: language.toLowerCase() });
  if (!index) throw new Error(`Cannot make the search index: ${errors.join(' ')}`);
  try {
    // One at a time, since the order in which they arrive is part of the index.
    for (const passage of passages) await index.addHTMLFile({ url: passage.href, content: markupOf(passage) });
    const { files } = await index.getFiles();
    return new Map(
      files
        .filter(({ path }) => !UNUSED_FILES.test(path))
        .map(({ path, content }) => [path.replaceAll('\\', '/'), content]),
    );
  } finally {
    await index.deleteIndex();
  }
}
