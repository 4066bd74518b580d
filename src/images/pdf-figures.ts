import { extname } from 'node:path';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { cached, digest } from '../cache/cache.ts';
import type { PageReply, PageRequest } from './pdf-worker.ts';

/** Turns pages of PDF files into SVG on another core, so that it can be done while the document is still being read. */
export class PdfFigures {
  #worker: Worker | undefined;
  readonly #started = new Map<string, Promise<Uint8Array>>();
  readonly #waiting = new Map<number, (svg: string | undefined) => void>();

  /** Asking early starts the work; asking again gives the same result. Rejects if the page cannot be read. */
  svg(bytes: Uint8Array, page = 1): Promise<Uint8Array> {
    const key = digest(String(page), bytes);
    let result = this.#started.get(key);
    if (!result) {
      result = cached('pdf-figures', [key], () => this.#convert({ id: this.#started.size, bytes, page }));
      // Nobody may ever wait for one that was only asked for early.
      result.catch(() => undefined);
      this.#started.set(key, result);
    }
    return result;
  }

  close(): void {
    void this.#worker?.terminate();
  }

  #convert(request: PageRequest): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(request.id, (svg) =>
        svg ? resolve(Buffer.from(svg)) : reject(new Error('The PDF cannot be read')),
      );
      this.#worker ??= this.#start();
      this.#worker.postMessage(request);
    });
  }

  #start(): Worker {
    // Typst is told through the process's environment to leave the machine's fonts unread.
    const worker = new Worker(new URL(`pdf-worker${extname(import.meta.url)}`, import.meta.url), {
      execArgv: [],
      env: SHARE_ENV,
    });
    worker.on('message', ({ id, svg }: PageReply) => this.#waiting.get(id)?.(svg));
    worker.on('error', () => {
      this.#worker = undefined;
      for (const settle of this.#waiting.values()) settle(undefined);
    });
    return worker;
  }
}
