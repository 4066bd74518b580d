import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { readCached, writeCached } from '../cache/cache.ts';
import type { Image } from '../document/tree.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import { Engine } from './engine.ts';
import { texSource, wholePreamble } from './tex-source.ts';
import type { Outcome } from './worker.ts';

const SECONDS_PER_PICTURE = 60;
/** Starting TeX costs more than most pictures, so one run draws several. */
const PICTURES_PER_RUN = 16;
/** Each holds its own copy of TeX's memory. */
const MAX_ENGINES = 4;
/** Its number changes with the way in which pictures become SVG. */
const CACHE = 'drawings-1';

interface Task {
  preamble: string;
  source: string;
  outcome?: Outcome;
}

const cacheKey = ({ preamble, source }: Task) => [texSource(preamble, [source])];

function isInstalled(): boolean {
  try {
    for (const name of ['node-tikzjax', 'fontkitten']) createRequire(import.meta.url).resolve(name);
    return true;
  } catch {
    return false;
  }
}

async function drawAll(tasks: readonly Task[], seconds: number): Promise<void> {
  const threads = Math.min(MAX_ENGINES, availableParallelism(), tasks.length);
  const size = Math.min(PICTURES_PER_RUN, Math.ceil(tasks.length / threads));
  const runs: Task[][] = [];
  const filling = new Map<string, Task[]>();
  for (const task of tasks) {
    const run = filling.get(task.preamble);
    if (run && run.length < size) run.push(task);
    else filling.set(task.preamble, runs[runs.push([task]) - 1] ?? []);
  }
  const work = async () => {
    const engine = new Engine(seconds);
    for (let run = runs.shift(); run?.[0]; run = runs.shift()) {
      const result = await engine.run({ preamble: run[0].preamble, sources: run.map((task) => task.source) });
      if (typeof result !== 'string' && result.length > 0) {
        for (const [index, task] of run.slice(0, result.length).entries()) {
          task.outcome = result[index];
          writeCached(CACHE, cacheKey(task), Buffer.from(JSON.stringify(task.outcome)));
        }
        if (result.length < run.length) runs.push(run.slice(result.length));
      } else if (run.length > 1) runs.push(...run.map((task) => [task]));
      // Not cached, since a busy machine may be the cause.
      else run[0].outcome = { problem: String(result) };
    }
    engine.close();
  };
  await Promise.all(Array.from({ length: threads }, work));
}

/** SVG for each image that has a `drawing`. One that cannot be drawn is reported, and has no entry. */
export async function drawPictures(
  images: readonly Image[],
  diagnostics: Diagnostics,
  secondsPerPicture = SECONDS_PER_PICTURE,
): Promise<Map<Image, Uint8Array>> {
  const drawn = new Map<Image, Uint8Array>();
  const tasks = new Map<string, Task>();
  const wanted = new Map<Image, Task>();
  for (const image of images) {
    if (image.drawing?.language === 'svg') drawn.set(image, Buffer.from(image.drawing.source));
    if (image.drawing?.language !== 'tikz') continue;
    const { source } = image.drawing;
    const preamble = wholePreamble(image.drawing.preamble, source);
    const task = tasks.get(preamble + source) ?? { preamble, source };
    tasks.set(preamble + source, task);
    wanted.set(image, task);
  }
  for (const task of tasks.values()) {
    const stored = readCached(CACHE, cacheKey(task));
    if (stored) task.outcome = JSON.parse(Buffer.from(stored).toString());
  }
  const missing = [...tasks.values()].filter((task) => !task.outcome);
  if (missing.length > 0 && isInstalled()) await drawAll(missing, secondsPerPicture);
  for (const [image, { outcome }] of wanted) {
    const { position } = image;
    if (outcome?.svg) drawn.set(image, Buffer.from(outcome.svg));
    if (!outcome) {
      diagnostics.warn(
        'picture-undrawn',
        'Drawing TikZ needs a package that is not installed',
        position,
        'npm install node-tikzjax fontkitten',
      );
    } else if (outcome.problem) {
      const [ruleId, fault] = outcome.svg
        ? ['picture-incomplete', 'Part of this picture is missing']
        : ['picture-undrawn', 'Cannot draw this picture'];
      diagnostics.warn(
        ruleId,
        `${fault}: ${outcome.problem}`,
        position,
        'Draw it with LaTeX, and include the PDF or SVG.',
      );
    }
  }
  return drawn;
}
