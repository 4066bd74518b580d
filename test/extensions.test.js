import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { findAll } from '../src/document/walk.ts';
import { writeText } from '../src/text/index.ts';
import { bookFrom, spaced } from './support/editions.js';

const tex = String.raw;
const hasPython = spawnSync('python3', ['--version']).status === 0;
const fixture = (name) => readFileSync(new URL(`fixtures/extensions/${name}`, import.meta.url), 'utf8');
const said = ({ diagnostics }) =>
  diagnostics.all.map((d) => `${d.file}:${d.line}:${d.column} ${d.ruleId} ${d.message} ${d.hint ?? ''}`.trim());
/** The body starts on line 3. */
const load = (preamble, body, files, options) =>
  bookFrom(
    { 'a.finl': `\\DocumentType{article}${preamble}\n\\begin{document}\n${body}\n\\end{document}`, ...files },
    options,
  );

const ROWS = [
  ['star', tex`\starred* \starred{}`, '⟨true|⟩ ⟨false|⟩'],
  ['optional', tex`\optional[a\]b] \optional[{c]}] \optional.`, '⟨a]b|⟩ ⟨c]|⟩ ⟨null|⟩.'],
  ['required', tex`\required xy \required\emph{a}{b--c}`, '⟨x|y|⟩ ⟨a|b–c|⟩'],
  ['an environment as one token', tex`\required\begin{small}a\end{small}b`, '⟨a|b|⟩'],
  ['one line end before an argument', '\\required{a}\n  {b}', '⟨a|b|⟩'],
  ['braces only', tex`\braced{a}`, '⟨a|⟩'],
  ['any delimiter', tex`\delimited+a%}--+ \delimited{b{}#} \delimited🐦c🐦`, '⟨"a%}--"|⟩ ⟨"b{}#"|⟩ ⟨"c"|⟩'],
  ['ordered pair', tex`\pair( 1 .5, - 2)`, '⟨[1.5,-2]|⟩'],
  ['own delimiters and embellishments', tex`\own<a>(b(c))^{d} \own<e>.`, '⟨a|b(c)|d|⟩ ⟨e|null|null|⟩.'],
  ['verbatim, in an argument too', tex`\textbf{\verbatimly{5% \x}}`, tex`⟨"5% \\x"|⟩`],
  ['boolean', tex`\boolean{ true }\boolean{false}\flagged*`, '⟨true|⟩⟨false|⟩⟨true|⟩'],
  ['key-value', tex`\keys[foo = { e } , bár -> \emph{kappa} , z={a,b=c},]`, '⟨foo=e;bár=kappa;z=a,b=c;|⟩'],
  ['a macro among keys', tex`\keys[\usual, b=3]`, '⟨a=1;b=3;|⟩'],
  ['mathematics', tex`\formula{x ^ 2} $\formula{α_1}$`, /⟨x²\|⟩ ⟨ ?α₁ ?\| ?⟩/],
  ['no-space', tex`\nospace{a b \emph{c d} \spacious}`, '⟨abcdef|⟩'],
  ['JSON', tex`\json{ this: true } \json{ 1, 2 } \json{{"a": "5%  x"}}`, '⟨{"this":true}|⟩ ⟨[1,2]|⟩ ⟨{"a":"5% x"}|⟩'],
  ['JSON through a macro', tex`\sized{4}`, '⟨{"size":4}|⟩'],
  ['macro definition', tex`\each{"a", "b"}{ ( #1 ~ x y ) }`, '(a xy)(b xy)'],
  ['name, address and integer', tex`\others{a\_b}{/~x%20}{12}`, '⟨"a_b"|"/~x%20"|12|⟩'],
  ['a name beyond ASCII', tex`\鳥`, '⟨⟩'],
  ['the words and the source of an argument', tex`\words{a \emph{b} \spacious}`, tex`a b e f / a \emph{b} e~f`],
  ['verbatim text handed back', tex`\reread|\textbf{a}--\verb+%+|`, 'a–%'],
  ['a string stays text', tex`\quoted|\input{x}--%|`, tex`\input{x}--%`],
  ['state, with each call run once', tex`\required{\count}{\required{\count}{\count}}`, '⟨1|⟨2|3|⟩|⟩'],
  ['context', tex`\where{} $\where$`, /texta\+b=c math/],
  ['a parsed body', tex`\begin{parsed}[a]b \verb|%| \begin{parsed}c\end{parsed}\end{parsed}`, '⟨a|b % ⟨null|c|⟩|⟩'],
  ['a mathematical body', tex`\begin{mathematical}x^2\end{mathematical}`, '⟨x²|⟩'],
  ['a verbatim body', '  \\begin{typed}[a]\n  %b\n   \\c\n  \\end{typed}', tex`⟨a|"%b\n \\c"|⟩`],
  ['a YAML body', '\\begin{data*}\na: [1, no]\nb: 5%\n\\end{data*}', '⟨{"a":[1,"no"],"b":"5%"}|⟩'],
];
const MACROS = tex`\newcommand{\usual}{a=1, b=2}\NewDocumentCommand{\spacious}{e~f}\NewDocumentCommand{\flagged}{s}{\boolean{#1}}\newcommand{\sized}[1]{\json{size: #1}}`;

