// A bundler plugin. A document uses a few of the LaTeX packages and one class, and setting up all of them would take a
// tenth of a build. So in the command, their tables become maps that load each file when it is first asked for.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const TABLES = ['packages', 'classes'];

const LAZY_MAP = `class LazyMap extends Map {
  get(name) { return super.get(name)?.(); }
  *values() { for (const load of super.values()) yield load(); }
  *[Symbol.iterator]() { for (const name of this.keys()) yield [name, this.get(name)]; }
  entries() { return this[Symbol.iterator](); }
  forEach(visit) { for (const [name, value] of this) visit(value, name, this); }
}`;

/** For everything that the tables' files export, alone or in lists, the code that reaches it. */
async function exportedFrom(latex) {
  const found = new Map();
  const note = (value, code) => {
    if (!found.has(value)) found.set(value, code);
    if (Array.isArray(value)) for (const [at, item] of value.entries()) note(item, `${code}[${at}]`);
  };
  for (const table of TABLES) {
    for (const name of readdirSync(join(latex, table), { recursive: true }).sort()) {
      if (!name.endsWith('.js') || name.endsWith('index.js')) continue;
      const file = join(latex, table, name);
      for (const [key, value] of Object.entries(await import(pathToFileURL(file))))
        note(value, `require(${JSON.stringify(file)}).${key}`);
    }
  }
  return found;
}

export async function lazyTables(lib) {
  const latex = join(lib, 'src/latex');
  const exported = await exportedFrom(latex);
  const modules = new Map();
  for (const table of TABLES) {
    const file = join(latex, table, 'index.js');
    const entries = [...(await import(pathToFileURL(file)))[table]].map(([name, value]) => {
      if (!exported.has(value))
        throw new Error(`${name} must be exported by a file in latex/${table}, not by an index`);
      return `[${JSON.stringify(name)}, () => ${exported.get(value)}]`;
    });
    modules.set(file, `${LAZY_MAP}\nexport const ${table} = new LazyMap([${entries}]);`);
  }
  return { name: 'lazy-tables', load: (id) => modules.get(id) };
}
