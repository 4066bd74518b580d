// Measures how long an edit takes to show in the browser under `finl dev`. It edits a copy of the book.
// Usage: node bench/reload.mjs FILE [ROOT]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { median } from './process.mjs';

const EDITS = 7;
const [source, root = dirname(source ?? '')] = process.argv.slice(2);
if (!source) throw new Error('Usage: node bench/reload.mjs FILE [ROOT]');

const folder = mkdtempSync(join(tmpdir(), 'finl-reload-'));
cpSync(root, folder, { recursive: true, dereference: true });
for (const name of ['', ...readdirSync(folder, { recursive: true })]) chmodSync(join(folder, name), 0o755);
const main = join(folder, relative(root, source));
const original = readFileSync(main, 'latin1');
const save = (words) =>
  writeFileSync(main, original.replace(/^\\end\{document\}/m, `\n\n${words}\n\n\\end{document}`), 'latin1');
save('Edit number zero.');

const command = process.env.FINL?.split(' ') ?? [
  process.execPath,
  fileURLToPath(new URL('../bin/finl.js', import.meta.url)),
];
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
const started = performance.now();
const server = spawn(command[0], [...command.slice(1), 'dev', main, '--root', folder, '--port', '0'], {
  stdio: ['ignore', 'pipe', 'ignore'],
});
try {
  const address = await new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => /http:\S+/.test(chunk) && resolve(/http:\S+/.exec(chunk)[0]));
    server.on('exit', () => reject(new Error('finl dev stopped')));
  });
  const page = await browser.newPage();
  await page.goto(address, { timeout: 120_000 });
  console.log(`First page: ${((performance.now() - started) / 1000).toFixed(2)} s`);
  const last = await page.locator('.finl-contents > nav > ol > li > a').last().getAttribute('href');
  await page.goto(new URL(last, address).href, { waitUntil: 'networkidle' });

  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const words = `Edit number ${edit}.`;
    const start = performance.now();
    save(words);
    await page.waitForFunction((text) => document.body?.textContent.includes(text), words, { polling: 20 });
    times.push((performance.now() - start) / 1000);
    await page.waitForLoadState('networkidle');
  }
  const range = `${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)} s`;
  console.log(`An edit shows after ${median(times).toFixed(2)} s (median of ${EDITS}, ${range})`);
} finally {
  await browser.close();
  if (server.kill()) await once(server, 'exit');
  rmSync(folder, { recursive: true, force: true });
}
