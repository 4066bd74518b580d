import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { locate } from '../book/locate.ts';
import { SourceError } from '../book/source-error.ts';
import { migrate } from '../migrate/migrate.ts';
import { notesOf, tasksOf } from '../migrate/notes.ts';
import { Reading } from '../read.ts';
import { formatDiagnostics } from '../source/format.ts';
import { parseCommand, READING_OPTIONS, UsageError } from './usage.ts';

const NOTES = 'MIGRATION.md';
const TASKS_SHOWN = 20;

export default async function migrateCommand(args: string[]): Promise<number> {
  const { root: rootOption, safe } = READING_OPTIONS;
  const { file, values } = parseCommand(args, { root: rootOption, safe, out: { type: 'string' } });
  const { out } = values;
  if (out === undefined) throw new UsageError('Name the new folder with --out');
  if (existsSync(out) && (!statSync(out).isDirectory() || readdirSync(out).length > 0)) {
    throw new SourceError(`${out} is not an empty folder, and nothing in it is overwritten`);
  }
  const { path, reader } = locate(file, values.root);

  const now = new Date();
  const reading = new Reading(path, { reader, now, safe: true });
  const tree = reading.parse();
  if (!reading.diagnostics.lenient && !reading.diagnostics.failed)
    throw new SourceError(`${file} is not a LaTeX manuscript`);
  const document = reading.resolve(tree);
  const { all, failed } = reading.diagnostics;
  // What the new files cannot show: an error, or that their letters were only guessed.
  const shown = all.filter(
    ({ severity, ruleId }) => severity === 'error' || /^(encoding-guessed|character-invalid)$/.test(ruleId),
  );
  if (shown.length > 0) console.error(`${formatDiagnostics(shown, reading.files)}\n`);
  if (failed) return 1;

  const migration = migrate(path, reading, tree, document, now);
  for (const [name, content] of [...migration.files, [NOTES, notesOf(migration)] as const]) {
    mkdirSync(dirname(join(out, name)), { recursive: true });
    writeFileSync(join(out, name), content);
  }
  const tasks = tasksOf(migration);
  console.log(
    `Wrote ${join(out, migration.main)}${migration.files.size > 1 ? ` and ${migration.files.size - 1} more` : ''}.`,
  );
  if (tasks.length === 0) console.log('Its text is the same as the manuscript’s, and nothing needs a person.');
  else
    console.log(
      ['This needs a person:', ...tasks.slice(0, TASKS_SHOWN).map((task) => `  ${task.replace(/\p{Cc}/gu, ' ')}`)].join(
        '\n',
      ),
    );
  console.log(`The whole list, with the lines that became comments, is in ${join(out, NOTES)}.`);
  return 0;
}