const FAULTS = [
  [tex`\braced x`, /3:1 argument-missing/],
  [tex`\pair(1, x)`, /4:7 argument-invalid .*two numbers/],
  [tex`\boolean{yes}`, /5:10 argument-invalid .*true or false/],
  [tex`\json{a b}`, /6:7 argument-invalid .*JSON/],
  [tex`\keys[a b=1]`, /7:7 argument-invalid .*"a b" is not a key/],
  [tex`x \reread|\nosuch|`, /8:3 command-unknown/],
  [tex`\required{a}{\nosuchs}`, /9:14 command-unknown/],
  [tex`\complain`, /10:1 extension-message The tide is out Wait\./],
  ['\\begin{data*}\n  a: 1\n  a: 2\n  \\end{data*}', /13:3 yaml-invalid/],
];

describe.each(['js', ...(hasPython ? ['py'] : [])])('an extension in %s', (language) => {
  const files = { [`probe.${language}`]: fixture(`probe.${language}`) };
  const preamble = tex`\LoadExtension[a, b=c]{./probe.${language}}${MACROS}`;
  let lines;

  test.each(ROWS.map((row, index) => [...row, index]))('%s', async (_name, _source, expected, index) => {
    if (!lines) {
      const book = await load(preamble, ROWS.map(([, source]) => source).join('\n\n'), files);
      lines = writeText(book, { width: 200 }).split('\n\n').map(spaced);
      expect(said(book)).toEqual([]);
    }
    expect(lines[index]).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
  });

  test('mistakes are reported where the author made them', async () => {
    const book = await load(preamble, FAULTS.map(([source]) => source).join('\n'), files);
    expect(said(book)).toEqual(FAULTS.map(([, pattern]) => expect.stringMatching(pattern)));
  });

  test('--safe does not run it', async () => {
    expect(said(await load(preamble, '', files, { safe: true }))).toEqual([
      expect.stringMatching(/1:23 extension-unsafe/),
    ]);
  });
});

const python = (line) => ['x.py', `import os, sys\nfrom finl import command\n@command()\ndef go():\n    ${line}\n`];
const script = (line) => ['x.mjs', `export default { commands: { go: { run(_, { markup }) {\n${line}\n} } } };`];

