// Joins the compiled command and its small dependencies into one script, since loading hundreds of modules costs more
// than reading a book. `bin/finl.js` runs it. The package's exports stay as the compiler wrote them.
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { lazyTables } from './lazy-tables.mjs';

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

/** A script has no `import()` and no `import.meta`, so the command hands it both. */
const asScript = {
  name: 'as-script',
  transform(code, id) {
    const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
    if (folder && !id.startsWith(LIB)) packages.add(folder);
    if (!id.startsWith(LIB)) return undefined;
    // A module that finds a worker beside itself must still find it.
    const place = JSON.stringify(relative(OUT, id).replaceAll('\\', '/'));
    return code
      .replace(/(?<!=> )\bimport\((?:'([^']*)')?/g, (call, name) =>
        name?.startsWith('.') || JOINED.test(name) ? call : call.replace('import', 'importModule'),
      )
      .replaceAll('import.meta.url', `new URL(${place}, bundleUrl).href`);
  },
};

// epub-gen-memory needs these only to fetch images, and to parse chapters and fill templates, which finl does not ask of it.
const UNUSED = new Set(['node-fetch', 'abort-controller', 'ejs', './html-parse', 'mime', 'slugify']);
const withoutUnused = {
  name: 'without-unused',
  resolveId: (name, importer) => (UNUSED.has(name) && importer?.includes('epub-gen-memory') ? '\0unused' : undefined),
  load: (id) => (id === '\0unused' ? 'module.exports = {};' : undefined),
};

const { output } = await build({
  input: `${LIB}src/cli/main.js`,
  platform: 'node',
  external: (name) => external.some((kept) => name === kept || name.startsWith(`${kept}/`)),
  plugins: [await lazyTables(LIB), asScript, withoutUnused],
  logLevel: 'warn',
  checks: { eval: false },
  optimization: { pifeForModuleWrappers: false },
  write: false,
  output: {
    format: 'cjs',
    codeSplitting: false,
    comments: false,
    minify: { compress: false, mangle: false, codegen: { removeWhitespace: true, asciiOnly: true } },
  },
});

// A script in ASCII takes half the memory. The bundler escapes all but what is in `String.raw` templates.
const script = output[0].code.replace(/(\\*)([^\0-\x7f])/g, (_, slashes, unit) => {
  if (slashes.length % 2 === 1) throw new Error(`A raw template has ${unit} after a backslash`);
  return `${slashes}\${"\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}"}`;
});
rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT);
const hash = createHash('sha256').update(script).digest('hex').slice(0, 16);
writeFileSync(`${OUT}command.js`, `/*${hash}*/(function (require, importModule, bundleUrl) {${script}\n})`);

const notices = [...packages].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
writeFileSync(`${OUT}LICENSES.txt`, notices.join(`\n${'-'.repeat(80)}\n`));
chmodSync(fileURLToPath(new URL('../bin/finl.js', import.meta.url)), 0o755);
