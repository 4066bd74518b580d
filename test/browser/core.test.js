import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { useBrowser } from './support.js';

const open = useBrowser();
const root = fileURLToPath(new URL('../..', import.meta.url));

const APP = `import { finlParse, finlRehype } from './lib/browser.js';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
globalThis.convert = (source) => String(unified().use(finlParse).use(finlRehype).use(rehypeStringify).processSync(source));`;

test('the core runs in a browser', async () => {
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: root });
  const entry = `${root}app.js`;
  const plugins = [
    { name: 'app', resolveId: (id) => (id === entry ? id : undefined), load: (id) => (id === entry ? APP : undefined) },
  ];
  const { output } = await build({
    input: entry,
    platform: 'browser',
    plugins,
    write: false,
    logLevel: 'silent',
    output: { format: 'iife' },
  });
  const page = await open('about:blank');
  await page.addScriptTag({ content: output[0].code });
  const source = String.raw`\DocumentLanguage{de}\section{A}\label{a}Ebbe--Flut, $x^2$, \autoref{a}`;
  expect(await page.evaluate((text) => globalThis.convert(text), source)).toMatch(
    /Ebbe–Flut, .*<math.*<msup.*Abschnitt.1/s,
  );
});
