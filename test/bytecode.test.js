import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from './support/editions.js';

const FILES = {
  'bundle.js': '/*abc*/(function (require) { console.log(require("node:path").basename("a/ran")); })',
  'start.mjs': `import { runBundle } from '${new URL('../src/cli/bytecode.ts', import.meta.url)}';
    runBundle(new URL('bundle.js', import.meta.url), 'job');`,
};

const start = (cwd) =>
  execFileSync(process.execPath, ['start.mjs'], { cwd, env: { XDG_CACHE_HOME: join(cwd, 'cache') }, encoding: 'utf8' });

test('damaged bytecode is passed over, and saved again', () => {
  const folder = folderWith(FILES);
  start(folder);
  const file = join(folder, 'bytecode', readdirSync(join(folder, 'bytecode'))[0]);
  const damaged = readFileSync(file).fill(0xee, 60);
  writeFileSync(file, damaged);
  expect(start(folder)).toBe('ran\n');
  expect(readFileSync(file)).not.toEqual(damaged);
});

test('where nothing can be saved beside the bundle, the bytecode goes to the cache', () => {
  const folder = folderWith({ ...FILES, bytecode: 'A file is in the way.' });
  expect(start(folder)).toBe('ran\n');
  const cache = join(folder, 'cache/finl/bytecode');
  expect(statSync(join(cache, readdirSync(cache)[0])).size).toBeGreaterThan(100);
});
