// Installs the locked dependencies if they are missing or out of date. It must run on a bare Node.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(new URL(`../${path}`, import.meta.url), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  const options = { cwd: new URL('..', import.meta.url), stdio: 'inherit', shell: true };
  process.exitCode = spawnSync('npm ci --no-audit --no-fund', options).status ?? 1;
}
