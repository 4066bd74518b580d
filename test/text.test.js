import { expect, test } from 'vitest';
import { Reading } from '../src/read.ts';
import { writeText } from '../src/text/index.ts';

const tex = String.raw;

function written(source, width) {
  const reading = new Reading('a.finl');
  const document = reading.resolve(reading.parse(source));
  expect(reading.diagnostics.all).toEqual([]);
  return `\n${writeText({ document }, { width })}`;
}

test('headings, wrapped paragraphs, and notes after their section', () => {
  const source = tex`\section{Tides}The sea comes in twice a day,\footnote{Mostly, though not in every port.} see
    Section~\ref{b}.\subsection{Neaps}\label{b}Ask \href{https://example.org/a}{them} or \url{https://example.org}.`;
  expect(written(source, 28)).toBe(`
1 Tides
=======

The sea comes in twice a
day,[^1] see Section 1.1.

[^1] Mostly, though not in
     every port.

1.1 Neaps
---------

Ask them
<https://example.org/a> or
https://example.org.
`);
});

test('lists hang, and code keeps its lines', () => {
  const source = tex`\begin{enumerate}\item Wait for the turn of the tide.\begin{itemize}\item Then go.\end{itemize}\end{enumerate}
\begin{description}\item[Ebb] Out.\end{description}
\begin{verbatim}
if  tide: sail(far, far, away)
\end{verbatim}`;
  expect(written(source, 24)).toBe(`
1. Wait for the turn of
   the tide.

   • Then go.

Ebb: Out.

    if  tide: sail(far, far, away)
`);
});

test('tables align wide characters and spans, and wrap what is too long', () => {
  const source = tex`\begin{tabular}{lr}\hline 東京 & 1.5 \\ \cline{2-2} Ås & 10.25 \\ \multicolumn{2}{c}{all} \\ \hline\end{tabular}
    \begin{tabular}{lp{3cm}} a & one two three four five six \\ b & seven \end{tabular}`;
  expect(written(source, 20)).toBe(`
────────────
東京     1.5
       ─────
Ås     10.25
    all
────────────

a   one two three
    four five six

b   seven
`);
});

test('one endless cell does not make every row as long', () => {
  const rows = tex`a&b\\\hline `.repeat(100);
  const lines = written(tex`\begin{tabular}{ll}${'x'.repeat(50_000)}&y\\${rows}\end{tabular}`).split('\n');
  expect(lines.filter((line) => line.length > 2000)).toEqual([expect.stringMatching(/^x{50000} +y$/)]);
});

test('equations align, with their numbers at the margin', () => {
  expect(written(tex`\begin{align} x^2 &= α_1 \\ y &= 2 \notag \end{align}`, 20)).toBe(`
    x² = α₁      (1)
     y = 2
`);
});

test('a displayed matrix and cases keep their rows', () => {
  const source = tex`\[ M = \begin{pmatrix} 1 & 20 \\ x^2 & 0 \\ 3 & 4 \end{pmatrix} v \]
    \[ \begin{cases} 10 & x > 0 \\ 0 & \text{else} \end{cases} \]`;
  expect(written(source, 40)).toBe(`
        ⎛ 1   20 ⎞
    M = ⎜ x²  0  ⎟ v
        ⎝ 3   4  ⎠

    ⎧ 10  x > 0
    ⎩ 0   else
`);
});

test('Japanese wraps between characters, and never before a full stop', () => {
  expect(written('潮が満ちる。潮が引く。', 10)).toBe('\n潮が満ち\nる。潮が引\nく。\n');
});

test('headings inside headings stay in proportion', () => {
  expect(written(`${'\\section{'.repeat(20)}x${'}'.repeat(20)}`).length).toBeLessThan(10_000);
});
