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

/** Only the versions of V8 that these were measured on get them, since another may not know them. */
function tuneEngine(): void {
  const major = Number.parseInt(process.versions.v8, 10);
  const flags = [
    // Most of what is allocated is the book, and stays. A young generation that grows only touches more memory.
    major >= 11 && major <= 13 && '--semi-space-growth-factor=1 --no-parallel-scavenge',
    // The slower of the two optimisers mostly finishes after its code has run, and takes the other core until then.
    major === 13 && '--invocation-count-for-turbofan=100000',
  ].filter(Boolean);
  if (flags.length > 0) process.getBuiltinModule('node:v8').setFlagsFromString(flags.join(' '));
}

if (editions.includes('pdf')) restartWithHugePages();
if (command !== 'dev') tuneEngine();
const job = command === 'dev' ? command : ['epub', 'pdf'].filter((name) => editions.includes(name)).join('-');
runBundle(new URL('../../bin/command.js', import.meta.url), job || 'reading');