test.each([
  [
    'throws',
    script('throw new RangeError("no tide")'),
    /3:3 extension-failed .*RangeError: no tide See line 2 of x.mjs/,
  ],
  ['hangs', script('for (;;);'), /3:3 extension-failed .*no answer in/],
  ['exits', script('process.exit(3)'), /3:3 extension-failed .*status 3/],
  ['prints', script('console.log("rubbish")'), /3:3 extension-printed .*rubbish/],
  ['gives an object', script('return { a: 1 }'), /3:3 extension-failed .*expected text/],
  ['calls itself', script('return markup`\\go\\go`'), /3:3 macro-recursion/],
  ['cannot be read', ['x.mjs', 'export default {'], /1:23 extension-failed .*SyntaxError/],
  ['declares nothing', ['x.mjs', ''], /1:23 extension-failed .*declares nothing/],
  [
    'has a wrong signature',
    ['x.mjs', 'export default { commands: {\n go: { signature: "{a:colour}", run() {} } } }'],
    /^x.mjs:2:\d+ signature-invalid .*Expected a type/,
  ],
  ...(hasPython
    ? [
        ['raises', python('1 / 0'), /3:3 extension-failed .*ZeroDivisionError.* line 5 of x.py/],
        ['hangs in Python', python('while True: pass'), /3:3 extension-failed .*no answer in/],
        ['ends Python', python('os._exit(4)'), /3:3 extension-failed .*status 4/],
        ['prints in Python', python('os.write(1, b"{rubbish\\xff")'), /3:3 extension-printed .*\{rubbish/],
        ['is not Python', python('def'), /1:23 extension-failed .*SyntaxError.* line 5 of x.py/],
      ]
    : []),
])('an extension that %s gives a diagnostic', async (name, [file, code], pattern) => {
  vi.stubEnv('FINL_EXTENSION_TIMEOUT', name.startsWith('hangs') ? '0.3' : '');
  const book = await load(tex`\LoadExtension{./${file}}`, tex`A \go`, { [file]: code }).finally(vi.unstubAllEnvs);
  expect(said(book)[0]).toMatch(pattern);
});

test('a Python that cannot start gives a diagnostic', async () => {
  vi.stubEnv('FINL_PYTHON', './no-such-python');
  const [file, code] = python('pass');
  const book = await load(tex`\LoadExtension{./x.py}`, '', { [file]: code }).finally(vi.unstubAllEnvs);
  expect(said(book)).toEqual([expect.stringMatching(/1:23 extension-failed .*cannot start/)]);
});

test.runIf(hasPython)('Python extensions share one process, and keep their own modules', async () => {
  const code = (name) =>
    `import os, helper\nfrom finl import command\n@command()\ndef ${name}(): return [helper.NAME, os.getpid()]`;
  const files = {
    'a/x.py': code('one'),
    'a/helper.py': 'NAME = "a"',
    'b/x.py': code('two'),
    'b/helper.py': 'NAME = "b"',
  };
  const book = await load(tex`\LoadExtension{./a/x.py}\LoadExtension{./b/x.py}`, tex`\one,\two`, files);
  expect(writeText(book)).toMatch(/^a(\d+),b\1\n$/);
});

test('a TypeScript extension imports finl/extension where finl is not installed', async () => {
  const code = `import { command, markup } from 'finl/extension';
    enum Unit { Metre = 'm' }
    export default { commands: { depth: command('{n:integer}', ({ n }) => markup\`\\section{\${n * 2}~\${Unit.Metre}}\`) } };`;
  const book = await load(tex`\LoadExtension{./x.ts}`, tex`\depth{4}\label{a}See \ref{a}.`, { 'x.ts': code });
  expect(said(book)).toEqual([]);
  expect(spaced(writeText(book))).toBe('1 8 m ===== See 1.');
});

test('markup may put text in a verbatim environment', async () => {
  const [file, code] = script(tex`return [markup('\\begin{verbatim}\n'), 'a %\n  \\b', markup('\n\\end{verbatim}')]`);
  const book = await load(tex`\LoadExtension{./x.mjs}`, tex`\go after`, { [file]: code });
  expect(said(book)).toEqual([]);
  expect(writeText(book)).toBe('    a %\n      \\b\n\nafter\n');
});

test.runIf(hasPython)('the example in the docs computes a table from a YAML body', async () => {
  const page = readFileSync(new URL('../docs/extensions.md', import.meta.url), 'utf8');
  const [, code, source] = /```python\n(.*?)```.*?```latex\n(.*?)```/s.exec(page);
  const book = await bookFrom({ 'a.finl': source, 'loan.py': code });
  expect(said(book)).toEqual([]);
  expect(findAll(book.document, 'tableRow')).toHaveLength(4);
  expect(spaced(writeText(book))).toContain('1 100.00 302.11 697.89 2 69.79 332.33 365.56 3 36.56 365.56 0.00');
});
