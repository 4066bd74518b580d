import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { finl } from '../support/cli.js';
import { folderWith } from '../support/editions.js';
import { serve, useBrowser, violations } from './support.js';

const BOOK = fileURLToPath(new URL('book/', import.meta.url));
const BASE = '/shelf/tides/';
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true };
const PAGES = ['', 'the-moon/', 'the-sea/', 'bibliography/', 'book-index/', 'nowhere/'];

const openAddress = useBrowser();
const out = mkdtempSync(join(tmpdir(), 'finl-test-'));
let server;
const open = (path, options) => openAddress(server.address + path, options);
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

beforeAll(async () => {
  const built = await finl(BOOK, 'build', 'main.tex', '--to', 'site,epub,pdf,html', '--out', out, '--base', BASE);
  expect(built.status, built.stderr).toBe(0);
  server = await serve(join(out, 'site'), BASE);
});
afterAll(() => {
  server?.close();
  rmSync(out, { recursive: true, force: true });
});

test('a reader turns pages by link and by key, and the outline follows', async () => {
  const page = await open('');
  await page.click('[rel="next"]');
  await page.waitForURL('**/the-moon/');
  expect(await page.title()).toBe('The Moon · Tides');
  await page.click('.finl-outline >> text=Lag');
  await expect.poll(() => page.locator('[aria-current="location"]').textContent()).toContain('Lag');
  await page.keyboard.press('ArrowRight');
  await page.waitForURL('**/the-sea/');
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').textContent()).toBe('Skip to content');
});

test('a chapter loads little JavaScript, and nothing from elsewhere', async () => {
  const page = await open('the-moon/');
  await page.waitForLoadState('networkidle');
  expect(
    page.responses.filter((one) => !one.ok() || !one.url().startsWith(server.address)).map((one) => one.url()),
  ).toEqual([]);
  const scripts = await Promise.all(page.responses.filter((one) => one.url().endsWith('.js')).map((one) => one.body()));
  const size = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(size).toBeGreaterThan(0);
  expect(size).toBeLessThan(10_000);
  for (const link of await page.locator('a[download]').all())
    expect((await page.request.get(await link.evaluate((a) => a.href))).ok()).toBe(true);
});

test('search leads to the section', async () => {
  const page = await open('the-sea/');
  await page.keyboard.press('/');
  await page.keyboard.type('zzzzqq');
  await expect.poll(() => page.getByRole('status').textContent()).toBe('No results');
  await page.getByRole('searchbox').fill('estuaries');
  await page.waitForSelector('.finl-results mark >> text=estuary');
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await page.waitForURL(`${server.address}the-moon/#*`);
  expect(await page.locator(':target').textContent()).toContain('Lag');
});

test('references show what they lead to, on hover and on focus', async () => {
  const page = await open('the-moon/');
  const preview = page.getByRole('tooltip');
  const links = await page.locator('a.reference').all();
  for (const [at, words] of ['twice a day', '(2.1)', 'One day’s water', 'Principia'].entries()) {
    await links[at].hover();
    await expect.poll(() => preview.textContent()).toContain(words);
    await page.keyboard.press('Escape');
    expect(await preview.isVisible()).toBe(false);
  }
  await page.mouse.move(0, 0);
  await page.focus('a.note-mark');
  await page.keyboard.press('Tab');
  await expect.poll(() => preview.textContent()).toContain('twice a day');
});

test('notes stand beside their marks where there is room, and open at a tap where there is none', async () => {
  const wide = await open('the-moon/');
  await wide.waitForSelector('.note.in-margin');
  await wide.waitForSelector('.margin-note.in-margin');
  await wide.waitForLoadState('networkidle');
  const [note, mark, text] = await Promise.all(
    ['.note', '.note-mark', 'article'].map((one) => wide.locator(one).boundingBox()),
  );
  expect(Math.abs(note.y - mark.y)).toBeLessThan(20);
  expect(note.x).toBeGreaterThan(text.x + text.width);
  expect(await overflow(wide)).toBe(0);

  const phone = await open('the-moon/', PHONE);
  await phone.tap('.note-mark');
  await expect.poll(() => phone.getByRole('tooltip').textContent()).toContain('So does the sun');
});

