import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import finl, { finlLoader } from '../astro-integration/index.ts';
import { addressesIn } from '../astro-integration/project.ts';
import { createProject, removeProject } from '../src/cli/astro-project.ts';
import { Addresses } from '../src/site/addresses.ts';

const ENTRY = fileURLToPath(new URL('../astro-integration/index.ts', import.meta.url));
/** Node loads finl, as it does an installed package, and not Vite. */
const IMPORT = `import { createRequire } from 'node:module';
const { default: finl, finlLoader } = createRequire(import.meta.url)(${JSON.stringify(ENTRY)});`;
/** The project's `node_modules` is a link to ours, which must be left as it is. */
const CACHES = `cacheDir: './cache', vite: { cacheDir: './cache/vite' }`;

const book = (title, body) =>
  `\\DocumentType{book}\\title{${title}}\\begin{document}\\maketitle ${body}\\end{document}`;

function project(files) {
  const root = createProject();
  onTestFinished(() => removeProject(root));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  const script = `await (await import('astro')).build({ logLevel: 'error' })`;
  const options = { cwd: root, env: { PATH: process.env.PATH, ASTRO_TELEMETRY_DISABLED: '1' } };
  return {
    root,
    read: (path) => readFileSync(join(root, 'dist', path), 'utf8'),
    has: (path) => existsSync(join(root, 'dist', path)),
    build: () =>
      new Promise((resolve) => {
        execFile(process.execPath, ['--input-type=module', '-e', script], options, (error, _, stderr) =>
          resolve(error ? stderr : 'built'),
        );
      }),
  };
}

test('wrong options are named', () => {
  expect(() => finl({})).toThrow(/source/);
  expect(() => finl({ source: 'a.finl', rout: '/a' })).toThrow(/"rout".*The options are.*route/s);
  expect(() => finl({ source: 'a.finl', route: '../a' })).toThrow(/route/);
  expect(() => finl({ source: 'a.finl', components: { Heder: './a.astro' } })).toThrow(/Heder/);
  expect(() => finlLoader({ source: 'docs', split: 'page' })).toThrow(/split/);
});

test.for([
  ['ignore', 'directory', '/b/r/x/'],
  ['always', 'directory', '/b/r/x/'],
  ['never', 'directory', '/b/r/x'],
  ['never', 'file', '/b/r/x'],
  ['ignore', 'file', '/b/r/x.html'],
  ['ignore', 'preserve', '/b/r/x.html'],
])('trailingSlash %s with the format %s gives %s', ([trailingSlash, format, expected]) => {
  expect(new Addresses(addressesIn({ base: '/b', trailingSlash, build: { format } }, 'r')).page('x')).toBe(expected);
});

test('two books join a site and disturb nothing', async () => {
  const site = project({
    'astro.config.mjs': `${IMPORT}
export default { ${CACHES}, site: 'https://example.org', base: '/shelf', build: { format: 'file' }, integrations: [
  finl({ source: 'one.finl', route: '/books/one', editions: ['epub'], components: { Footer: './src/Footer.astro' } }),
  finl({ source: 'two.finl', route: 'two', editions: [], search: false, split: 'section', components: { Layout: './src/Own.astro' } }),
] };`,
    'one.finl': book('One', '\\chapter{Ebb}See Chapter~\\ref{f}.\\chapter{Flood}\\label{f}Water.'),
    'two.finl': book('Two', '\\chapter{Sun}\\section{Spots}Dark.'),
    'src/pages/index.astro': '<h1>Mine</h1>',
    'src/Footer.astro': '<footer>End of {Astro.props.page.title}</footer>',
    'src/Own.astro': '<html><head><title>Own: {Astro.props.title}</title></head><body><slot /></body></html>',
  });
  expect(await site.build()).toBe('built');
  expect(site.read('index.html')).toMatch(/^(<!DOCTYPE html>)?<h1>Mine<\/h1>$/);
  expect(site.has('404.html')).toBe(false);
  const ebb = site.read('books/one/ebb.html');
  expect(ebb).toContain('href="/shelf/books/one/flood.html#');
  expect(ebb).toContain('href="/shelf/books/one.html"');
  expect(ebb).toContain('<link rel="canonical" href="https://example.org/shelf/books/one/ebb.html">');
  expect(ebb).toContain('End of Ebb');
  expect(site.read('books/one/sitemap.xml')).toContain('<loc>https://example.org/shelf/books/one/ebb.html</loc>');
  for (const path of ['books/one.html', 'books/one/one.epub', 'books/one/_finl/pagefind/pagefind.js'])
    expect(site.has(path), path).toBe(true);
  const spots = site.read('two/sun/spots.html');
  expect(spots).toMatch(/<title>Own: Spots · Two<.*href="\/shelf\/two\/_finl\/book\.\w+\.css".*Dark\./s);
  expect(spots).not.toMatch(/finl-side|End of/);
});

