import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { finl, MAIN } from './support/cli.js';
import { bookFrom, folderWith, pdfPages } from './support/editions.js';

const BOOK = String.raw`\DocumentType{book}\title{Tides}
\begin{document}
\chapter{Moon}
See page~\pageref{x}.
\chapter{Sun}
\section{Springs}\label{x}
Highest water.
\end{document}`;

test('one command builds three editions that agree, and reports where each label is', async () => {
  const folder = folderWith({ 'tides.finl': BOOK });
  const { status } = await finl(folder, 'build', 'tides.finl', '--report', 'report.json');
  expect(status).toBe(0);
  expect(readdirSync(join(folder, 'dist')).sort()).toEqual(['site', 'tides.epub', 'tides.pdf']);
  const { folio } = (await pdfPages(readFileSync(join(folder, 'dist/tides.pdf')))).find(({ text }) =>
    text.includes('Highest water'),
  );
  expect(JSON.parse(readFileSync(join(folder, 'report.json'))).labels).toEqual({
    x: { number: '2.1', page: folio, href: '/sun/#x' },
  });
  expect(readFileSync(join(folder, 'dist/site/moon/index.html'), 'utf8')).toMatch(/href="\/sun\/#x"[^>]*>Section.2\.1/);
});

test('the site builds when finl and the temporary project share no folder but the top', async () => {
  const top = (path) => realpathSync(path).split(sep)[1];
  const TMPDIR = ['/tmp', '/var/tmp'].find((path) => top(path) !== top(MAIN));
  const cwd = folderWith({ 'tides.finl': BOOK });
  expect(await finl({ cwd, env: { TMPDIR } }, 'build', 'tides.finl', '--to', 'site')).toMatchObject({ status: 0 });
  const [, script] = /<script[^>]* src="\/([^"]+)"/.exec(readFileSync(join(cwd, 'dist/site/index.html'), 'utf8'));
  expect(existsSync(join(cwd, 'dist/site', script))).toBe(true);
});

test('of very many diagnostics the terminal shows the errors, and no control character', async () => {
  const references = Array.from({ length: 300 }, (_, at) => String.raw`\ref{a${at}}`).join(' ');
  const body = String.raw`\label{b^^1bc}\ref{b^^1bd}${references}\input{../secret}`;
  const folder = folderWith({ 'a.tex': String.raw`\documentclass{article}\begin{document}${body}\end{document}` });
  const { stderr } = await finl(folder, 'check', 'a.tex', '--root', '.');
  expect(stderr).toMatch(/file-outside-root.*10\d more are not shown/s);
  expect(stderr).not.toContain('\x1b');
});

test('an error shows its line and a hint, and leaves the earlier edition as it was', async () => {
  const folder = folderWith({ 'tides.finl': BOOK });
  await finl(folder, 'build', 'tides.finl', '--to', 'html');
  const before = readFileSync(join(folder, 'dist/tides.html'), 'utf8');
  writeFileSync(join(folder, 'tides.finl'), BOOK.replace('Highest', '\\emhp{Highest}'));
  const { status, stderr } = await finl(folder, 'build', 'tides.finl', '--to', 'html');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /tides\.finl:7:1: error: .*\n +7 \| \\emhp\{Highest\} water\.\n +\| \^\n +hint: Did you mean \\emph\?/,
  );
  expect(readFileSync(join(folder, 'dist/tides.html'), 'utf8')).toBe(before);
});

test('--strict turns a warning into a failure', async () => {
  const folder = folderWith({ 'a.tex': '\\documentclass{article}\\begin{document}\\mystery Text\\end{document}' });
  expect((await finl(folder, 'check', 'a.tex')).status).toBe(0);
  expect((await finl(folder, 'check', 'a.tex', '--strict')).status).toBe(1);
});

test.each([[['build']], [['build', 'tides.finl', '--to', 'docx']], [['build', 'absent.finl']], [['bake']]])(
  '%j is wrong usage',
  async (args) => {
    const { status, stderr } = await finl(folderWith({ 'tides.finl': BOOK }), ...args);
    expect([status, stderr.slice(0, 6)]).toEqual([2, 'finl: ']);
  },
);

test('a file without \\begin{document} keeps its title and type', async () => {
  const { document } = await bookFrom({ 'a.finl': '\\DocumentType{book}\\title{Tides}\n\\chapter{Moon}Text' });
  expect(document.metadata).toMatchObject({ title: 'Tides', type: 'book' });
});
