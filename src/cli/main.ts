import { createRequire } from 'node:module';
import { SourceError } from '../book/source-error.ts';
import { USAGE, UsageError } from './usage.ts';

type Command = (args: string[]) => Promise<number>;

const COMMANDS = new Map<string, () => Promise<{ default: Command }>>([
  ['build', () => import('./build.ts')],
  ['check', () => import('./check.ts')],
  ['dev', () => import('./dev.ts')],
  ['init', () => import('./init.ts')],
  ['migrate', () => import('./migrate.ts')],
]);

async function run([name, ...args]: string[]): Promise<number> {
  if (name === 'help' || [name, ...args].some((arg) => arg === '--help' || arg === '-h')) console.log(USAGE);
  else if (name === '--version') console.log(createRequire(import.meta.url)('finl/package.json').version);
  else {
    const command = COMMANDS.get(name ?? '');
    if (!command) throw new UsageError(name ? `There is no command "${name}"` : 'Name a command');
    return (await command()).default(args);
  }
  return 0;
}

function explain(error: unknown): number {
  if (process.env.FINL_DEBUG) throw error;
  console.error(`finl: ${error instanceof Error ? error.message : error}`);
  if (error instanceof Error && 'code' in error && error.code === 'ENOSPC')
    console.error('The disk is full. The earlier editions are as they were.');
  if (error instanceof UsageError) console.error(`\n${USAGE}`);
  return error instanceof UsageError || error instanceof SourceError ? 2 : 1;
}

const flushed = (stream: NodeJS.WriteStream) => new Promise((done) => stream.write('', done));

void run(process.argv.slice(2))
  .catch(explain)
  .then(async (status) => {
    await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
    // Left to itself, Node would first take the heap apart.
    process.exit(status);
  });
