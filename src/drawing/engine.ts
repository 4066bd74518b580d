import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Job, Outcome, Reply } from './worker.ts';

/** A thread that draws, and that is replaced if a picture crashes it or takes too long. */
export class Engine {
  #worker: Worker | undefined;
  readonly #seconds: number;

  constructor(secondsPerPicture: number) {
    this.#seconds = secondsPerPicture;
  }

  /** The outcomes of the job's first pictures, or why the thread was lost. */
  run(job: Job): Promise<Outcome[] | string> {
    this.#worker ??= new Worker(new URL(`worker${extname(import.meta.url)}`, import.meta.url), { execArgv: [] });
    const worker = this.#worker;
    return new Promise((resolve) => {
      const settle = (result: Outcome[] | string) => {
        clearTimeout(timer);
        worker.off('message', onReply).off('error', onError);
        if (typeof result === 'string') this.close();
        resolve(result);
      };
      const timer = setTimeout(() => settle(`It takes more than ${this.#seconds} seconds`), this.#seconds * 1000);
      const onReply = (reply: Reply) => ('outcomes' in reply ? settle(reply.outcomes) : timer.refresh());
      const onError = (error: Error) => settle(error.message.split('\n')[0] ?? '');
      worker.on('message', onReply).on('error', onError).postMessage(job);
    });
  }

  close(): void {
    void this.#worker?.on('error', () => undefined).terminate();
    this.#worker = undefined;
  }
}
