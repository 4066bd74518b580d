import { describe, expect, test } from 'vitest';
import { Reading } from '../src/read.ts';

function read(body, preamble = '') {
  const reading = new Reading('main.tex');
  const document = reading.resolve(
    reading.parse(`\\documentclass{article}${preamble}\n\\begin{document}\n${body}\n\\end{document}`),
  );
  const { all } = reading.diagnostics;
  return { document, all, errors: all.filter(({ severity }) => severity === 'error').map(({ ruleId }) => ruleId) };
}

const MANY = 20_000;
const doubling = (first, next) =>
  Array.from({ length: 40 }, (_, step) => (step === 0 ? first : next('x'.repeat(step + 1), 'x'.repeat(step)))).join('');

describe('what nests or grows without end is refused', () => {
  test.each([
    ['groups', '{'.repeat(MANY)],
    ['arguments', `${'\\emph{'.repeat(MANY)}${'}'.repeat(MANY)}`],
    ['environments', '\\begin{quote}'.repeat(MANY)],
    ['prefixes', `${'\\global'.repeat(MANY)}\\def\\a{}`],
    ['reversals of a test', `${'\\unless'.repeat(MANY)}\\iftrue\\fi`],
    ['numbers', `${'\\number'.repeat(MANY)}1`],
    ['brackets in an expression', `\\the\\numexpr${'('.repeat(MANY)}1`],
    ['negations', `\\ifthenelse{${'\\not'.repeat(MANY)}1=1}{}{}`],
    [
      'macros',
      `${doubling('\\def\\x{words }', (name, last) => `\\def\\${name}{\\${last}\\${last}}`)}\\${'x'.repeat(40)}`,
    ],
    [
      'acronyms that quote each other',
      `\\usepackage{acronym}${doubling('\\acrodef{x}{words}', (name, last) => `\\acrodef{${name}}{\\acl{${last}}\\acl{${last}}}`)}`,
    ],
    ['names that hold theorems', '\\newtheorem{fact}{Fact\\begin{fact}}\\begin{fact}a\\end{fact}'],
    ['copies of a box', `\\setbox0\\hbox{words}${'\\setbox0\\hbox{a\\copy0\\copy0}'.repeat(60)}\\box0`],
    ['copies in a picture', `\\begin{picture}(1,1)\\multiput(0,0)(1,1){9999}{${'{}'.repeat(MANY)}}\\end{picture}`],
    ['copies for a list', `\\ProcessList{${'{a}'.repeat(MANY)}}{${'{}'.repeat(MANY)}}`],
    ['copies of columns', `\\begin{tabular}{*{1000}{${'{}'.repeat(10 * MANY)}}}\\end{tabular}`],
    ['short rows under a long one', `\\begin{tabular}{l}${'a&'.repeat(5000)}${'\\\\a'.repeat(5000)}\\end{tabular}`],
    [
      'abbreviations in a bibliography',
      `\\begin{filecontents}{r.bib}\n@string{s="${'a'.repeat(MANY)}"}${'@misc{a,title=s#s}'.repeat(MANY)}\n\\end{filecontents}\n\\bibliography{r}`,
    ],
    ['boxes in boxes', `${'\\setbox0\\hbox{a{\\box0}}'.repeat(MANY)}\\box0`],
    [
      'titles that quote titles',
      doubling(
        '\\section{a}\\label{x}',
        (name, last) => `\\section{\\nameref{${last}}\\nameref{${last}}}\\label{${name}}`,
      ),
    ],
    ['tables of contents', '\\tableofcontents\\section{a}'.repeat(2000)],
    ['indexes', `${'\\index{a}'.repeat(2000)}${'\\printindex'.repeat(2000)}`],
    ['a token register', `\\toks0={words}${'\\edef\\a{\\toks0={\\the\\toks0\\the\\toks0}}\\a'.repeat(60)}`],
    ['a substitution', `\\usepackage{xstring}\\StrSubstitute{${'a'.repeat(2 * MANY)}}{a}{${'b'.repeat(2 * MANY)}}`],
    ['a long handler for a long list', `\\forcsvlist{${'{}'.repeat(MANY)}}{${'a,'.repeat(MANY)}}`],
    ['a macro that is added to itself', `\\def\\a{words}${'\\eappto\\a{\\a}'.repeat(60)}`],
    [
      'a file that is written',
      `\\newwrite\\o\\def\\a{\\openout\\o=b \\write\\o{\\string\\input{b}}\\closeout\\o}\\a\\input{b}`,
    ],
  ])('%s', (_, body) => expect(read(body).errors).toContain('limit-exceeded'), 30_000);

  const chain = (count, link) => Array.from({ length: count }, (_, at) => link(`s${at + 1}`, `s${at}`)).join('');
  test.each([
    ['listings', `${chain(40, (a, b) => `\\lstdefinestyle{${a}}{style=${b},style=${b}}`)}\\lstset{style=s40}`],
    ['tcolorbox', `\\tcbset{${chain(MANY, (a, b) => `${a}/.style={${b}},`)}s${MANY}}`],
    ['physics', `$\\dmat{${'a,'.repeat(MANY)}}$`],
    ['siunitx', `\\SIlist{${'1;'.repeat(MANY)}1}{${'m'.repeat(MANY)}}`],
    ['bussproofs', `\\AxiomC{a}${'\\UnaryInfC{a}'.repeat(3000)}\\DisplayProof`],
  ])('in %s', (name, body) => expect(read(body, `\\usepackage{${name}}`).errors).toContain('limit-exceeded'), 30_000);

  test.each([
    ['a loop', '\\loop\\iftrue\\repeat'],
    ['two macros', '\\def\\a{\\b}\\def\\b{\\a}\\a'],
    ['with text left over', '\\def\\a{\\iffalse\\fi\\a x}\\a'],
    ['inside a name', '\\def\\a{\\csname\\a\\endcsname}\\a'],
    ['inside a definition', '\\def\\a{x\\a}\\edef\\b{\\a}'],
    ['in two arguments', '\\newtheorem{fact}{\\begin{fact}\\begin{fact}}\\begin{fact}a\\end{fact}'],
    ['inside a group', '\\def\\a{{\\a}}\\a'],
    ['a test that always holds', '\\whiledo{1=1}{}'],
  ])('%s is recursion', (_, body) => expect(read(body).errors).toContain('macro-recursion'), 30_000);
});

