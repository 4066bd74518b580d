import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadBook } from '../src/book/load.ts';
import { findAll } from '../src/document/walk.ts';
import { styleJsonSchema } from '../src/style/json-schema.ts';
import { writeText } from '../src/text/index.ts';
import { finl } from './support/cli.js';
import { bookFrom, folderWith, spaced } from './support/editions.js';

const tex = String.raw;
const said = ({ diagnostics }) =>
  diagnostics.all.map((d) => `${d.file}:${d.line}:${d.column} ${d.ruleId} ${d.message} ${d.hint ?? ''}`.trim());
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const source = (preamble, body = 'Text.', type = 'article') =>
  `\\DocumentType{${type}}\n${preamble}\n\\begin{document}\n${body}\n\\end{document}`;
const open = (root, options) => loadBook(join(root, 'a.finl'), { root, ...options });

const extension = (name, markup, uses = []) =>
  `export default { uses: ${JSON.stringify(uses)}, commands: { ${name}: { run: (_, c) => c.markup(${JSON.stringify(markup)}) } } };`;
const packageFiles = (folder, name, version, files, more = {}) => ({
  [`${folder}/package.json`]: JSON.stringify({ name: `@acme/finl-${name}`, version, type: 'module', ...more }),
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text])),
});
const installed = (name, ...rest) => packageFiles(`node_modules/@acme/finl-${name}`, name, ...rest);
const tides = (version) => installed('tides', version, { 'index.js': extension('tide', `tide ${version}`) });

