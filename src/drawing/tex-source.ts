/** The input of one run of TeX: several pictures with one preamble, each shipped out as a page. */

/** TeX writes these words to its terminal, and in a special on each page. */
export const MARK = { setup: 'finl-setup', picture: 'finl-picture', done: 'finl-done', text: 'finl-text' };

/** Stand-ins for commands of packages that this TeX lacks, and that mean little inside a picture. */
const SUPPORT = String.raw`
\def\finlunless#1{\@ifundefined{#1}\@firstofone\@gobble}
\def\finllibrary#1{\IfFileExists{tikzlibrary#1.code.tex}{\usetikzlibrary{#1}}{\IfFileExists{pgflibrary#1.code.tex}{\usetikzlibrary{#1}}{}}}
\def\finlpicture{\makeatother\typeout{${MARK.picture}}\ignorespaces}
\newbox\finl@box
% The driver lacks what patterns need.
\def\pgf@sys@svg@make@defs#1#2{\expandafter\xdef\csname finl@defs@#1\endcsname{#2}}
\def\pgf@sys@svg@ref@defs#1{\pgfsysprotocol@literal{<defs>\csname finl@defs@#1\endcsname</defs>}}
\def\finlregister#1#2#3{\finlunless{#2}{\expandafter#1\csname#2\endcsname\global\@namedef{finl@own@#2}{}}\@ifundefined{finl@own@#2}{}{\csname#2\endcsname=#3\relax}}
\protected\def\finltext#1#2{\mbox{\special{${MARK.text} \f@size\space#1 #2}\vrule width0pt height.75em depth.2em\kern#1em}}
\def\NoValue{\NoValue@}\def\NoValue@{}
\long\def\IfNoValueTF#1{\def\finl@given{#1}\def\finl@none{\NoValue}\ifx\finl@given\finl@none\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi}
\long\def\IfValueTF#1#2#3{\IfNoValueTF{#1}{#3}{#2}}\long\def\IfValueT#1#2{\IfNoValueTF{#1}{}{#2}}
\tikzset{alt/.code={},external/.unknown/.code={}}
\def\xspace{}\def\index#1{}\def\label#1{}\def\href#1#2{#2}\def\url#1{\texttt{\detokenize{#1}}}\def\enquote#1{\lq\lq#1''}
\def\bm{\boldsymbol}\def\mathscr{\mathcal}\def\mathds{\mathbb}\def\coloneqq{\mathrel{:=}}\def\nicefrac#1#2{\ensuremath{{}^{#1}\!/_{#2}}}
\def\textdegree{\ensuremath{^\circ}}\def\textdollar{\char36 }\def\textbullet{\ensuremath\bullet}\def\textbackslash{\ensuremath\backslash}
\def\includegraphics{\PackageError{finl}{A picture cannot include a file}{}}
`;

const PACKAGES: [needs: RegExp, name: string][] = [
  [/\\begin\{tikzcd\}|\\tikzcdset/, 'tikz-cd'],
  [/\\ifthenelse|\\whiledo/, 'ifthen'],
  [/\\begin\{(tabular|array)\}/, 'array'],
];

const ACCENTS = new Map(
  Object.entries({
    '\u0300': '`',
    '\u0301': "'",
    '\u0302': '^',
    '\u0303': '~',
    '\u0304': '=',
    '\u0306': 'u',
    '\u0307': '.',
    '\u0308': '"',
    '\u030a': 'r',
    '\u030b': 'H',
    '\u030c': 'v',
    '\u0327': 'c',
  }),
);
const SPELLINGS = new Map(
  Object.entries({
    ...{ ß: '\\ss', æ: '\\ae', Æ: '\\AE', œ: '\\oe', Œ: '\\OE', ø: '\\o', Ø: '\\O', ł: '\\l', Ł: '\\L', '\u00a0': '~' },
    ...{ '–': '--', '—': '---', '‘': '`', '’': "'", '“': '``', '”': "''", '…': '\\ldots', '°': '\\textdegree' },
  }),
);

function spelled(character: string): string {
  const [letter = '', mark = '', ...more] = character.normalize('NFD');
  const accent = /[a-z]/i.test(letter) && more.length === 0 ? ACCENTS.get(mark) : undefined;
  const spelling = accent ? `\\${accent}{${letter === 'i' ? '\\i' : letter}}` : SPELLINGS.get(character);
  return spelling ? `{${spelling}}` : character;
}

/** In ems. The reader's font is not known, so the text is later fitted to this. */
const guessedWidth = (character: string) =>
  /\p{M}/u.test(character)
    ? 0
    : character >= '\u2e80'
      ? 1
      : character === ' '
        ? 0.3
        : /\p{Lu}/u.test(character)
          ? 0.7
          : 0.52;

/** This TeX has only the letters of Computer Modern. Other text passes through it as a special, with room kept. */
function inAscii(source: string): string {
  return source
    .normalize('NFC')
    .replace(/\P{ASCII}/gu, spelled)
    .replace(/\P{ASCII}+(?: \P{ASCII}+)*/gu, (run) => {
      const width = [...run].reduce((sum, character) => sum + guessedWidth(character), 0);
      return `\\finltext{${width.toFixed(2)}}{${Buffer.from(run).toString('hex')}}`;
    });
}

/** The preamble, with the packages that a picture uses without naming them. */
export const wholePreamble = (preamble: string, source: string): string =>
  PACKAGES.filter(([needs]) => needs.test(source)).reduce((all, [, name]) => `${all}\n\\usepackage{${name}}`, preamble);

export function texSource(preamble: string, pictures: readonly string[]): string {
  const pages = pictures.map(
    (picture) => String.raw`\typeout{${MARK.setup}}\setbox\csname finl@box\endcsname\hbox{{${inAscii(picture)}}}%
\finlship\typeout{${MARK.done}}`,
  );
  return String.raw`\nonstopmode\makeatletter${SUPPORT}
\def\finlship{\shipout\hbox{\special{${MARK.picture} \the\wd\finl@box\space\the\ht\finl@box\space\the\dp\finl@box}\copy\finl@box}}
\makeatother\usepackage{amsmath,amssymb}
${preamble}
\begin{document}
${pages.join('\n')}
\end{document}
`;
}
