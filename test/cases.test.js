import { describe, expect, test } from 'vitest';
import { writeEditions } from '../src/book/editions.ts';
import { allCases } from './support/cases.js';
import { bookFrom, epubFiles, pdfPages, spaced, visibleText } from './support/editions.js';

const EDITIONS = { screen: 'html', html: 'html', print: 'pdf', epub: 'epub', text: 'text' };

const pattern = (source) => new RegExp(source.replace(/^\(\?i\)/, ''), source.startsWith('(?i)') ? 'si' : 's');

/** What was made, and what it should match. */
async function compared(kind, wanted, content) {
  if (kind === 'html') return [content.replace(/<style>.*?<\/style>/s, ''), pattern(wanted)];
  if (kind === 'screen') return [visibleText(content), spaced(wanted)];
  if (kind === 'text') return [spaced(content), spaced(wanted)];
  if (kind === 'epub') {
    const markup = Object.entries(epubFiles(content))
      .filter(([name]) => /\.(xhtml|opf)$/.test(name))
      .map(([, text]) => text);
    return [markup, pattern(wanted)];
  }
  const pages = await pdfPages(content);
  const folio = (_, key) => pages.find(({ text }) => text.includes(key))?.folio ?? '?';
  return [pages.map(({ text }) => text).join(' '), spaced(wanted.replace(/@page\((.*?)\)/g, folio))];
}

const contentOf = ({ files }, edition) => (edition === 'html' ? String(files.get(edition)) : files.get(edition));

async function run({ files, checks }) {
  const book = await bookFrom(files);
  const wanted = new Set(checks.flatMap(([, kind]) => EDITIONS[kind] ?? []));
  const made = book.diagnostics.failed ? undefined : await writeEditions(book, wanted);
  const said = (severity) =>
    book.diagnostics.all
      .filter((found) => found.severity === severity)
      .map((d) => `${d.line}:${d.column} ${d.ruleId} ${d.message} ${d.hint ?? ''}`);
  if (!checks.some(([, kind, not]) => kind === 'error' && !not)) expect(said('error')).toEqual([]);
  expect(checks).not.toEqual([]);
  for (const [, kind, not, text] of checks) {
    const assert = (value) => (not ? expect(value).not : expect(value));
    if (kind === 'error' || kind === 'warning') assert(said(kind)).toContainEqual(expect.stringMatching(pattern(text)));
    else {
      const [actual, expected] = await compared(kind, text, contentOf(made, EDITIONS[kind]));
      if (Array.isArray(actual)) assert(actual).toContainEqual(expect.stringMatching(expected));
      else assert(actual).toMatch(expected);
    }
  }
}

describe.each([...Map.groupBy(allCases(), ({ file }) => file)])('%s', (_, cases) => {
  for (const one of cases) test(one.name, () => run(one));
});
