import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadBook } from '../src/book/load.ts';
import { stylesheet } from '../src/hast/stylesheet.ts';
import { buildSite } from '../src/site/site.ts';
import { finl } from './support/cli.js';
import { bookFrom, folderWith } from './support/editions.js';

async function siteOf(body, options = {}, preamble = '') {
  const book = await bookFrom({
    'a.finl': `\\DocumentType{book}\\title{T}${preamble}\\begin{document}${body}\\end{document}`,
  });
  expect(book.diagnostics.all).toEqual([]);
  return buildSite(book, { base: '/', ...options });
}
const slugsOf = ({ book }) => book.pages.map(({ slug }) => slug);

test('addresses keep a word’s marks', async () => {
  expect(slugsOf(await siteOf('\\chapter{हिन्दी भाषा}a\\chapter{น้ำขึ้น}b\\chapter{404}c\\chapter{Index}d'))).toEqual([
    '',
    'हिन्दी-भाषा',
    'น้ำขึ้น',
    'chapter-404',
    'book-index',
  ]);
});

test('addresses survive a new chapter in front, though its sections have the same titles', async () => {
  const chapter = (title) => `\\chapter{${title}}\\section{Exercises}${title} sums.`;
  const site = await siteOf(chapter('New') + chapter('Old'), { split: 'section' });
  expect(site.html(slugsOf(site).indexOf('old/exercises'))).toContain('Old sums.');
});

test('the contents share the title’s page', async () => {
  const site = await siteOf('\\maketitle\\tableofcontents\\chapter{A}a');
  expect(slugsOf(site)).toEqual(['', 'a']);
  expect(site.html(0)).toMatch(/<h1.*<h2.*href="\/a\/#/);
});

test('a description is the opening words, cut between two of them', async () => {
  const { book } = await siteOf(`\\chapter{A}\\section{B}Tides\\footnote{no} ${'rise and fall '.repeat(30)}`);
  expect(book.pages[1].description).toMatch(/^Tides rise and fall .* (rise|and|fall)…$/);
  expect(book.pages[1].description.length).toBeLessThanOrEqual(160);
});

test('a site brings the fonts of its scripts only', async () => {
  const names = async (text) => [...(await siteOf(text)).files.keys()].join(' ');
  expect(await names('Прилив')).toContain('serif-cyrillic-400');
  expect(await names('Tide')).not.toMatch(/cyrillic|math/);
});

test('no link stands in another', async () => {
  const site = await siteOf('\\href{https://example.org}{a \\emph{b\\footnote{n}} c}');
  expect(site.html(0)).not.toMatch(/<a (?:(?!<\/a>).)*<a /);
  expect(site.html(0).match(/href="https:\/\/example.org\/"/g)).toHaveLength(3);
});

test('the style words the headings and sets the type', async () => {
  const site = await siteOf('\\chapter{A}\\section{Scene}a', {}, '\\DocumentStyle{novel}');
  expect(site.html(1)).not.toContain('1.1');
  expect(site.files.get(site.book.stylesheet.slice(1))).toMatch(/\.finl \.chapter\{[^}]*italic[^}]*text-align:center/);
});

test('a style’s text stays text in the stylesheet', async () => {
  const { style } = await bookFrom({ 'a.finl': 'a' });
  const odd = '"}</style>';
  const text = { ...style.text, font: odd, sceneBreak: odd };
  expect(stylesheet({ ...style, text, variants: { [odd]: { weight: 'bold' } } }, 'single')).not.toContain('</style');
});

test.for(['book', 'article', 'novel'])('the %s starter has nothing wrong with it', async (type) => {
  const folder = folderWith({});
  expect((await finl(folder, 'init', 'new', '--type', type)).status).toBe(0);
  expect((await loadBook(join(folder, 'new/main.finl'))).diagnostics.all).toEqual([]);
});

test('init overwrites nothing', async () => {
  const folder = folderWith({});
  writeFileSync(join(folder, 'main.finl'), 'mine');
  expect((await finl(folder, 'init')).status).toBe(2);
  expect(readFileSync(join(folder, 'main.finl'), 'utf8')).toBe('mine');
});