test('text that means something to the bundler stays text', async () => {
  const words = [
    'import.meta.env.PATH',
    'import.meta.glob("/*")',
    'process.env.PATH',
    '__VITE_ASSET__abc__',
    '__VITE_PUBLIC_ASSET__12345678__',
    '__VITE_PRELOAD__',
    '__ASTRO_ASSET_IMAGE__abc__',
    '@@ASTRO_MANIFEST_REPLACE@@',
    '!~{001}~',
    'é水𝒳',
  ];
  const site = project({
    'astro.config.mjs': `${IMPORT}
export default { ${CACHES}, integrations: [finl({ source: 'a.finl', editions: [], search: false })] };`,
    'a.finl': book('Bundlers', words.map((word) => `\\verb|${word}|`).join(' ')),
  });
  expect(await site.build()).toBe('built');
  for (const word of words) expect(site.read('index.html')).toContain(`<code>${word}</code>`);
});

test('the loader puts documents beside Starlight’s Markdown, and forgets those that are gone', {
  timeout: 300_000,
}, async () => {
  const site = project({
    'astro.config.mjs': `import starlight from '@astrojs/starlight';
export default { ${CACHES}, base: '/docs', integrations: [starlight({ title: 'Docs', pagefind: false,
  customCss: [${JSON.stringify(fileURLToPath(new URL('../templates/css/collection.css', import.meta.url)))}] })] };`,
    'package.json': '{ "type": "module", "dependencies": { "@astrojs/starlight": "*" } }',
    'src/content.config.js': `${IMPORT}
import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
const loader = finlLoader({ source: 'src/content/docs', beside: docsLoader() });
export const collections = { docs: defineCollection({ loader, schema: docsSchema() }) };`,
    'src/content/docs/index.md': '---\ntitle: Welcome\n---\nIn Markdown.',
    'src/content/docs/old.finl': '\\title{Old}\\begin{document}Soon gone.\\end{document}',
    'src/content/docs/tides.finl': book('Tides', '\\input{ebb}\\chapter{Flood}\\label{f}Water.'),
    'src/content/docs/ebb.finl': '\\chapter{Ebb}\\section{Slack}See Chapter~\\ref{f} and $x^2$.',
  });
  // Astro cannot compile the styles of components that lie outside the project.
  const starlight = 'node_modules/@astrojs/starlight';
  cpSync(new URL(`../${starlight}`, import.meta.url), join(site.root, starlight), {
    recursive: true,
    dereference: true,
  });
  expect(await site.build()).toBe('built');
  expect(site.read('index.html')).toMatch(/href="\/docs\/tides\/ebb\/".*In Markdown/s);
  const ebb = site.read('tides/ebb/index.html');
  expect(ebb).toMatch(/href="\/docs\/tides\/flood\/#[^"]+".*<math/s);
  expect(ebb).toMatch(/<starlight-toc.*1\.1 Slack/s);
  expect(ebb.match(/<h1/g)).toHaveLength(1);
  expect([site.has('old/index.html'), site.has('ebb/index.html')]).toEqual([true, false]);

  rmSync(join(site.root, 'src/content/docs/old.finl'));
  expect(await site.build()).toBe('built');
  expect([site.has('old/index.html'), site.has('tides/ebb/index.html')]).toEqual([false, true]);
});
