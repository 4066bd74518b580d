// Joins the compiled command and its small dependencies into a few files, since loading hundreds of modules costs
// more than reading a book. The package's exports stay as the compiler wrote them.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const LIB = fileURLToPath(new URL('../lib/', import.meta.url));
const OUT = `${LIB}bin/`;
const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url)),
);
const JOINED = /^(yaml|zod|temml|image-meta|epub-gen-memory|semver|(hast|xast)-util-.*)$/;
const external = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }).filter(
  (name) => !JOINED.test(name),
);
const packages = new Set();

const keepsItsPlace = {
  name: 'keeps-its-place',
  transform(code, id) {
    const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
    if (folder && !id.startsWith(LIB)) packages.add(folder);
    if (!id.startsWith(LIB)) return undefined;
    // A module that finds a worker beside itself must still find it.
    const place = JSON.stringify(relative(OUT, id).replaceAll('\\', '/'));
    return code.replaceAll('import.meta.url', `new URL(${place}, import.meta.url).href`);
  },
};

// epub-gen-memory needs these only to fetch images and fill its own templates, which finl does not ask of it. node-fetch would
// also make Node print a deprecation warning.
const UNUSED = new Set(['node-fetch', 'ejs']);
const withoutUnused = {
  name: 'without-unused',
  resolveId: (name, importer) => (UNUSED.has(name) && importer?.includes('epub-gen-memory') ? '\0unused' : undefined),
  load: (id) => (id === '\0unused' ? 'module.exports = {};' : undefined),
};

rmSync(OUT, { recursive: true, force: true });
await build({
  input: { main: `${LIB}src/cli/main.js` },
  platform: 'node',
  external: (name) => external.some((kept) => name === kept || name.startsWith(`${kept}/`)),
  plugins: [keepsItsPlace, withoutUnused],
  logLevel: 'warn',
  checks: { eval: false },
  output: { dir: OUT, format: 'esm', minify: { compress: false, mangle: false } },
});

const notices = [...packages].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
writeFileSync(`${OUT}LICENSES.txt`, notices.join(`\n${'-'.repeat(80)}\n`));
chmodSync(fileURLToPath(new URL('../bin/finl.js', import.meta.url)), 0o755);
