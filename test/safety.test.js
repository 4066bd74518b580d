import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { generateBook } from '../bench/generate.mjs';
import { writeEditions } from '../src/book/editions.ts';
import { loadBook } from '../src/book/load.ts';
import { finl, MAIN } from './support/cli.js';
import { bookFrom, folderWith } from './support/editions.js';

const tex = (body, preamble = '') => `\\documentclass{article}${preamble}\\begin{document}${body}\\end{document}`;
const rulesOf = (book) => book.diagnostics.all.map(({ ruleId }) => ruleId);
const htmlOf = async (book) => String((await writeEditions(book, new Set(['html']))).files.get('html'));
const SECRET = 'classified';

const WAYS_TO_NAME_A_FILE = {
  input: (path) => tex(`\\input{${path}}`),
  include: (path) => tex(`\\include{${path}}`),
  import: (path) => tex(`\\import{./}{${path}}`, '\\usepackage{import}'),
  image: (path) => tex(`\\includegraphics{${path}}`),
  cover: (path) => tex('x', `\\DocumentMetadata{cover=${path}}`),
  listing: (path) => tex(`\\lstinputlisting{${path}}`, '\\usepackage{listings}'),
  verbatim: (path) => tex(`\\verbatiminput{${path}}`, '\\usepackage{verbatim}'),
  bibliography: (path) => tex(`\\nocite{*}\\bibliography{${path}}`),
  package: (path) => tex('x', `\\usepackage{${path}}`),
  table: (path) => tex(`\\CharacterSubstitutions{${path}}`),
  style: (path) => `\\DocumentType{book}\\DocumentStyle{${path}}\\begin{document}x\\end{document}`,
  extension: (path) => `\\DocumentType{book}\\LoadExtension{${path}.mjs}\\begin{document}x\\end{document}`,
};

test.each(Object.keys(WAYS_TO_NAME_A_FILE))(
  '%s cannot reach outside the root, directly or through a link',
  async (way) => {
    const outside = Object.fromEntries(
      ['', '.tex', '.bib', '.sty', '.mjs'].map((suffix) => [`private/secret${suffix}`, SECRET]),
    );
    for (const path of ['../private/secret', './link/secret']) {
      const source = WAYS_TO_NAME_A_FILE[way](path);
      const main = `root/main.${source.startsWith('\\DocumentType') ? 'finl' : 'tex'}`;
      const folder = folderWith({ [main]: source, ...outside });
      symlinkSync(join(folder, 'private'), join(folder, 'root/link'));
      const book = await loadBook(join(folder, main), { root: join(folder, 'root') });
      expect(rulesOf(book)).toContain('file-outside-root');
      expect(JSON.stringify([book.document, book.diagnostics.all])).not.toContain(SECRET);
    }
  },
);

const doubling = [...'bcdefghijk']
  .map((name, at) => `\\def\\${name}x{${`\\${'abcdefghijk'[at]}x`.repeat(10)}}`)
  .join('');
const MEGABYTE = 'Some \\emph{words}.\n\n'.repeat(53_000);
const chain = Object.fromEntries(Array.from({ length: 70 }, (_, at) => [`f${at}.tex`, `\\input{f${at + 1}}`]));

test.each([
  ['nesting', { 'a.tex': tex('{'.repeat(300)) }, /256/],
  ['macro output', { 'a.tex': tex('\\kx', `\\def\\ax{laugh }${doubling}`) }, /5 million/],
  ['includes', { 'a.tex': tex('\\input{f0}'), ...chain }, /64 levels/],
  ['a cycle', { 'a.tex': tex('\\input{b}'), 'b.tex': '\\input{c}', 'c.tex': '\\input{b}' }, /cycle/],
  ['source', { 'a.tex': tex('\\input{b}'.repeat(9)), 'b.tex': '\\input{c}'.repeat(9), 'c.tex': MEGABYTE }, /64 MB/],
  ['columns', { 'a.tex': tex('\\begin{tabular}{*{1000000000}{l}}a\\end{tabular}') }, /columns/],
])('too much of %s is refused by name', async (_, files, named) => {
  expect((await bookFrom(files)).diagnostics.all).toContainEqual(
    expect.objectContaining({ ruleId: 'limit-exceeded', message: expect.stringMatching(named) }),
  );
});

test('files that are named and not read do not count towards the limit', async () => {
  const unread = '\\input{b}'.repeat(70);
  const main = tex(`${'\\input{b}'.repeat(5)}%${unread}\n\\iffalse${unread}\\fi x`);
  expect(rulesOf(await bookFrom({ 'a.tex': main, 'b.tex': `%${'x'.repeat(1e6)}\n` }))).toEqual([]);
});

