// Runs every file in test/cases. docs/development.md describes their format.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeEditions } from '../src/book/editions.ts';
import { bookFrom, epubFiles, pdfPages, spaced, visibleText } from './support/editions.js';

const FOLDER = new URL('./cases/', import.meta.url);
const BODY_LINE = 20;
const EDITIONS = { screen: 'html', html: 'html', print: 'pdf', epub: 'epub', text: 'text' };

function filesOf(flags, lines) {
  const [isTex, type] = [flags.includes('tex'), flags.includes('article') ? 'article' : 'book'];
  const own = lines.filter((line) => line.startsWith('pre: ')).map((line) => line.slice(5));
  const ownClass = own.some((line) => line.startsWith('\\documentclass'));
  const preamble = [ownClass ? '%' : `\\${isTex ? 'documentclass' : 'DocumentType'}{${type}}`, '\\title{Case}', ...own];
  while (preamble.length < BODY_LINE - 2) preamble.push('%');
  const body = lines.filter((line) => !/^(pre: |--- |file \S+: )/.test(line));
  const files = {
    [isTex ? 'case.tex' : 'case.finl']: [...preamble, '\\begin{document}', ...body, '\\end{document}', ''].join('\n'),
  };
  for (const [, name, line] of lines.map((text) => /^file (\S+): (.*)/.exec(text)).filter(Boolean))
    files[name] = `${files[name] ?? ''}${line}\n`;
  return files;
}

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

async function run(flags, lines) {
  const checks = lines.map((line) => /^--- (\w+)(-not)?: (.*)/.exec(line)).filter(Boolean);
  const book = await bookFrom(filesOf(flags, lines));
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
      const [actual, expected] = await compared(kind, text, made.files.get(EDITIONS[kind]));
      if (Array.isArray(actual)) assert(actual).toContainEqual(expect.stringMatching(expected));
      else assert(actual).toMatch(expected);
    }
  }
}

describe.each(readdirSync(FOLDER))('%s', (file) => {
  for (const text of readFileSync(new URL(file, FOLDER), 'utf8').split(/^=== /m).slice(1)) {
    const [head, ...lines] = text.trimEnd().split('\n');
    const [name, ...flags] = head.split(/\s+/);
    test(name, () => run(flags, lines));
  }
});
