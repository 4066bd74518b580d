import type { MessagePort, Worker } from 'node:worker_threads';
import { extensionOf } from '../source/paths.ts';
import type { Channel, Question, Reply } from './protocol.ts';

const DEFAULT_TIMEOUT_SECONDS = 20;
const STOP_TIMEOUT_SECONDS = 2;

type Language = 'javascript' | 'python';

const threads = () => process.getBuiltinModule('node:worker_threads');

/**
 * A thread that runs extensions while the parser waits. The parser is synchronous; on a thread of its own an extension
 * may be asynchronous, can be stopped when it hangs, and starts afresh with each build.
 */
class Runner {
  readonly #language: Language;
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #signal = new Int32Array(new SharedArrayBuffer(4));
  #dead = false;

  constructor(language: Language) {
    const { port1, port2 } = new (threads().MessageChannel)();
    const workerData: Channel = { port: port2, signal: this.#signal };
    const script = new URL(`${language}-worker.${extensionOf(new URL(import.meta.url).pathname)}`, import.meta.url);
    this.#language = language;
    this.#port = port1;
    this.#worker = new (threads().Worker)(script, { workerData, transferList: [port2], execArgv: ['--no-warnings'] });
    // The reply, or the lack of one, has told the author already.
    this.#worker.on('error', () => {}).unref();
  }

  ask(question: Question): Reply {
    if (this.#dead) return { failure: 'could not run, because of an earlier failure' };
    const wanted = Math.max(0, Number(process.env.FINL_EXTENSION_TIMEOUT)) || DEFAULT_TIMEOUT_SECONDS;
    // Loading includes starting the thread and Python, which a short limit on commands must not cut off.
    const seconds = question.action === 'load' ? Math.max(wanted, DEFAULT_TIMEOUT_SECONDS) : wanted;
    const reply = this.#exchange(question, seconds) ?? {
      failure: `gave no answer in ${seconds} s`,
      hint: 'If it needs longer, set FINL_EXTENSION_TIMEOUT to a number of seconds.',
      dead: true,
    };
    if (reply.dead) this.stop();
    return reply;
  }

  stop(): void {
    if (this.#dead) return;
    this.#dead = true;
    if (this.#language === 'python') this.#exchange({ action: 'stop' }, STOP_TIMEOUT_SECONDS);
    void this.#worker.terminate();
    this.#port.close();
  }

  #exchange(question: Question, seconds: number): Reply | undefined {
    const received = (): Reply | undefined => threads().receiveMessageOnPort(this.#port)?.message;
    Atomics.store(this.#signal, 0, 0);
    // A thread that died between two questions has left its last words.
    const early = question.action === 'stop' ? undefined : received();
    if (early) return early;
    this.#port.postMessage(question);
    Atomics.wait(this.#signal, 0, 0, seconds * 1000);
    return received();
  }
}

/** One runner for each language, started when its first extension is loaded. */
export class Runners {
  readonly #running = new Map<Language, Runner>();

  ask(question: Question & { file: string }): Reply {
    const language = extensionOf(question.file) === 'py' ? 'python' : 'javascript';
    const runner = this.#running.get(language) ?? new Runner(language);
    this.#running.set(language, runner);
    return runner.ask(question);
  }

  stop(): void {
    for (const runner of this.#running.values()) runner.stop();
    this.#running.clear();
  }
}