test.each([
  ['in a definition', (names) => tex('x', `\\newcommand{\\all}{${names}}`)],
  ['after the end', (names) => `${tex('x')}${names}`],
  ['left out by another file', (names) => tex(`x${names.replaceAll('input', 'include')}`, '\\input{only}')],
])('nor do files that are named %s', async (_, main) => {
  const files = { 'b.tex': `%${'x'.repeat(1e6)}\n`, 'only.tex': '\\includeonly{}' };
  const large = `%${'x'.repeat(5e6)}\n${main('\\input{b}'.repeat(70))}`;
  expect(rulesOf(await bookFrom({ 'a.tex': large, ...files }))).not.toContain('limit-exceeded');
});

test('macro output that would fill the memory before it reached its limit is refused', async () => {
  const body = `%${'x'.repeat(1e6)}\n${'\\fx '.repeat(1000)}`;
  const cwd = folderWith({ 'a.tex': tex(body, `\\def\\ax{\\emph{laugh} }${doubling}`) });
  const { status, stderr } = await finl({ cwd, env: { NODE_OPTIONS: '--max-old-space-size=400' } }, 'check', 'a.tex');
  expect(stderr).toMatch(/MB of memory.*limit-exceeded|limit-exceeded.*MB of memory/s);
  expect(status).toBe(1);
});

test.each(['javascript:go()', ' JaVa\tScript:go()', 'data:text/html,x'])(
  'the address %j stays text',
  async (address) => {
    const book = await bookFrom({ 'a.tex': tex(`\\href{${address}}{here}`) });
    const html = await htmlOf(book);
    expect(rulesOf(book)).toEqual(['url-unsafe']);
    expect(html).toContain('<p>here</p>');
  },
);

test('no text can stand for a file that the HTML embeds', async () => {
  const html = await htmlOf(await bookFrom({ 'a.tex': tex('Before ^^000^^00 after') }));
  expect(html.slice(html.indexOf('<main'))).not.toContain('data:');
});

test('a picture is not repeated until the memory is full', async () => {
  const svg = `<svg><desc>${'x'.repeat(2 ** 20)}</desc></svg>`;
  const book = await bookFrom({ 'a.tex': tex('\\includegraphics{a}'.repeat(10_000)), 'a.svg': svg });
  await writeEditions(book, new Set(['html']));
  expect(rulesOf(book)).toEqual(['limit-exceeded']);
}, 30_000);

test.each([
  ['an endless line after a fill', `a\\hfill\\\\${'\\emph{b} '.repeat(80_000)}\\\\ c`],
  ['one long row among many short ones', `\\begin{align}${'a&'.repeat(900)}${'b\\\\'.repeat(900)}c\\end{align}`],
])(
  'the HTML of %s is in proportion to it',
  async (_, body) => {
    const html = await htmlOf(await bookFrom({ 'a.tex': tex(body, '\\usepackage{amsmath}') }));
    expect(html.length).toBeLessThan(4_000_000);
  },
  60_000,
);

test('a killed build leaves the earlier edition, and the next build clears up after it', async () => {
  const folder = folderWith({ 'small/a.finl': 'First', 'a.finl': generateBook(200_000), 'dist/mine.txt': 'kept' });
  await finl(folder, 'build', 'small/a.finl', '--to', 'html');
  const before = readFileSync(join(folder, 'dist/a.html'), 'utf8');
  const child = spawn(process.execPath, [MAIN, 'build', 'a.finl', '--to', 'html,pdf'], {
    cwd: folder,
    stdio: 'ignore',
  });
  const staged = () => readdirSync(join(folder, 'dist')).find((name) => name.startsWith('.finl'));
  while (!(staged() && existsSync(join(folder, 'dist', staged(), 'replaced'))) && child.exitCode === null)
    await setTimeout(10);
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(readFileSync(join(folder, 'dist/a.html'), 'utf8')).toBe(before);

  // As if it had died between moving the old site aside and moving the new one in.
  mkdirSync(join(folder, 'site'));
  renameSync(join(folder, 'site'), join(folder, 'dist', staged(), 'replaced/site'));
  await finl(folder, 'build', 'small/a.finl', '--to', 'html');
  expect(readdirSync(join(folder, 'dist')).sort()).toEqual(['a.html', 'mine.txt', 'site']);
});

test('a cached build gives the same bytes as a cold one, and a damaged cache is passed over', async () => {
  const folder = folderWith({ 'figure.finl': 'A figure', 'a.finl': '\\includegraphics{figure}' });
  await finl(folder, 'build', 'figure.finl', '--to', 'pdf', '--out', '.');
  const built = async () => {
    await finl({ cwd: folder, env: { XDG_CACHE_HOME: join(folder, 'cache') } }, 'build', 'a.finl', '--to', 'epub');
    return readFileSync(join(folder, 'dist/a.epub')).toString('base64');
  };
  const cold = await built();
  expect(await built()).toBe(cold);
  const [entry] = readdirSync(join(folder, 'cache/finl/pdf-figures'));
  truncateSync(join(folder, 'cache/finl/pdf-figures', entry), 200);
  expect(await built()).toBe(cold);
});
