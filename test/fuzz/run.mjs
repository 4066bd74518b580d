// npm run fuzz -- [--seconds N] [--seed N]: mutates documents, styles and tables, and keeps each kind of failure.
import { fork } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { seeded } from '../../bench/generate.mjs';
import { readTemplate } from '../../src/source/templates.ts';
import { allCases } from '../support/cases.js';
import { mutate } from './mutate.mjs';

const HANG_MS = 30_000;
const { values } = parseArgs({
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string', default: '1' } },
});
const pick = seeded(Number(values.seed));
const out = mkdtempSync(join(tmpdir(), 'finl-fuzz-'));
// Drawing TikZ takes a second a picture, and has tests of its own.
const samples = allCases()
  .map(({ files }) => files)
  .filter((files) => !/tikz/.test(Object.values(files)[0]));
const bodies = samples.map((files) =>
  Object.values(files)[0].replace(/^[\s\S]*\\begin\{document\}|\\end\{document\}/g, ''),
);

function nextTrial() {
  const files = { ...samples[pick(samples.length)] };
  const [main] = Object.keys(files);
  const kind = pick(10);
  if (kind === 0)
    files['style.yaml'] = mutate(readTemplate('styles/book.yaml'), pick, [readTemplate('styles/article.yaml')]);
  else if (kind === 1) {
    files['table.txt'] = mutate(readTemplate('substitutions/tex.txt'), pick, bodies);
    files[main] = files[main].replace('\\begin{document}', '$&\\CharacterSubstitutions{./table.txt}');
  } else {
    const name = pick(3) ? main : Object.keys(files).at(-1);
    files[name] = mutate(files[name].replace(/^%\n/gm, ''), pick, bodies);
  }
  const root = mkdtempSync(join(out, 'trial-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return { root, main, style: kind === 0 ? 'style.yaml' : undefined };
}

let child;
function attempt(trial) {
  child ??= fork(new URL('trial.mjs', import.meta.url), { execArgv: ['--max-old-space-size=768'], stdio: 'ignore' });
  return new Promise((resolve) => {
    const settle = (fault, ended) => {
      clearTimeout(timer);
      child.removeAllListeners('exit').removeAllListeners('message');
      if (ended) {
        child.kill('SIGKILL');
        child = undefined;
      }
      resolve(fault);
    };
    const timer = setTimeout(() => settle('No answer', true), HANG_MS);
    child.on('message', ({ fault }) => settle(fault, false)).on('exit', () => settle('The process died', true));
    child.send(trial);
  });
}

const kinds = new Set();
let count = 0;
for (const end = Date.now() + 1000 * Number(values.seconds); Date.now() < end; count++) {
  const trial = nextTrial();
  const fault = await attempt(trial);
  const kind = fault?.replace(/"[^"]*"|\d+/g, '').slice(0, 120);
  if (!fault || kinds.has(kind)) rmSync(trial.root, { recursive: true });
  else {
    const kept = join(out, String(kinds.add(kind).size));
    renameSync(trial.root, kept);
    console.log(`${kept}: ${fault.slice(0, 300)}`);
  }
}
child?.kill();
if (readdirSync(out).length === 0) rmSync(out, { recursive: true });
console.log(`${count} trials with seed ${values.seed}: ${kinds.size} kinds of failure`);
process.exitCode = kinds.size > 0 ? 1 : 0;
