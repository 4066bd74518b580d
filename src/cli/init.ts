import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { templateNames, templatePath } from '../source/templates.ts';
import { parseOptions, UsageError } from './usage.ts';

/** Copies a starter into a folder, and overwrites nothing. */
export default async function init(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { type: { type: 'string', default: 'book' } });
  const [folder = '.', extra] = positionals;
  if (extra !== undefined) throw new UsageError('Name one folder');
  const starters = templateNames('starters');
  if (!starters.includes(values.type))
    throw new UsageError(`There is no starter "${values.type}". The starters are ${starters.join(', ')}`);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new UsageError(`${folder} is not a folder`);

  const starter = templatePath(`starters/${values.type}`);
  const taken = readdirSync(starter)
    .map((name) => join(folder, name))
    .filter((path) => existsSync(path));
  if (taken.length > 0) throw new UsageError(`Nothing was written, since this is there already: ${taken.join(', ')}`);
  cpSync(starter, folder, { recursive: true });

  const main = join(folder, 'main.finl');
  const typed = /^[\p{L}\p{N}_./\\-]+$/u.test(main) ? main : JSON.stringify(main);
  console.log(`Started ${main}. Next:

  npx finl dev ${typed}     shows it in the browser, and follows every save
  npx finl build ${typed}   writes the site, the EPUB and the PDF to dist`);
  return 0;
}