test('two packed extensions each get their own major version of a third', { timeout: 120_000 }, async () => {
  const root = folderWith({
    'a.finl': source(tex`\LoadExtension{acme:old}\LoadExtension{acme:new:^1}`, tex`\old, \new.`),
    'package.json': '{}',
  });
  const user = (name, major) =>
    packageFiles(
      name,
      name,
      '1.0.0',
      { 'index.js': extension(name, tex`${name} \unit`, [`acme:units:^${major}`]) },
      {
        dependencies: { '@acme/finl-units': `file:${join(root, `acme-finl-units-${major}.1.0.tgz`)}` },
      },
    );
  const sources = folderWith({
    ...packageFiles('one', 'units', '1.1.0', { 'index.js': extension('unit', 'feet') }),
    ...packageFiles(
      'two',
      'units',
      '2.1.0',
      { 'lib/main.js': extension('unit', 'metres') },
      { exports: { '.': { import: './lib/main.js' } } },
    ),
    ...user('old', 1),
    ...user('new', 2),
  });
  const npm = (command, cwd) =>
    execSync(`npm ${command} --offline --cache "${join(sources, 'cache')}"`, { cwd, stdio: 'pipe' });
  npm(`pack ./one ./two ./old ./new --pack-destination "${root}"`, sources);
  npm('install --no-audit --no-fund ./acme-finl-old-1.0.0.tgz ./acme-finl-new-1.0.0.tgz', root);

  expect(await finl(root, 'build', 'a.finl', '--to', 'text')).toMatchObject({ status: 0 });
  expect(readFileSync(join(root, 'dist/a.txt'), 'utf8')).toBe('old feet, new metres.\n');
  expect(readFileSync(join(root, 'a.lock'), 'utf8').replace(/^#.*\n/, '')).toBe(`lockVersion: 1
types:
  finl:article: 1.0.0
extensions:
  acme:new: 1.0.0
  acme:new > acme:units: 2.1.0
  acme:old: 1.0.0
  acme:old > acme:units: 1.1.0
`);
  writeFileSync(join(root, 'a.finl'), source(tex`\LoadExtension{acme:old}`, tex`\unit`));
  expect(said(await open(root))).toEqual(matching(/4:1 command-unknown/));
});

describe('requests', () => {
  test.each([
    ['ACME:tides:1.2.0', undefined],
    ['acme:tides:>=1.1 <2', undefined],
    ['acme:tides:LATEST', undefined],
    ['acme:tides:~1.1', /artifact-version .*installed as version 1.2.0.*npm install "@acme\/finl-tides@~1.1"/],
    ['acme:tides:soon', /artifact-invalid "soon" is not a version/],
    ['acme:waves', /artifact-missing .*npm install @acme\/finl-waves$/],
    ['acme:../tides', /artifact-invalid/],
    ['commutative-diagrams', /artifact-missing .*Did you mean ams:commutative-diagrams/],
    ['ams:commutative-diagrams:1.0.0', undefined],
    ['ams:commutative-diagrams:1.3.0', /artifact-version .*1.2.3/],
    ['./none.js', /file-missing/],
    ['../outside.js', /file-outside-root/],
  ])('%s', async (request, pattern) => {
    const book = await bookFrom({ 'a.finl': source(tex`\LoadExtension{${request}}`), ...tides('1.2.0') });
    expect(said(book)).toEqual(pattern ? matching(pattern) : []);
  });

  test('--safe runs the bundled extensions and reads any style', async () => {
    const preamble = tex`\LoadExtension{ams:commutative-diagrams}\DocumentStyle{acme:look}\LoadExtension{acme:tides}`;
    const files = { ...tides('1.0.0'), ...installed('look', '1.0.0', { 'style.yaml': 'page: { columns: 3 }' }) };
    const book = await bookFrom({ 'a.finl': source(preamble, tex`\cd{A @>>> B}`), ...files }, { safe: true });
    expect(said(book)).toEqual(matching(/extension-unsafe .*acme:tides/));
    expect(book.style.page.columns).toBe(3);
  });
});

describe('imports', () => {
  const files = {
    'one.js': `export default { commands: { x: { run: () => 'x1' }, y: { run: (_, c) => c.markup('y\\\\x') } }, environments: { box: { run: ({ body }) => ['[', body, ']'] } } }`,
    'two.js': extension('x', 'x2'),
    'package.json': '{ "type": "module" }',
  };
  const load = (preamble, body) => bookFrom({ 'a.finl': source(preamble, body), ...files });

  test('a clash shows how to rename', async () => {
    const book = await load(tex`\LoadExtension{./one.js}\LoadExtension{./two.js}`);
    expect(said(book)).toEqual(matching(/2:25 extension-clash .*\\LoadExtension\{.\/two.js\}\[\\x -> \\otherX, \*\]/));
  });

  test('a renamed command is still itself to its own extension', async () => {
    const preamble = tex`\LoadExtension{./one.js}[\x -> \první, box -> crate, *]\LoadExtension{./two.js}`;
    expect(writeText(await load(preamble, tex`\první, \x, \y, \begin{crate}a\end{crate}`))).toBe('x1, x2, yx1, [a]\n');
  });

  test('without the star, only what is listed comes in', async () => {
    const book = await load(tex`\LoadExtension{./one.js}[\y, bxo]`, tex`\y\x`);
    expect(said(book)).toEqual(matching(/import-invalid .*Did you mean box/, /4:3 command-unknown/));
  });
});

describe('the lock file', () => {
  const locked = (lock, request = 'acme:tides') =>
    folderWith({ 'a.finl': source(tex`\LoadExtension{${request}}`), 'a.lock': lock, ...tides('2.0.0') });
  const LOCK = 'lockVersion: 1\nextensions:\n  acme:tides: 1.5.0\n';

  test('holds a build to its versions', async () => {
    const pattern = /^a.lock:3:15 artifact-locked .*npm install @acme\/finl-tides@1.5.0/;
    expect(said(await open(locked(LOCK)))).toEqual(matching(pattern));
  });

  test('moves on when the request does', async () => {
    const root = locked(LOCK, 'acme:tides:^2');
    (await open(root)).writeLock();
    expect(readFileSync(join(root, 'a.lock'), 'utf8')).toContain('acme:tides: 2.0.0');
  });

  test.each([
    ['1.0.0', []],
    ['1.3.0', [/artifact-locked/]],
    ['0.9.0', [/artifact-locked/]],
  ])('at %s of a bundled artifact', async (version, patterns) => {
    const lock = `lockVersion: 1\nextensions:\n  ams:commutative-diagrams: ${version}\n`;
    expect(said(await open(locked(lock, 'ams:commutative-diagrams')))).toEqual(matching(...patterns));
  });

  test.each([
    ['lockVersion: 2', /^a.lock:1:14 lock-invalid .*Upgrade finl/],
    ['lockVersion: 1\nextensions:\n  acme:tides: new', /^a.lock:3:15 lock-invalid Expected a version/],
    ['lockVersion: 1\nstyle: {}', /^a.lock:2:1 lock-invalid .*Did you mean styles/],
    ['lockVersion: 1\ntypes: [', /^a.lock:2:\d+ lock-invalid Expected YAML/],
  ])('a mistake in %j is placed', async (lock, pattern) => {
    expect(said(await open(locked(lock)))).toEqual(matching(pattern));
  });

  test('is not written for a manuscript, through a link, or where it cannot be', async () => {
    const manuscript = await bookFrom({
      'a.tex': tex`\documentclass{article}\DocumentStyle{novel}\begin{document}a\end{document}`,
    });
    manuscript.writeLock();
    expect(existsSync(join(manuscript.root, 'a.lock'))).toBe(false);
    const [linked, blocked] = [folderWith({ 'a.finl': source('') }), folderWith({ 'a.finl': source('') })];
    const elsewhere = join(folderWith({ other: 'kept' }), 'other');
    symlinkSync(elsewhere, join(linked, 'a.lock'));
    mkdirSync(join(blocked, 'a.lock'));
    for (const root of [linked, blocked]) (await open(root)).writeLock();
    expect(readFileSync(elsewhere, 'utf8')).toBe('kept');
    expect(readdirSync(blocked).sort()).toEqual(['a.finl', 'a.lock']);
  });
});

describe('styles', () => {
  const styled = (style, body, more) =>
    bookFrom({ 'a.finl': source(tex`\DocumentStyle{./s/a.yaml}`, body), 's/a.yaml': style, ...more });

  test('one extends another, by path and by package', async () => {
    const { style, diagnostics } = await styled(
      'extends: ./b.yaml\ntext: { size: 9pt }\nfonts: { files: [./a.otf] }',
      'Text.',
      {
        's/b.yaml': 'extends: acme:look:^1\ntext: { size: 8pt, grid: true }',
        ...installed(
          'look',
          '1.0.0',
          { 'x/y.yaml': 'extends: finl:book\npage: { size: 6in x 9in }\nfonts: { files: [./b.otf] }' },
          { finl: { style: 'x/y.yaml' } },
        ),
      },
    );
    expect(diagnostics.all).toEqual([]);
    expect(style).toMatchObject({ text: { size: 9, grid: true }, page: { size: { width: 432 }, twoSided: true } });
    expect(style.fonts.files.slice(-2)).toEqual(['npm:@acme/finl-look/x/b.otf', './s/a.otf']);
  });

  test.each([
    ['page:\n  colums: 2', /^s\/a.yaml:2:3 style-invalid Unknown key page.colums Did you mean columns\?/],
    ['\ntxet: {}', /^s\/a.yaml:2:1 .*Did you mean text\?/],
    ['grid: true', /There is a key grid under text/],
    ['variants:\n  loud: { wieght: bold }', /^s\/a.yaml:2:11 .*Did you mean weight\?/],
    ['text:\n  size: 10', /^s\/a.yaml:2:9 .*Expected a length such as 10pt.* for text.size, not 10/],
    ['text: { numerals: roman }', /Expected one of lining, old-style/],
    ['page: { columns: 9 }', /at most 6/],
    ['colors:\n  accent: #123456', /^s\/a.yaml:2:3 .*Put it in quotes/],
    ['text: [\n', /^s\/a.yaml:2:1 .*Expected YAML/],
    ['variants: &all\n  loud: *all', /Expected YAML: an alias may not contain itself/],
    ['- a', /Expected keys and values/],
    ['\nextends: finl:bok', /^s\/a.yaml:2:10 artifact-missing .*Did you mean book\?/],
    ['extends: ./a.yaml', /cycle: s\/a.yaml → s\/a.yaml/],
    ['extends: ../../b.yaml', /file-outside-root/],
  ])('the mistake in %j is placed', async (style, pattern) => {
    expect(said(await styled(style))).toEqual(matching(pattern));
  });

  test('a style of endless keys is refused, or reported in part', async () => {
    const keys = (length) => Array.from({ length }, (_, at) => `k${at}: 1`).join('\n');
    expect(said(await styled(keys(60_000)))).toEqual(matching(/style-invalid .*larger than the limit of 100 KB/));
    expect(said(await styled(keys(2000)))).toHaveLength(50);
  });

  test('the option names a style or a file, anywhere', async () => {
    const file = join(folderWith({ 'a.yaml': 'extends: ./b.yaml', 'b.yaml': 'page: { columns: 4 }' }), 'a.yaml');
    const columns = async (style) =>
      (await bookFrom({ 'a.finl': source(tex`\DocumentStyle{novel}`) }, { style })).style.page.columns;
    expect([await columns(file), await columns('IEEE:transactions')]).toEqual([4, 2]);
  });

  test('the usual style gives tall scripts more room, and a named one is left alone', async () => {
    const text = async (more) =>
      (await bookFrom({ 'a.finl': source(tex`\DocumentLanguage{zh-Hans}${more}`) })).style.text;
    const [usual, named] = [await text(''), await text(tex`\DocumentStyle{article}`)];
    expect(usual).toMatchObject({ baseline: 1.5 * usual.size, indent: { value: 2, unit: 'em' } });
    expect(named.baseline).toBeLessThan(usual.baseline);
  });

  test('overrides pick variants', async () => {
    const body = tex`\section<loud>{A}\subsection*<loud>{B}\begin{quote}<loud>c\end{quote}
      \newenvironment{own}[1]{#1}{}\begin{own}<loud>{d}\end{own}\begin{itemize}<luod>\item e\end{itemize}
      \begin{quote} <f>\end{quote}\begin{verbatim}<g>\end{verbatim}`;
    const book = await styled('variants: { loud: { weight: bold } }', body);
    const variants = (type) => findAll(book.document, type).map(({ variant }) => variant);
    expect(variants('heading')).toEqual(['loud', 'loud']);
    expect(variants('division')).toEqual(['loud', 'loud', undefined, undefined]);
    expect(spaced(writeText(book))).toMatch(/c d • e <f> <g>$/);
    expect(said(book)).toEqual(matching(/^a.finl:5:\d+ variant-unknown .*Did you mean <loud>/));
  });

  test('the published JSON Schema is up to date: node scripts/style-schema.mjs writes it', () => {
    const published = JSON.parse(readFileSync(new URL('../templates/style.schema.json', import.meta.url), 'utf8'));
    expect(published).toEqual(JSON.parse(JSON.stringify(styleJsonSchema())));
    expect(published.properties.page).toMatchObject({ additionalProperties: false });
    expect(JSON.stringify(published)).not.toContain('"required"');
  });
});

describe('types', () => {
  test('a package gives structure, a style, extensions and definitions', async () => {
    const files = installed('thesis', '3.0.0', {
      'type.yaml': 'extends: report\nstyle: ./style.yaml\nextensions: [./degree.js]\npreamble: ./thesis.finl',
      'style.yaml': 'page: { columns: 2 }',
      'degree.js': extension('degree', 'PhD'),
      'thesis.finl': tex`\NewDocumentCommand{\submitted}{For~a~\degree}`,
    });
    const book = await bookFrom({ 'a.finl': source('', tex`\chapter{A}\submitted`, 'acme:thesis:3'), ...files });
    expect(said(book)).toEqual([]);
    expect(book.style.page.columns).toBe(2);
    expect(spaced(writeText(book))).toMatch(/^Chapter 1. A =+ For a PhD$/);
  });

  test.each([
    ['artcle', /^a.finl:1:1 artifact-missing .*Did you mean article/],
    ['./t.yaml', /^t.yaml:2:1 type-invalid Unknown key styel Did you mean style/],
  ])('the mistake in %s is placed', async (type, pattern) => {
    const book = await bookFrom({ 'a.finl': source('', 'a', type), 't.yaml': 'extends: book\nstyel: novel' });
    expect(said(book)).toEqual(matching(pattern));
  });
});
