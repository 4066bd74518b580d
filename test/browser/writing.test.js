import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { finl, MAIN } from '../support/cli.js';
import { useBrowser } from './support.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'finl-test-'));
let server;
let address;

/** Saves as many editors do, by putting a new file in the old one's place. */
function edit(name, from, to) {
  const path = join(folder, name);
  expect(readFileSync(path, 'utf8')).toContain(from);
  writeFileSync(`${path}.tmp`, readFileSync(path, 'utf8').replace(from, to));
  renameSync(`${path}.tmp`, path);
}

async function openLive(path) {
  const page = await open(address + path);
  await page.waitForLoadState('networkidle');
  return page;
}

beforeAll(async () => {
  expect((await finl(folder, 'init')).status).toBe(0);
  const command = process.env.FINL?.split(' ') ?? [process.execPath, MAIN];
  server = spawn(command[0], [...command.slice(1), 'dev', 'main.finl', '--port', '0'], {
    cwd: folder,
    env: { PATH: process.env.PATH },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  address = await new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => /http:\S+/.test(chunk) && resolve(/http:\S+/.exec(chunk)[0]));
    server.on('exit', () => reject(new Error('finl dev stopped')));
  });
});
afterAll(async () => {
  if (server?.kill()) await once(server, 'exit');
  rmSync(folder, { recursive: true, force: true });
});

test('saving the text, the style or a picture shows at once', async () => {
  const page = await openLive('showing/');
  edit('chapters/showing.finl', 'a whole number', 'an integer');
  await page.getByText('an integer').waitFor();
  await page.waitForLoadState('networkidle');
  edit('style.yaml', '#1a4f8b', '#8b0000');
  await page.waitForFunction(
    () =>
      getComputedStyle(document.querySelector('a.reference') ?? document.documentElement).color === 'rgb(139, 0, 0)',
  );
  await page.waitForLoadState('networkidle');
  edit('figures/triangle.svg', 'width="180"', 'width="360"');
  await page.waitForFunction(() => document.querySelector('figure img')?.naturalWidth === 360);
});

test('an error shows at its line, and goes when it is mended', async () => {
  const page = await openLive('writing/');
  edit('chapters/writing.finl', '\\emph{stressed}', '\\emhp{<b>stressed}');
  const overlay = page.locator('vite-error-overlay');
  await expect.poll(() => overlay.locator('#title').textContent()).toContain('chapters/writing.finl:6:');
  expect(await overlay.locator('.error-line').textContent()).toContain('\\emhp{<b>stressed}');
  await page.reload();
  await overlay.locator('#title').waitFor();
  edit('chapters/writing.finl', '\\emhp{<b>stressed}', '\\emph{mended}');
  await page.locator('article em >> text=mended').waitFor();
  expect(await overlay.count()).toBe(0);
});

test('a missing file is noticed when it comes', async () => {
  const page = await openLive('showing/');
  edit('main.finl', '\\backmatter', '\\input{chapters/late}\\backmatter');
  await page.locator('vite-error-overlay #title').waitFor();
  writeFileSync(join(folder, 'chapters/late.finl'), '\\chapter{Late}At last.');
  await page.locator('.finl-sidebar >> text=Late').waitFor();
});

test('a renamed page is gone', async () => {
  const page = await openLive('');
  edit('chapters/writing.finl', '\\chapter{Writing}', '\\chapter{Příliš}');
  await page.locator('.finl-sidebar >> text=Příliš').click();
  await page.locator('h1 >> text=Příliš').waitFor();
  expect((await page.request.get(`${address}writing/`)).status()).toBe(404);
});

test('search and the downloads are made when they are asked for', async () => {
  const page = await openLive('');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('Pythagoras');
  await page.locator('.finl-results strong >> text=Mathematics and figures').waitFor();
  expect((await (await page.request.get(`${address}main.pdf`)).body()).toString('latin1', 0, 5)).toBe('%PDF-');
});
