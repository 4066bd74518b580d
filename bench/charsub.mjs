// node bench/charsub.mjs [FILE]: how fast substitution runs on English prose, in megabytes of input a second.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { median } from './process.mjs';

const BYTES = 8e6;
const CHUNK = 65_536;

/** By CPU time, which other work on the machine disturbs less. */
async function speed(run, bytes) {
  const times = [];
  for (let round = 0; round < 5; round++) {
    const start = process.cpuUsage();
    await run();
    const { user, system } = process.cpuUsage(start);
    times.push(user + system);
  }
  return `${Math.round(bytes / median(times))} MB/s`;
}

export default async function charsub({ source } = {}) {
  const { bundledTable, Substituter } = await import('finl/charsub');
  const prose = readFileSync(source ?? new URL('../example-site/book/shadows.finl', import.meta.url), 'utf8');
  const bytes = Buffer.from(prose.repeat(Math.ceil(BYTES / prose.length)));
  const text = bytes.toString();
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, at) =>
    bytes.subarray(at * CHUNK, (at + 1) * CHUNK),
  );
  for (const name of ['tex', 'cyrillic', 'greek']) {
    const substituter = new Substituter(bundledTable(name));
    const whole = await speed(() => Buffer.byteLength(substituter.replace(text)), bytes.length);
    const streamed = await speed(async () => {
      for await (const part of new Blob(chunks).stream().pipeThrough(substituter.stream())) Buffer.byteLength(part);
    }, bytes.length);
    console.log(
      `${`Substitution, ${name}`.padEnd(36)}${whole.padEnd(20)}${`${streamed} streamed`.padEnd(20)}(target 50)`,
    );
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await charsub({ source: process.argv[2] });
