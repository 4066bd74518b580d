// npm run bench -- [MANUSCRIPT] [--runs N] [--only peers,parse,scale,layout,charsub,reload]. docs/speed.md has the method.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generateBook } from './generate.mjs';
import { compare, installed, median } from './process.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const options = {
  runs: { type: 'string', default: '3' },
  only: { type: 'string', default: 'peers,parse,scale,layout,charsub,reload' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const source = positionals[0]
  ? resolve(process.env.INIT_CWD ?? '.', positionals[0])
  : here('../example-site/book/sundials.finl');
const runs = Number(values.runs);
const scratch = mkdtempSync(join(tmpdir(), 'finl-bench-'));
const fresh = () => mkdtempSync(join(scratch, 'run-'));
const BIN = here(`../${JSON.parse(readFileSync(here('../package.json'))).bin.finl}`);

/** From cold: an empty cache and an empty output folder. */
const finl =
  (file, to, ...flags) =>
  () => ({
    command: [process.execPath, BIN, 'build', file, '--to', to, '--out', fresh(), ...flags],
    env: { XDG_CACHE_HOME: fresh() },
  });

const shown = (result) =>
  result
    ? `${result.seconds.toFixed(2)} s${result.megabytes ? `, ${Math.round(result.megabytes)} MB` : ''}`
    : 'not run';

function row(name, ours, theirs, target) {
  const ratio = ours && theirs ? `${(ours.seconds / theirs.seconds).toPrecision(3)} × (target ${target})` : '';
  console.log(`${name.padEnd(36)}${shown(ours).padEnd(20)}${shown(theirs).padEnd(20)}${ratio}`);
}

async function peers() {
  const jobs = {
    html: finl(source, 'html'),
    epub: finl(source, 'epub'),
    pdf: finl(source, 'pdf'),
    all: finl(source, 'site,epub,pdf'),
  };
  const pandoc = (name) => () => ({
    command: ['pandoc', source, '-s', '--mathml', '--toc', '-o', join(fresh(), name)],
    cwd: dirname(source),
  });
  if (source.endsWith('.tex') && installed('pandoc'))
    Object.assign(jobs, { 'Pandoc HTML': pandoc('a.html'), 'Pandoc EPUB': pandoc('a.epub') });
  if (source.endsWith('.tex') && installed('latexmk')) {
    jobs.latexmk = () => {
      const cwd = fresh();
      cpSync(dirname(source), cwd, { recursive: true });
      return { command: ['latexmk', '-pdf', '-interaction=batchmode', basename(source)], cwd };
    };
  }
  const got = await compare(jobs, runs);
  const three = ['Pandoc HTML', 'Pandoc EPUB', 'latexmk'].map((name) => got.get(name));
  row('HTML, against Pandoc', got.get('html'), three[0], 0.5);
  row('EPUB, against Pandoc', got.get('epub'), three[1], 0.6);
  row('PDF, against latexmk', got.get('pdf'), three[2], 0.6);
  const added = three.every(Boolean) ? { seconds: three.reduce((sum, { seconds }) => sum + seconds, 0) } : undefined;
  row('Site, EPUB and PDF, against those', got.get('all'), added, '0.7, 1 GB');
}

async function parse() {
  const job = (name) => () => ({ command: [process.execPath, here('parse.mjs'), name, source, join(scratch, name)] });
  const jobs = { finl: job('finl') };
  try {
    import.meta.resolve('@unified-latex/unified-latex-util-parse');
    jobs['unified-latex'] = job('unified-latex');
  } catch {
    console.log('unified-latex is left out: npm install --no-save @unified-latex/unified-latex-util-parse');
  }
  const got = await compare(jobs, runs);
  const alone = (name) =>
    got.has(name) && { seconds: median(readFileSync(join(scratch, name), 'utf8').trim().split('\n').map(Number)) };
  row('Parsing, against unified-latex', alone('finl'), alone('unified-latex'), 0.033);
  row('  with start-up and loading', got.get('finl'), got.get('unified-latex'), 'none');
}

async function scale() {
  const job = (bytes) => {
    const file = join(fresh(), 'tides.finl');
    writeFileSync(file, generateBook(bytes));
    return finl(file, 'site,epub,pdf');
  };
  const got = await compare({ large: job(5e6), small: job(5e5) }, 1);
  const memory = (got.get('large')?.megabytes / got.get('small')?.megabytes).toPrecision(2);
  row('5 MB, against 0.5 MB', got.get('large'), got.get('small'), `11; memory ${memory} ×, target 10`);
}

const script = (name, ...args) => execFileSync(process.execPath, [here(name), ...args], { encoding: 'utf8' }).trim();

function layout() {
  const rounds = Array.from({ length: runs }, () =>
    ['free', 'grid'].map((mode) => JSON.parse(script('layout.mjs', source, mode))),
  );
  const step = (mode, name) => ({ seconds: median(rounds.map((round) => round[mode][name])) });
  row('Page map, against the PDF', step(0, 'map'), step(0, 'pdf'), 0.3);
  row('PDF on a grid, against without', step(1, 'pdf'), step(0, 'pdf'), 1.25);
}

const charsub = () => console.log(script('charsub.mjs'));

const reload = () =>
  console.log(installed('chromium') ? script('reload.mjs', source) : 'Reloading is left out: it needs Chromium');

console.log(
  `${basename(source)}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, median of ${runs}\n`,
);
try {
  for (const [name, part] of Object.entries({ peers, parse, scale, layout, charsub, reload }))
    if (values.only.split(',').includes(name)) await part();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
