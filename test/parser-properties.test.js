import fc from 'fast-check';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { Reading } from '../src/read.ts';
import { writeText } from '../src/text/write.ts';

const PARTS =
  String.raw`{ } { } [ ] ( ) < > $ $$ \( \) \[ \] & # #1 ## ^ _ ~ % * | \ \\ , = -> -- a b é 鳥 🇨🇦 m O{x} s v e{^_} r()
  \a \a \b \a_b \emph \section \footnote \verb \url \label \ref \item \frac \sqrt \caption \par <v> \IfBooleanTF \IfValueT
  \NewDocumentCommand{\a} \NewDocumentCommand{\b}{m} \RenewDocumentCommand\a \newcommand{\b}[1] \NewCommandCopy
  \NewDocumentEnvironment{e} \NewDocumentEnvironment{e}{b} \CharacterSubstitutions{greek} \DocumentType{book} \LoadExtension
  \begin \end`
    .split(/\s+/)
    .concat(' ', '\n', '\n\n', '\r\n', 'e\u0301', '\u0301', '\0')
    .concat(
      'e quote verbatim itemize tabular align document figure'
        .split(' ')
        .flatMap((name) => [`\\begin{${name}}`, `\\end{${name}}`]),
    );
const soup = fc.array(fc.constantFrom(...PARTS), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
const sources = fc.oneof({ arbitrary: soup, weight: 9 }, { arbitrary: fc.string({ unit: 'binary' }), weight: 1 });
const runs = { seed: Number(process.env.FINL_SEED ?? 3), numRuns: 300 };

function read(path, source) {
  const reading = new Reading(path);
  const syntax = reading.parse(source);
  return { syntax, document: reading.resolve(syntax), diagnostics: reading.diagnostics.all };
}

test.each(['a.finl', 'a.tex'])('reading %s never throws, and its positions lie inside the source', (path) => {
  const property = fc.property(sources, (source) => {
    const { syntax, document, diagnostics } = read(path, source);
    const lines = source.split(/\r\n?|\n/);
    const inside = ({ line, column }) => column >= 1 && column <= lines[line - 1]?.length + 2;
    const outside = diagnostics.filter((found) => !inside(found));
    for (const tree of [syntax, document]) {
      visit(tree, ({ position }) => {
        const { start, end } = position ?? {};
        if (position && !(inside(start) && inside(end) && start.offset <= end.offset && end.offset <= source.length))
          outside.push(position);
      });
    }
    expect(outside).toEqual([]);
    expect(writeText({ document })).toMatch(/\n$/);
  });
  fc.assert(property, runs);
});

test('composed and decomposed sources give the same text, in NFC', () => {
  const parts =
    String.raw`á ř 한 \pták \pták{} \verb|ů| \emph é \textbf 한 \label{é} \ref{é} \section{ž} \begin{věc} \end{věc} $ä$ \≠`.split(
      ' ',
    );
  const preamble = String.raw`\NewDocumentCommand{\pták}{}{ñ}\NewDocumentEnvironment{věc}{m}{(#1}{)}\newcommand{\≠}{no}`;
  const property = fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 12 }), (chosen) => {
    const [composed, decomposed] = ['NFC', 'NFD'].map((form) => {
      const { document, diagnostics } = read('a.finl', (preamble + chosen.join(' ')).normalize(form));
      const texts = [];
      visit(document, 'text', ({ value }) => void texts.push(value));
      return { texts, rules: diagnostics.map(({ ruleId }) => ruleId) };
    });
    expect(decomposed).toEqual(composed);
    expect(decomposed.texts).toEqual(decomposed.texts.map((text) => text.normalize('NFC')));
  });
  fc.assert(property, { ...runs, numRuns: 100 });
});