test('a file may start with a rule of percent signs, and then text', () => {
  const reading = new Reading('main.finl');
  const tree = reading.parse(`${'%'.repeat(72)}\n%\\documentclass{book}\nWords`);
  expect(JSON.stringify(tree)).toContain('Words');
  expect(reading.diagnostics.lenient).toBe(false);
});

// Each of these would outlast the test's time by far if it were read in quadratic time.
describe('long input is read to its end', () => {
  test.each([
    ['one line', 'word '.repeat(400_000)],
    ['one line in a delimited argument', `\\def\\a#1;{#1}\\a ${'word, '.repeat(200_000)};`],
    ['unclosed brackets', '\\footnote[ a '.repeat(MANY)],
    ['unclosed brackets after an unknown command', '\\mystery[ a '.repeat(MANY)],
    ['unclosed brackets before code', `\\emph{${'\\lstinline[ a '.repeat(MANY)}}`],
    ['a delimiter that never comes', `\\def\\a#1;{#1}${'\\a b '.repeat(MANY)}`],
    ['one number', `\\count0=${'1'.repeat(400_000)} `],
    ['unclosed verbatim in an argument', `\\def\\a#1{}\\a{${'\\begin{verbatim} a '.repeat(5 * MANY)}}`],
    ['unknown conditionals', '\\ifmystery a '.repeat(MANY)],
    [
      'many unknown conditionals',
      Array.from(
        { length: MANY },
        (_, at) => `\\ifq${String(at).replace(/\d/g, (digit) => 'abcdefghij'[digit])} a `,
      ).join(''),
    ],
    ['index entries between blank lines', '\\index{a}\n\n'.repeat(2 * MANY)],
    ['index entries after a display', `\\[x\\]${'\\index{a} '.repeat(2 * MANY)}`],
    ['the letters of one word', `\\makeatletter\\@tfor\\x:=${'a'.repeat(200_000)}\\do{}`],
    ['spaces in an address', `\\url{a${' '.repeat(400_000)}b}`],
    [
      'a list of pages',
      `\\section{a}\\label{a}\\section{b}\\label{b}\\ref{a} and \\ref{b} on pages ${'\\pageref{a}, \\pageref{b}, '.repeat(MANY / 2)}`,
    ],
    ['unknown environments', '\\begin{odd}a\\end{odd}'.repeat(MANY)],
    ['insertions before a column', '\\begin{tabular}{*{1000}{*{100}{>{a}}}l}a\\end{tabular}'],
    ['one key for every source', `\\begin{thebibliography}{9}${'\\bibitem{a}b'.repeat(MANY)}\\end{thebibliography}`],
    ['a hook that collects', '\\AddToHook{mine}{{}{}{}}'.repeat(MANY)],
    ['tests of a long macro', `\\def\\a{${'{}'.repeat(MANY)}}${'\\ifx\\a\\b\\fi'.repeat(MANY)}`],
    ['a list of packages', `\\usepackage{${'xspace,'.repeat(MANY)}}`],
    ['tests of the mode', '{}\\ifvmode\\fi'.repeat(MANY)],
    ['a box that collects', `${'\\setbox0\\vbox{\\unvbox0 a\\par}'.repeat(MANY / 10)}\\box0`],
  ])(
    '%s',
    (_, body) => {
      const { document, errors } = read(`${body}\n\nThe end.`, '\\usepackage{listings}');
      expect(errors).toEqual([]);
      expect(JSON.stringify(document.children.at(-1))).toContain('The end.');
    },
    20_000,
  );
});
