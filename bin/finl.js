#!/usr/bin/env node
import module from 'node:module';

const [command, ...args] = process.argv.slice(2);
const editions = /(?:^| )--to[ =](\S*)/.exec(args.join(' '))?.[1] ?? 'pdf';

// Laying out a book takes hundreds of megabytes in small pieces, and much of its time goes on page faults. With
// these settings glibc asks for huge pages instead. They are read only at start-up, so the process starts again.
if (
  command === 'build' &&
  editions.includes('pdf') &&
  process.platform === 'linux' &&
  process.execve &&
  !process.env.GLIBC_TUNABLES &&
  !process.channel
) {
  const GLIBC_TUNABLES = `glibc.malloc.hugetlb=1:glibc.malloc.top_pad=${32 * 1024 * 1024}`;
  process.execve(process.execPath, [process.execPath, ...process.execArgv, ...process.argv.slice(1)], {
    ...process.env,
    GLIBC_TUNABLES,
  });
}

module.enableCompileCache?.();
await import('../lib/bin/main.js');
