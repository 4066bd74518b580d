import type { Diagnostic } from '../source/diagnostics.ts';
import type { Migration } from './migrate.ts';
import { hintFor } from './repairs.ts';

const PLACES_SHOWN = 5;

/** One line for each thing that needs a person, with the first places where it occurs. */
export function tasksOf({ diagnostics, difference }: Migration): string[] {
  const alike = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics)
    if (!alike.get(diagnostic.message)?.push(diagnostic)) alike.set(diagnostic.message, [diagnostic]);
  const tasks = [...alike].map(([message, all]) => {
    const places = all.slice(0, PLACES_SHOWN).map(({ file, line }) => `${file}:${line}`);
    const hint = all[0] && hintFor(all[0]);
    const more = all.length > PLACES_SHOWN ? ` and ${all.length - PLACES_SHOWN} more` : '';
    return `${places.join(', ')}${more}: ${message}.${hint ? ` ${hint}` : ''}`;
  });
  if (!difference) return tasks;
  const { place, was, now } = difference;
  return [
    ...tasks,
    `${place ? `${place.file}:${place.start.line}: ` : ''}The text first differs here: “${was}” has become “${now}”.`,
  ];
}

/** The list that is left beside the new files. */
export function notesOf(migration: Migration): string {
  const tasks = tasksOf(migration);
  const aside = migration.setAside.map(({ file, line, text }) => `- ${file}:${line}: \`${text.trim()}\``);
  const sections = [
    `# Migration of ${migration.main}`,
    '## What needs a person',
    tasks.length > 0
      ? tasks.map((task) => `- [ ] ${task}`).join('\n')
      : 'Nothing. The text is the same as the manuscript’s.',
    ...(aside.length > 0
      ? [
          '## What became a comment',
          'finl has no use for these. Fonts and the look of the page belong in a style.',
          aside.join('\n'),
        ]
      : []),
  ];
  return `${sections.join('\n\n')}\n`;
}
