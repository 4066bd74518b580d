// Installs the locked dependencies if they are missing or out of date. It must run on a bare Node.
import { spawnSync } from 'node:child_process';
import { lstatSync, statSync } from 'node:fs';

const changedAt = (path) => statSync(new URL(`../${path}`, import.meta.url), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// A linked folder belongs to another checkout, and npm would empty it.
const linked = lstatSync(new URL('../node_modules', import.meta.url), { throwIfNoEntry: false })?.isSymbolicLink();

if (!linked && changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  const options = { cwd: new URL('..', import.meta.url), stdio: 'inherit', shell: true };
  process.exitCode = spawnSync('npm ci --no-audit --no-fund', options).status ?? 1;
}
