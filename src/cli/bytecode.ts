import type { Script } from 'node:vm';

/**
 * Runs the bundled command from its bytecode. Node's own compile cache holds only a file's top level; this one is
 * saved as a run ends, with every function that has been called.
 */

// Importing Node's modules would load all that they can load on demand.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/** A run this many times as long as the one that saved the bytecode has used more of finl, and saves it again. */
const LONGER = 1.6;
/** A file of bytecode begins with its checksum, since V8 crashes on a damaged one, and the milliseconds of its run. */
const HEADER = 8;

const checksum = (stored: Buffer) => process.getBuiltinModule('node:zlib').crc32(stored.subarray(4));

/** Beside the bundle, or for one that is read-only, in the user's cache. */
function* folders(bundle: string): Iterable<string> {
  yield path.join(path.dirname(bundle), 'bytecode');
  const cache = process.env.XDG_CACHE_HOME || path.join(process.getBuiltinModule('node:os').homedir(), '.cache');
  yield path.join(cache, 'finl', 'bytecode');
}

function read(bundle: string, name: string): Buffer | undefined {
  for (const folder of folders(bundle)) {
    try {
      const stored = fs.readFileSync(path.join(folder, name));
      if (stored.readUInt32LE() === checksum(stored)) return stored;
    } catch {
      // It may be in the next.
    }
  }
  return undefined;
}

function save(bundle: string, name: string, script: Script): void {
  const took = performance.now();
  const stored = Buffer.concat([Buffer.alloc(HEADER), script.createCachedData()]);
  stored.writeFloatLE(took, 4);
  stored.writeUInt32LE(checksum(stored));
  for (const folder of folders(bundle)) {
    const partial = path.join(folder, `${name}.${process.pid}`);
    try {
      fs.mkdirSync(folder, { recursive: true });
      try {
        fs.writeFileSync(partial, stored);
        fs.renameSync(partial, path.join(folder, name));
      } finally {
        fs.rmSync(partial, { force: true });
      }
      return;
    } catch {
      // Without bytecode, finl only starts more slowly.
    }
  }
}

/** `job` names the kind of work, since each loads only the bytecode that it needs. */
export function runBundle(bundleUrl: URL, job: string): void {
  const bundle = process.getBuiltinModule('node:url').fileURLToPath(bundleUrl);
  const source = fs.readFileSync(bundle, 'latin1');
  const name = [/\w+/.exec(source), process.arch, process.versions.v8, job].join('-');
  const stored = read(bundle, name);
  const { Script } = process.getBuiltinModule('node:vm');
  const script = new Script(source, { filename: bundle, cachedData: stored?.subarray(HEADER) });
  const before = stored && !script.cachedDataRejected ? stored.readFloatLE(4) : 0;
  process.once('exit', () => performance.now() > LONGER * before && save(bundle, name, script));
  const require = process.getBuiltinModule('node:module').createRequire(bundleUrl);
  script.runInThisContext()(require, (specifier: string) => import(specifier), bundleUrl);
}
