import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { cleanSvg } from '../images/svg.ts';
import { readPages } from './dvi.ts';
import { lacksDefinitions, pageToSvg } from './page-svg.ts';
import { MARK, texSource } from './tex-source.ts';

/** Runs node-tikzjax's TeX, which is WebAssembly that sees only the files in its own archive. */

export interface Job {
  preamble: string;
  sources: string[];
}

/** With both, it was drawn without something. */
export interface Outcome {
  svg?: string;
  problem?: string;
}

/** `outcomes` is for the first pictures of the job, as far as they can be trusted: perhaps for none. */
export type Reply = { progress: true } | { outcomes: Outcome[] };

// The package's main module would also load a DOM, for a conversion that is done here instead.
const engine: { load(): Promise<void>; tex(source: string, options: object): Promise<Buffer> } = createRequire(
  import.meta.url,
)('node-tikzjax/dist/bootstrap.js');

const host: { deleteEverything(): void } = createRequire(import.meta.url)('node-tikzjax/dist/library.js');

const LAST_WORDS = /^(Transcript written|! Emergency stop|! TeX capacity exceeded|\(That makes 100 errors)/;
const UNDEFINED = 'Undefined control sequence';
const reply = (message: Reply) => parentPort?.postMessage(message);

/** Follows TeX's terminal, and keeps the errors inside each picture. One in a setting may not matter to the picture. */
class Transcript {
  readonly errors: string[][] = [];
  finished = 0;
  fatal: string | undefined;
  #inPicture = false;
  #wantsName = false;

  read(line: string): void {
    const errors = this.errors.at(-1);
    if (line === MARK.setup) this.errors.push([]);
    else if (line === MARK.picture) this.#inPicture = true;
    else if (line === MARK.done) {
      this.#inPicture = false;
      this.finished++;
      reply({ progress: true });
    } else if (line.startsWith('! ')) {
      const message = line.slice(2).replace(/\.$/, '');
      this.fatal ??= message;
      this.#wantsName = this.#inPicture && message === UNDEFINED;
      if (this.#inPicture) errors?.push(message);
    } else if (this.#wantsName) {
      this.#wantsName = false;
      errors?.splice(-1, 1, `${UNDEFINED} ${/\\[a-zA-Z@]+(?=\s*$)/.exec(line)?.[0] ?? ''}`.trim());
    }
  }
}

function outcomeOf(svg: string | undefined, errors: readonly string[]): Outcome {
  const [problem] = errors;
  if (errors.some((error) => !error.startsWith(UNDEFINED))) return { problem };
  if (!svg) return { problem: problem ?? 'It takes no room, as an overlay on the page does' };
  try {
    // A picture may write any markup through a special.
    return { svg: Buffer.from(cleanSvg(Buffer.from(svg)).bytes).toString(), problem };
  } catch {
    return { problem: 'Its SVG is not well formed' };
  }
}

async function typeset(source: string, transcript: Transcript): Promise<Buffer | undefined> {
  await engine.load();
  return new Promise((resolve) => {
    let giveUp: NodeJS.Immediate | undefined;
    // The engine has no other way to tell what TeX says. This thread's console serves nothing else.
    console.log = (line: unknown) => {
      transcript.read(String(line));
      if (!LAST_WORDS.test(String(line))) return;
      // After a fatal error the engine never answers.
      giveUp ??= setImmediate(() => {
        host.deleteEverything();
        resolve(undefined);
      });
    };
    const settle = (dvi?: Buffer) => {
      clearImmediate(giveUp);
      resolve(dvi);
    };
    engine.tex(source, { showConsole: true }).then(settle, () => settle());
  });
}

async function draw({ preamble, sources }: Job): Promise<Outcome[]> {
  const transcript = new Transcript();
  const dvi = await typeset(texSource(preamble, sources), transcript);
  // Nothing is left to tell which of several pictures stopped TeX.
  if (!dvi?.length && sources.length > 1) return [];
  const pages = (dvi?.length ? readPages(dvi) : []).filter((marks) =>
    marks.some((mark) => mark.type === 'special' && mark.text.startsWith(MARK.picture)),
  );
  const outcomes: Outcome[] = [];
  for (const index of sources.keys()) {
    const [page, errors = []] = [pages[index], transcript.errors[index]];
    const outcome =
      page && index < transcript.finished
        ? outcomeOf(pageToSvg(page), errors)
        : { problem: errors[0] ?? transcript.fatal ?? 'TeX stopped' };
    // Only the first picture of a run is sure to owe its faults to no other.
    if (index > 0 && (outcome.problem || lacksDefinitions(outcome.svg ?? ''))) break;
    outcomes.push(outcome);
    if (outcome.problem) break;
  }
  return outcomes;
}

parentPort?.on('message', async (job: Job) => reply({ outcomes: await draw(job) }));
