import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadBook } from '../src/book/load.ts';
import { plainText } from '../src/document/walk.ts';
import { finl } from './support/cli.js';
import { folderWith } from './support/editions.js';

const BOOK = {
  'book/main.tex': String.raw`% A comment that stays.
\documentclass[a5paper,ngerman]{book}
\usepackage[utf8]{inputenc}
\usepackage{babel,graphicx,somefont}   % three at once
\somefontsetup{scale=1,
  weight=2}
\usepackage{../house}
\graphicspath{{../pictures/}}
\makeatletter
\patchcmd{\l@part}{a}{b}{}{}
\makeatother
\NewDocumentCommand{\pair}{m m}{#1 and~#2}
\begin{document}
\input chapter.tex
\bibliography{sources}
\end{document}
`,
  'book/chapter.tex': String.raw`\chapter{Eins}
    \greet{Welt}, \pair{a}{b}, \strongly{"a} \cite{k}. % \def\not{this}
\vskip 2\baselineskip
\iffalse Hidden. \fi Shown.
\begin{verbatim}
\def\example#1{} \usepackage{x}
\end{verbatim}
\includegraphics{dot.svg}
`,
  'book/sources.bib': '@book{k, author = {A. Author}, title = {Werk}}',
  'house.sty': String.raw`\def \greet#1{Hallo, #1}\let\strongly=\textbf`,
  'pictures/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>',
};

test('a migrated book has no diagnostics and the same text, with its comments and layout', async () => {
  const folder = folderWith(BOOK);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const migrated = await finl(folder, 'migrate', 'book/main.tex', '--root', '.', '--out', 'new');
  expect(migrated).toMatchObject({ status: 0, stdout: expect.stringContaining('nothing needs a person') });
  expect(read('new/main.finl')).toMatch(/^% A comment that stays\.\n\\DocumentType\{book\}/);
  expect(read('new/main.finl')).toContain('\\LoadExtension[ngerman]{latex:babel}');
  expect(read('new/main-style.yaml')).toMatch(/size: (a5|419\.53pt x 595\.28pt)/);
  expect(read('new/chapter.finl')).toContain(
    String.raw`    \greet{Welt}, \pair{a}{b}, \strongly{"a} \cite{k}. % \def\not{this}`,
  );
  expect(read('new/MIGRATION.md')).toContain('somefontsetup');

  const [before, after] = [
    await loadBook(join(folder, 'book/main.tex'), { root: folder }),
    await loadBook(join(folder, 'new/main.finl')),
  ];
  expect(after.diagnostics.all).toEqual([]);
  expect(plainText(after.document.children)).toBe(plainText(before.document.children));
  expect(plainText(after.document.children)).toMatch(
    /Hallo, Welt, a and\sb, ä.*Shown.*\\def\\example#1\{\} \\usepackage\{x\}/s,
  );
});

test('a file from above does not take the place of one with the same name', async () => {
  const folder = folderWith({
    'book/a.tex': String.raw`\documentclass{article}\protected\def\both{and}
\begin{document}\input{part} \both{} \input{../part}\end{document}`,
    'book/part.tex': 'Inner',
    'part.tex': 'Outer',
  });
  const { stdout } = await finl(folder, 'migrate', 'book/a.tex', '--root', '.', '--out', 'new');
  expect(stdout).toContain('nothing needs a person');
  expect(readFileSync(join(folder, 'new/above/part.finl'), 'utf8')).toBe('Outer');
});

test('what cannot be rewritten is listed with its place, and a folder in use is left alone', async () => {
  const folder = folderWith({
    'a.tex': '\\documentclass{article}\n\\begin{document}\n\\ifnum1<2 yes\\else no\\fi\n\\end{document}',
  });
  const { status, stdout } = await finl(folder, 'migrate', 'a.tex', '--out', 'new');
  expect(status).toBe(0);
  expect(stdout).toMatch(/a\.finl:3: .*\\ifnum/);
  expect(stdout).toMatch(/The text first differs/);
  expect(await finl(folder, 'migrate', 'a.tex', '--out', 'new')).toMatchObject({ status: 2 });
});

test('a manuscript with errors is not migrated', async () => {
  const folder = folderWith({
    'a.tex': '\\documentclass{article}\\begin{document}\\begin{quote}\\end{center}\\end{document}',
  });
  expect(await finl(folder, 'migrate', 'a.tex', '--out', 'new')).toMatchObject({ status: 1 });
  expect(existsSync(join(folder, 'new'))).toBe(false);
});