test('code is copied as it was typed', async () => {
  const page = await open('the-moon/', { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^def height.*\n {4}return .*"\)$/);
});

test('go to page leads to where the printed page begins', async () => {
  const page = await open('');
  const field = page.getByLabel('Go to page');
  await field.fill('999');
  await field.press('Enter');
  await expect.poll(() => field.evaluate((input) => input.validationMessage)).toBe('There is no such page');
  await field.fill('2');
  await field.press('Enter');
  await page.waitForURL('**/the-moon/#page-2');
  expect(await page.locator('h2:has(:target)').textContent()).toContain('Lag');
});

test('the chosen theme lasts', async () => {
  const page = await open('', { colorScheme: 'light' });
  const paper = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  const light = await paper();
  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.goto(`${server.address}the-sea/`);
  expect(await paper()).not.toBe(light);
});

test('on a phone nothing is wider than the window, and what scrolls takes the focus', async () => {
  const page = await open('', PHONE);
  for (const path of PAGES) {
    await page.goto(server.address + path);
    expect(await overflow(page), path).toBe(0);
  }
  await page.goto(`${server.address}the-sea/`);
  await page.waitForSelector('.table[tabindex="0"]');
  await page.waitForSelector('.equation-body[tabindex="0"]');
  expect(await violations(page)).toEqual([]);
});

test('without JavaScript the menu opens and the notes are there', async () => {
  const page = await open('', { ...PHONE, javaScriptEnabled: false });
  expect(await page.getByRole('button', { name: 'Search' }).isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Contents' }).click();
  await page.click('.finl-sidebar >> text=The Moon');
  await page.waitForURL('**/the-moon/');
  expect(await page.getByText('So does the sun').isVisible()).toBe(true);
});

test.for(['light', 'dark'])('axe finds nothing in the %s theme', async (colorScheme) => {
  const page = await open('', { colorScheme });
  for (const address of [...PAGES.map((path) => server.address + path), pathToFileURL(join(out, 'main.html')).href]) {
    await page.goto(address);
    expect(await violations(page)).toEqual([]);
  }
});

test('a book from right to left is mirrored, and its code is not', async () => {
  const folder = folderWith({
    'main.finl': String.raw`\DocumentType{book}\DocumentLanguage{ar}\title{المد}
\begin{document}\chapter{القمر}يجذب القمر البحر.\footnote{والشمس أيضا.}
\begin{verbatim}
tide()
\end{verbatim}
\end{document}`,
  });
  expect((await finl(folder, 'build', 'main.finl', '--to', 'site')).status).toBe(0);
  const own = await serve(join(folder, 'dist/site'), '/');
  onTestFinished(own.close);
  const page = await openAddress(own.address);
  await page.keyboard.press('ArrowLeft');
  await page.waitForSelector('.note.in-margin');
  const [side, text, note] = await Promise.all(
    ['.finl-side', 'article', '.note'].map((one) => page.locator(one).boundingBox()),
  );
  expect(side.x).toBeGreaterThan(text.x);
  expect(note.x).toBeLessThan(text.x);
  expect(await page.locator('pre').evaluate((pre) => getComputedStyle(pre).direction)).toBe('ltr');
  expect(await violations(page)).toEqual([]);
});

test('formulas, captions, fills and tables stand where LaTeX sets them', async () => {
  const folder = folderWith({
    'main.tex': String.raw`\documentclass{article}\usepackage{amsthm,tabularx}\title{Tides}
\begin{document}\section{\rule{\linewidth}{1pt}}\paragraph{Range} It is $R_0$ at most.
\begin{figure}Ebb\caption{Short}\end{figure}
\begin{figure}Flow\caption{${'The sea comes in and goes out again. '.repeat(4)}}\end{figure}
\begin{proof}Plain.\end{proof}
\begin{tabularx}{\textwidth}{lX}\hline\textbf{Tide}&\textbf{Time}\\\hline Ebb&Noon\\\hline\end{tabularx}

\[ ${'x+'.repeat(23)}x\]

\hfill Signed

Next
\end{document}`,
  });
  expect((await finl(folder, 'build', 'main.tex', '--to', 'html')).status).toBe(0);
  const page = await openAddress(pathToFileURL(join(folder, 'dist/main.html')).href);
  const box = (selector) => page.locator(selector).boundingBox();
  const [column, short, mark] = await Promise.all(['.theorem', 'figcaption >> nth=0', '.theorem .at-end'].map(box));
  expect(short.x + short.width / 2).toBeCloseTo(column.x + column.width / 2, 0);
  expect(await page.locator('figcaption >> nth=1').evaluate((one) => getComputedStyle(one).textAlign)).toBe('start');
  expect(mark.x + mark.width).toBeCloseTo(column.x + column.width, 0);
  expect((await box('text=Noon')).width).toBeGreaterThan(column.width * 0.6);
  expect((await box('text=Next')).y).toBeGreaterThan((await box('text=Signed')).y);

  expect((await finl(folder, 'build', 'main.tex', '--to', 'site')).status).toBe(0);
  const own = await serve(join(folder, 'dist/site'), '/');
  onTestFinished(own.close);
  const site = await openAddress(own.address);
  await site.evaluate(() => document.fonts.ready.then(() => new Promise(requestAnimationFrame)));
  expect(await site.locator('.run-in + p math').evaluate((one) => one.className)).toBe('');
  const display = site.locator('.equation-body');
  await expect.poll(() => display.locator('math').getAttribute('style')).toMatch(/font-size: \d\d%/);
  expect(await display.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
  await site.setViewportSize(PHONE.viewport);
  await expect.poll(() => overflow(site)).toBe(0);
});
