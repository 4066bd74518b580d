// Installs the package in an empty folder, as a user would, and tries what it promises.
// npm run test:install -- [--git] [--node PATH] [--astro VERSION].
// By default: the packed tarball, on the Node that runs npm.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const { values } = parseArgs({
  options: { git: { type: 'boolean' }, node: { type: 'string' }, astro: { type: 'string' } },
});
const checkout = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'finl-install-'));
const project = join(scratch, 'project');

// A user has neither this checkout's tools nor its Node.
const node = values.node ?? process.env.npm_node_execpath ?? process.execPath;
const path = [dirname(node), ...process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'))];
const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache)$)/.test(name));
const env = { ...Object.fromEntries(inherited), PATH: path.join(delimiter), ASTRO_TELEMETRY_DISABLED: '1' };
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function packed() {
  const listing = execFileSync('npm', ['pack', '--json', '--pack-destination', scratch], {
    cwd: checkout,
    encoding: 'utf8',
  });
  const [{ filename, files }] = JSON.parse(listing);
  assert.deepEqual(
    files
      .map((file) => file.path)
      .filter(
        (name) =>
          name.includes('/bytecode/') || !/^(bin|lib|templates)\/|^(package\.json|README\.md|LICENSE)$/.test(name),
      ),
    [],
  );
  execFileSync('npx', ['publint', '--strict', join(scratch, filename)], { cwd: checkout, stdio: 'inherit' });
  return join(scratch, filename);
}

const USE = `import { unified } from 'unified';
import { type Document, finlParse, finlResolve } from 'finl';
import finl from 'finl/astro';
${['charsub', 'epub', 'extension', 'math', 'pdf', 'text'].map((name) => `export * as ${name} from 'finl/${name}';`).join('\n')}
const processor = unified().use(finlParse).use(finlResolve);
const tree: Document = processor.runSync(processor.parse('Hello'));
// @ts-expect-error: the types must be strict enough to refuse this.
export const wrong = () => finl({ source: 1 });
console.log(tree.children[0]?.type);
`;

const PAPER = String.raw`\documentclass{scrartcl}
\usepackage[ngerman]{babel}\usepackage{amsmath,siunitx,listings,booktabs,hyperref,cleveref,csquotes}
\begin{document}\section{Gr"o"se}\label{a}\enquote{\qty{3}{\metre}} in \cref{a}: $\frac{\alpha}{2}$
\begin{lstlisting}[language=Python]
def f(): return "é"
\end{lstlisting}
\end{document}`;

try {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  const wanted = [values.git ? `git+${pathToFileURL(checkout)}` : packed()];
  if (values.astro) wanted.push(`astro@${values.astro}`);
  run(project, 'npm', 'install', '--no-audit', '--no-fund', ...wanted);
  run(project, 'npx', 'finl', 'init', 'book');
  run(project, 'npx', 'finl', 'build', 'book/main.finl', '--strict');
  for (const made of ['site/index.html', 'main.epub', 'main.pdf'])
    assert.ok(existsSync(join(project, 'dist', made)), made);

  // The command is a bundle, which the other tests never run. It must write what the modules write.
  writeFileSync(join(project, 'paper.tex'), PAPER);
  const written = (out, ...program) => {
    run(project, ...program, 'build', 'paper.tex', '--to', 'html,epub,pdf', '--out', out, '--strict');
    return ['html', 'epub', 'pdf'].map((extension) => readFileSync(join(project, out, `paper.${extension}`)));
  };
  const fromModules = written('modules', 'node', 'node_modules/finl/lib/src/cli/main.js');
  assert.ok(existsSync(join(project, 'node_modules/finl/lib/bin/bytecode')), 'bytecode');
  assert.deepEqual(written('bundle', 'npx', 'finl'), fromModules);

  const config =
    "import finl from 'finl/astro';\nexport default { outDir: 'own', integrations: [finl({ source: 'book/main.finl' })] };";
  writeFileSync(join(project, 'astro.config.mjs'), config);
  run(project, 'npx', 'astro', 'build');
  for (const made of ['index.html', 'main.pdf']) assert.ok(existsSync(join(project, 'own', made)), made);

  writeFileSync(join(project, 'use.ts'), USE);
  run(project, join(checkout, 'node_modules/.bin/tsc'), 'use.ts', '--strict', '--skipLibCheck', '--module', 'nodenext');
  assert.equal(run(project, 'node', 'use.js').trim(), 'paragraph');
  const astro = JSON.parse(readFileSync(join(project, 'node_modules/astro/package.json'))).version;
  console.log(
    `The package installs and works on Node ${run(project, 'node', '--version').trim()} with Astro ${astro}.`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
