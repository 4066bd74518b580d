// Times a whole process, and measures the peak memory of it and its children together.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 25;

export const installed = (program) => spawnSync(program, ['--version'], { stdio: 'ignore' }).status === 0;

function residentKilobytes(pid) {
  try {
    const own = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' '),
    );
    return children.filter(Boolean).reduce((sum, child) => sum + residentKilobytes(child), own);
  } catch {
    return 0;
  }
}

function once({ command: [program, ...args], cwd, env }, watchMemory) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'ignore', 'pipe'] });
    let [peak, said] = [0, ''];
    child.stderr.on('data', (chunk) => {
      said = (said + chunk).slice(-400);
    });
    const sampler = watchMemory
      ? setInterval(() => (peak = Math.max(peak, residentKilobytes(child.pid))), SAMPLE_MS)
      : undefined;
    child.on('error', reject).on('close', (status) => {
      clearInterval(sampler);
      if (status === 0) resolve({ seconds: (performance.now() - start) / 1000, megabytes: peak / 1024 });
      else reject(new Error(`${program} exited with ${status}: ${said.trim()}`));
    });
  });
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/**
 * Runs the jobs in turn, `runs` times over, so that a slow spell of the machine falls on all alike. Each job is a
 * function that prepares a fresh run. Watching memory takes a core, so that has a run of its own.
 */
export async function compare(jobs, runs) {
  const results = new Map(Object.keys(jobs).map((name) => [name, { times: [] }]));
  for (let round = 0; round <= runs; round++) {
    for (const [name, result] of results) {
      try {
        const { seconds, megabytes } = await once(jobs[name](), round === 0 && existsSync('/proc/self/smaps_rollup'));
        if (round === 0) result.megabytes = megabytes;
        else result.times.push(seconds);
        result.seconds = median(result.times);
      } catch (error) {
        console.log(`${name} is left out: ${error.message}`);
        results.delete(name);
      }
    }
  }
  return results;
}
