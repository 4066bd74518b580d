import { basename, dirname, extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import type { Content, Context, Definition, Extension, Output } from './extension-api.ts';
import { markup, piecesOf } from './markup.ts';
import {
  type CallRequest,
  type Channel,
  type KeptArgument,
  type Question,
  type Remark,
  type Reply,
  sendReply,
  type WireArgument,
} from './protocol.ts';

/** Loads and runs the extensions that are written in JavaScript or TypeScript. */

/** What Node says of TypeScript that it cannot run, and of `finl/extension` where finl is not installed nearby. */
const NEEDS_HELP = /MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|TYPE_STRIPPING|UNSUPPORTED_TYPESCRIPT/;
const LONGEST_PRINT = 2000;
const channel: Channel = workerData;
const extensions = new Map<string, Extension>();
let printed = '';
let current = '';

async function imported(file: string): Promise<{ default?: Extension }> {
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && NEEDS_HELP.test(String(error.code)))) throw error;
    const api = fileURLToPath(new URL(`extension-api${extname(import.meta.url)}`, import.meta.url));
    const { createJiti } = await import('jiti');
    return createJiti(file, { alias: { 'finl/extension': api }, fsCache: false, interopDefault: false }).import(file);
  }
}

async function load(file: string): Promise<Reply> {
  const module = await imported(file);
  const extension = module.default ?? (module as Extension);
  if (!extension.commands && !extension.environments && !extension.uses)
    return { failure: 'declares nothing', hint: 'Its default export should have commands or environments.' };
  extensions.set(file, extension);
  const declared = [];
  for (const kind of ['commands', 'environments'] as const) {
    for (const [name, entry] of Object.entries(extension[kind] ?? {})) {
      if (typeof entry?.run !== 'function') return { failure: `declares ${name} without a function "run"` };
      declared.push({ kind, name, signature: entry.signature, body: 'body' in entry ? entry.body : undefined });
    }
  }
  return { result: { declared, uses: extension.uses ?? [] } };
}

const contentOf = ({ kept, text, source }: KeptArgument): Content & Definition => ({
  pieces: [{ kept }],
  text,
  source,
  fill: (...values) => ({ pieces: [{ kept, values: values.map(piecesOf) }] }),
  toString: () => text,
});

function argumentOf(wire: WireArgument): unknown {
  if ('keys' in wire) return new Map(wire.keys.map(([key, value]) => [key, contentOf(value)]));
  return 'kept' in wire ? contentOf(wire) : wire.value;
}

async function call(request: CallRequest): Promise<Reply> {
  const remarks: Remark[] = [];
  const remark = (severity: Remark['severity']) => (message: string, hint?: string) =>
    void remarks.push({ severity, message: String(message), hint: hint && String(hint) });
  const context: Context = { ...request.context, markup, warn: remark('warning'), error: remark('error') };
  const given = Object.fromEntries(request.arguments.map(([name, wire]) => [name, argumentOf(wire)]));
  const output: Output = await extensions.get(request.file)?.[request.kind]?.[request.name]?.run(given, context);
  return { result: piecesOf(output), remarks };
}

/** Names the innermost line of the extension's own code. */
function failureOf(error: unknown): Reply {
  const folder = dirname(current);
  const frames = error instanceof Error ? (error.stack?.split('\n') ?? []) : [];
  const own = frames.find((frame) => frame.includes(folder) || frame.includes(pathToFileURL(folder).href));
  const [, file, line] = /([^\s(]+?):(\d+)(?::\d+)?\)?$/.exec(own ?? '') ?? [];
  return { failure: `threw ${String(error).split('\n')[0]}`, hint: file && `See line ${line} of ${basename(file)}.` };
}

function answer(reply: Reply): void {
  sendReply(channel, { ...reply, printed });
  printed = '';
}

for (const stream of [process.stdout, process.stderr]) {
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    if (printed.length < LONGEST_PRINT) printed += Buffer.from(chunk).toString();
    const done = rest.at(-1);
    if (typeof done === 'function') done();
    return true;
  };
}
process.on('uncaughtException', (error) => answer({ ...failureOf(error), dead: true }));
process.on('exit', (code) => answer({ failure: `stopped: it exited with status ${code}`, dead: true }));

channel.port.on('message', async (question: Question) => {
  if (question.action === 'stop') return;
  current = question.file;
  try {
    answer(await (question.action === 'load' ? load(question.file) : call(question)));
  } catch (error) {
    answer(failureOf(error));
  }
});
