import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listPagePhrases } from '../src/cli/page-phrases.ts';
import { findAll, plainText, walk } from '../src/document/walk.ts';
import { Reading } from '../src/read.ts';
import { localeFor } from '../src/resolve/locale.ts';
import { bookFrom } from './support/editions.js';

const PLACES = String.raw`\chapter{Two}\section{Noon}\label{s}Text\label{x}\section{Dusk}\label{y}
  \begin{figure}\caption{Dial}\label{f}\end{figure}`;

function read(body) {
  const reading = new Reading('a.finl');
  const source = `\\DocumentType{book}\\begin{document}\\chapter{One}\\label{h}\n\n${body}\n${PLACES}\\end{document}`;
  return reading.resolve(reading.parse(source));
}

test('whatever stands around a page reference, print keeps every word and no link is in a link', () => {
  const label = fc.constantFrom('s', 'x', 'y', 'f', 'h');
  const word = fc.constantFrom(
    ...'on page |page |pp.~|see |from | to | and |--|, |. | (|)|Figure |Section 2.1| ff.| pages'.split('|'),
  );
  const { pieces } = fc.letrec((tie) => ({
    piece: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: word, weight: 6 },
      { arbitrary: label.map((key) => `\\pageref{${key}}`), weight: 4 },
      label.map((key) => `\\ref{${key}}`),
      fc.constant('\\index{a}'),
      fc
        .tuple(fc.constantFrom('\\emph', '\\mbox', '\\hyperref[x]'), tie('pieces'))
        .map(([name, inner]) => `${name}{${inner}}`),
    ),
    pieces: fc.array(tie('piece'), { maxLength: 9 }).map((parts) => parts.join('')),
  }));
  const printed = (document) => {
    let text = '';
    walk(findAll(document, 'paragraph')[0], (node) => {
      text += node.type === 'pageNumber' ? 'N' : (node.value ?? '');
      return node.medium !== 'screen';
    });
    return text;
  };
  const isLink = (node) => (node.type === 'reference' || node.type === 'pageNumber') && !node.unlinked;
  const property = fc.property(pieces, (body) => {
    const [document, plain] = [body, body.replace(/\\pageref\{.\}/g, 'N')].map((text) => read(`Start ${text} end`));
    expect(printed(document)).toBe(printed(plain));
    expect(findAll(document, 'indexMark').length).toBe(findAll(plain, 'indexMark').length);
    walk(document, (node, ancestors) => {
      expect(node.type === 'pageReference' || (isLink(node) && ancestors.some(isLink))).toBe(false);
    });
  });
  fc.assert(property, { seed: 32, numRuns: 120 });
});

test('thousands of phrases in one paragraph are each reworded', () => {
  const document = read(String.raw`See \emph{page} \pageref{x}. `.repeat(2000));
  expect(plainText([findAll(document, 'paragraph')[0]])).toBe('See Section\u00a02.1. '.repeat(2000).trim());
});

test('the listing gives the place and both wordings', () => {
  expect(listPagePhrases(read(String.raw`It is drawn on page~\pageref{x}.`))).toBe(
    'a.finl:3:21\n  print   It is drawn on page ⟨x⟩.\n  screen  It is drawn in Section 2.1.\n\n1 page phrase',
  );
});

const FOLDER = new URL('../templates/locales/', import.meta.url);

test.each(readdirSync(FOLDER))('%s has every word and place, and is valid as a file of the author’s', async (name) => {
  const text = readFileSync(new URL(name, FOLDER), 'utf8');
  const locale = JSON.parse(text);
  for (const part of ['words', 'places', 'print'])
    expect(Object.keys(locale[part])).toEqual(Object.keys(localeFor('en')[part]));
  for (const [, choices] of JSON.stringify(Object.values(locale.places).flatMap(Object.values)).matchAll(/\{(.*?)\}/g))
    expect(choices.split(',')).toHaveLength(locale.cases.length);
  for (const [, caseName] of text.matchAll(/\{place:(\w+)\}/g)) expect(locale.cases).toContain(caseName);
  const book = await bookFrom({ 'a.finl': String.raw`\DocumentLocale{own.json}Text`, 'own.json': text });
  expect(book.diagnostics.all).toEqual([]);
});
