import { type ParseArgsConfig, parseArgs } from 'node:util';

export const USAGE = `Usage:
  finl build <file> [--to site,epub,pdf,html] [--out DIR] [--root DIR] [--style NAME|FILE]
                    [--base PATH] [--report FILE] [--strict] [--safe]
  finl check <file> [--root DIR] [--style NAME|FILE] [--report FILE] [--strict] [--safe]`;

/** The command line is wrong: exit status 2. */
export class UsageError extends Error {}

/** The options of every command that reads a document. */
export const READING_OPTIONS = {
  root: { type: 'string' },
  style: { type: 'string' },
  report: { type: 'string' },
  strict: { type: 'boolean' },
  safe: { type: 'boolean' },
} as const;

/** A command's options, and the one file that it names. */
export function parseCommand<Options extends NonNullable<ParseArgsConfig['options']>>(
  args: string[],
  options: Options,
) {
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [file, extra] = positionals;
    if (file === undefined || extra !== undefined) throw new Error('Name one file');
    return { file, values };
  } catch (error) {
    throw new UsageError(error instanceof Error ? error.message.replace(/\. To specify.*/s, '') : String(error));
  }
}
