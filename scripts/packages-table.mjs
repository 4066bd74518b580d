// Writes docs/packages.md from the declarations. With --check, fails if the file is not what it would write.
import { readFileSync, writeFileSync } from 'node:fs';
import { classes } from '../src/latex/classes/index.ts';
import { packages } from '../src/latex/packages/index.ts';

const PAGE = new URL('../docs/packages.md', import.meta.url);
const WIDTH = 120;

const byName = ([a], [b]) => a.localeCompare(b, 'en');
const count = (...tables) =>
  tables.flatMap((table) => Object.keys(table ?? {})).filter((key) => !/^(finl@|math )/.test(key)).length;
const escaped = (found) =>
  found.startsWith('`') ? found.replaceAll('|', '\\|') : found.length > 1 ? `\`${found}\`` : `\\${found}`;
/** Commands in a note are set as code, and its other characters stay text. */
const cell = (note = '') => note.replace(/`[^`]*`|\\[a-zA-Z@]+|[|<*_]/g, escaped);
const row = (...cells) => `| ${cells.join(' | ')} |`;
const wrapped = (text) => text.replace(new RegExp(`(.{1,${WIDTH}})(?: |$)`, 'g'), '$1\n').trimEnd();

const all = [...packages].sort(byName).map(([name, library]) => ({
  name,
  notes: library.notes,
  commands: count(library.commands, library.definitions),
  environments: count(library.environments),
}));
const appearance = all.filter(({ notes }) => notes?.startsWith('Appearance only'));
const others = all.filter((one) => !appearance.includes(one));
const sameClasses = Map.groupBy(classes.keys(), (name) => classes.get(name));

const page = `# LaTeX classes and packages

\`node scripts/packages-table.mjs\` writes this page from the declarations. [LaTeX manuscripts](latex.md) says what
happens with a class or package that is not here.

## Classes

${row('Class', 'Document type', 'Packages that it brings')}
${row('---', '---', '---')}
${[...sameClasses].map(([{ type, packages }, names]) => row(names.join(', '), type, (packages?.([]) ?? []).map((one) => one.split(' ')[0]).join(', '))).join('\n')}

## Packages

The figures count what each package adds to finl's built-in library. One with no figures has its commands in that
library already, or acts only through its options.

${row('Package', 'Commands', 'Environments', 'How far it goes')}
${row('---', '--:', '--:', '---')}
${others.map(({ name, commands, environments, notes }) => row(name, commands || '', environments || '', cell(notes))).join('\n')}

## Packages for appearance only

Their commands vanish with their arguments, and the style decides how the book looks.

${wrapped(`${appearance.map(({ name }) => name).join(', ')}.`)}
`;

/** The formatter pads the tables afterwards. */
const unpadded = (text) => text.replace(/-{2,}/g, '-').replace(/\s+/g, ' ');

if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (unpadded(readFileSync(PAGE, 'utf8')) !== unpadded(page)) {
  console.error('docs/packages.md is out of date. Run: node scripts/packages-table.mjs');
  process.exitCode = 1;
}
