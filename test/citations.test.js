import { expect, test } from 'vitest';
import { findAll, plainText } from '../src/document/walk.ts';
import { bookFrom } from './support/editions.js';

const TYPES =
  'article book inbook incollection inproceedings proceedings phdthesis techreport misc online unpublished patent own'.split(
    ' ',
  );
const FIELDS =
  'author editor translator journal booktitle series volume number edition pages year date month publisher address url urldate doi isbn eprint note chapter type'.split(
    ' ',
  );
const VALUES = [
  '0',
  '1-',
  '--',
  ',',
  '2nd',
  '99999999999999999999',
  '-5',
  '1,,2',
  'x and',
  'others',
  ', ,',
  '{}',
  '~',
  'http://',
  'http://[',
  'https://a b',
  '2001-02-30',
  '1/2',
  '<&>',
  '\\{\\$\\}',
  '\\emph{}',
  '文',
  'i-v',
  '1-2-3',
  '.',
];

/** Each odd value in each field, spread over every type of entry. */
const DATABASE = VALUES.flatMap((value, row) =>
  [0, 1, 2].map((part) => {
    const fields = FIELDS.filter((_, at) => at % 3 === part || at === 3).map((name) => `${name} = {${value}}`);
    const at = row * 3 + part;
    return `@${TYPES[at % TYPES.length]}{k${at}, title = {Work${at}x}, ${fields.join(', ')}}`;
  }),
).join('\n');

test.each([
  String.raw`\bibliographystyle{abbrv}`,
  String.raw`\bibliographystyle{alpha}`,
  String.raw`\bibliographystyle{author-year}`,
  String.raw`\bibliographystyle{notes}`,
  String.raw`\bibliographystyle{apa}`,
  String.raw`\bibliographystyle{chicago-notes}`,
  String.raw`\bibliographystyle{IEEEtran}\DocumentLanguage{ar}`,
  String.raw`\usepackage[style=authoryear]{biblatex}`,
])('odd fields lose no entry under %s', async (style) => {
  const source = String.raw`\documentclass{article}${style}\addbibresource{r.bib}
    \begin{document}\cite{k0,k7}\nocite{*}\printbibliography\end{document}`;
  const { document, diagnostics } = await bookFrom({ 'a.tex': source, 'r.bib': DATABASE });
  expect(diagnostics.all.map(({ message }) => message)).toEqual([]);
  const titles = findAll(document, 'listItem').map((item) => /Work\d+x/.exec(plainText([item]))?.[0]);
  expect(new Set(titles.filter(Boolean)).size).toBe(VALUES.length * 3);
});
