import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/** Results that are slow to make, kept by their inputs' content in the user's cache folder. Losing it only costs time. */

const CHECKSUM_LENGTH = 64;
const { version }: { version: string } = createRequire(import.meta.url)('finl/package.json');

export function digest(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

const pathOf = (kind: string, inputs: readonly (string | Uint8Array)[]) =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'finl', kind, digest(version, ...inputs));

export function readCached(kind: string, inputs: readonly (string | Uint8Array)[]): Uint8Array | undefined {
  try {
    const stored = readFileSync(pathOf(kind, inputs));
    const bytes = stored.subarray(CHECKSUM_LENGTH);
    return stored.toString('latin1', 0, CHECKSUM_LENGTH) === digest(bytes) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export function writeCached(kind: string, inputs: readonly (string | Uint8Array)[], bytes: Uint8Array): void {
  const path = pathOf(kind, inputs);
  const partial = `${path}.${randomUUID()}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(partial, Buffer.concat([Buffer.from(digest(bytes)), bytes]));
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch {
    // A cache that is full or read-only must not stop a build.
  }
}

export async function cached(
  kind: string,
  inputs: readonly (string | Uint8Array)[],
  make: () => Promise<Uint8Array> | Uint8Array,
): Promise<Uint8Array> {
  const known = readCached(kind, inputs);
  if (known) return known;
  const made = await make();
  writeCached(kind, inputs, made);
  return made;
}
