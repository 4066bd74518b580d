// The main entry for browsers and editors, which cannot read the templates from disk: it carries those it needs.
import { readdirSync, readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const NEEDED = /^(locales|substitutions)\/|^color-names\.json$/;

const names = readdirSync(here('../templates'), { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => NEEDED.test(name));
const texts = names.sort().map((name) => [name, readFileSync(here(`../templates/${name}`), 'utf8')]);
const embedded = `const texts = new Map(${JSON.stringify(texts)});
export const templatePath = (name) => { throw new Error(name + ' can be used only under Node'); };
export const readTemplate = (name) => texts.get(name) ?? templatePath(name);
export const templateNames = (folder) =>
  [...texts.keys()].filter((name) => name.startsWith(folder + '/')).map((name) => name.replace(/^.*\\/|\\.[^.]+$/g, ''));`;

await build({
  input: here('../lib/src/index.js'),
  platform: 'browser',
  external: (name) => !name.startsWith('.') && !isAbsolute(name),
  plugins: [
    { name: 'templates', load: (id) => (id === here('../lib/src/source/templates.js') ? embedded : undefined) },
  ],
  output: { file: here('../lib/browser.js'), format: 'esm', codeSplitting: false },
});
