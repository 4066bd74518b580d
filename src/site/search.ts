import type { Passage } from './passages.ts';

export const SEARCH_FOLDER = '_finl/pagefind/';
/** Pagefind's own interfaces, which the site does not use. */
const UNUSED_FILES = /^pagefind-(?!entry|worker)/;

const escaped = (text: string) => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const markupOf = ({ title, within, text }: Passage) =>
  `<html><head><meta data-pagefind-meta="within[content]" content="${escaped(within)}"></head>` +
  `<body><h1>${escaped(title)}</h1><p>${escaped(text)}</p></body></html>`;

/** Pagefind's index and the script that searches it, by their paths below the book's address. */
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
        .map(({ path, content }) => [SEARCH_FOLDER + path.replaceAll('\\', '/'), content]),
    );
  } finally {
    await index.deleteIndex();
  }
}
