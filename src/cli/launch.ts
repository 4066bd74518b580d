import { runBundle } from './bytecode.ts';

/** The start of the installed command: it sets the process up for a short, busy life, and runs the bundle. */

const [command, ...args] = process.argv.slice(2);
const editions = command === 'build' ? (/(?:^| )--to[ =](\S*)/.exec(args.join(' '))?.[1] ?? 'epub,pdf') : '';

/**
 * Laying out a book takes hundreds of megabytes in small pieces, and much of its time goes on page faults. With these
 * settings glibc asks for huge pages instead. They are read only at start-up, so the process starts again.
 */
function restartWithHugePages(): void {
  if (process.platform !== 'linux' || process.env.GLIBC_TUNABLES || process.channel) return;
  const GLIBC_TUNABLES = `glibc.malloc.hugetlb=1:glibc.malloc.top_pad=${32 * 1024 * 1024}`;
  const { execPath, execArgv, argv, env } = process;
  process.execve?.(execPath, [execPath, ...execArgv, ...argv.slice(1)], { ...env, GLIBC_TUNABLES });
}

/** Both halves together. */
const YOUNG_GENERATION = 4e6;
const MOST_BALLAST = 100;

/**
 * Most of what a build allocates is the book, and stays, so a young generation that keeps growing only touches more
 * memory. Its size cannot be set once Node has started, but its growth can: it takes one step here, and no more.
 */
function fixYoungGeneration(v8: typeof import('node:v8')): void {
  const size = () => v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_size ?? 0;
  v8.setFlagsFromString('--semi-space-growth-factor=4');
  const ballast: number[][] = [];
  while (size() < YOUNG_GENERATION && ballast.length < MOST_BALLAST) ballast.push(new Array(8000).fill(0));
  v8.setFlagsFromString('--semi-space-growth-factor=1 --no-parallel-scavenge');
}

/** Only the V8 that this was measured on is tuned, since another may not know the flags. */
function tuneEngine(): void {
  if (!process.versions.v8.startsWith('13.')) return;
  const v8 = process.getBuiltinModule('node:v8');
  fixYoungGeneration(v8);
  // The slower of the two optimisers mostly finishes after its code has run, and takes the other core until then.
  v8.setFlagsFromString('--invocation-count-for-turbofan=100000');
}

if (editions.includes('pdf')) restartWithHugePages();
if (command !== 'dev') tuneEngine();
const job = command === 'dev' ? command : ['epub', 'pdf'].filter((name) => editions.includes(name)).join('-');
runBundle(new URL('../../bin/command.js', import.meta.url), job || 'reading');
