import { type Declaration, ignored, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import { defineFloat, float } from './floats.ts';
import { beginProgram, buildProgram, pseudocode } from './pseudocode.ts';

const raw = String.raw;

const algorithm: Library = {
  name: 'algorithm',
  definitions: {
    listalgorithmname: 'List of Algorithms',
    listofalgorithms: raw`\listof{algorithm}{\listalgorithmname}`,
    'ALG@name': 'Algorithm',
  },
  load(parser, options) {
    parser.load(float);
    defineFloat(
      parser,
      'algorithm',
      parser.tokenize(raw`\ALG@name`),
      options.find((option) => parser.counters.has(option)),
    );
  },
};

const environment: Declaration = {
  signature: '[every:tokens]',
  read: (call, parser) => beginProgram(parser, call.integer('every') > 0),
  build(call, builder) {
    const { captions, lines } = buildProgram(call.syntax('body'), builder);
    return [...captions, ...lines];
  },
};

/** `\algorithmicif` and its kin, which authors redefine to translate them. */
const KEYWORDS = {
  ...Object.fromEntries(
    'end if then else for do while repeat until loop return procedure function and or xor not to true false print'
      .split(' ')
      .map((word) => [`algorithmic${word}`, raw`\textbf{${word}}`]),
  ),
  algorithmicforall: raw`\textbf{for all}`,
  algorithmicrequire: raw`\textbf{Require:}`,
  algorithmicensure: raw`\textbf{Ensure:}`,
  algorithmicindent: '1.4em',
};

const words = (names: string) =>
  names
    .split(' ')
    .map((word) => raw`\algorithmic${word}{}`)
    .join(' ');
const opens = (latex: string, shift = 0) => raw`\finl@line{${shift}}${latex}\finl@deeper{1}`;
const closes = (word: string) => raw`\finl@endline{${words(`end ${word}`)}}`;

/** The statements that both packages have. `argument` is the condition, and `tail` what follows the line. */
const statements = (argument: string, tail: string): Record<string, string> => ({
  'If m': opens(`${words('if')} ${argument} ${words('then')}${tail}`),
  'ElsIf m': opens(`${words('else if')} ${argument} ${words('then')}${tail}`, -1),
  Else: opens(`${words('else')}${tail}`, -1),
  'For m': opens(`${words('for')} ${argument} ${words('do')}${tail}`),
  'ForAll m': opens(`${words('forall')} ${argument} ${words('do')}${tail}`),
  'While m': opens(`${words('while')} ${argument} ${words('do')}${tail}`),
  Loop: opens(`${words('loop')}${tail}`),
  Repeat: opens(`${words('repeat')}${tail}`),
});

const PLAIN = {
  State: raw`\finl@line{0}`,
  'Until m': raw`\finl@line{-1}${words('until')} #1`,
  Require: raw`\finl@bareline${words('require')} `,
  Ensure: raw`\finl@bareline${words('ensure')} `,
  'Comment m': raw`\algorithmiccomment{#1}`,
  ...Object.fromEntries(['If', 'For', 'While', 'Loop'].map((name) => [`End${name}`, closes(name.toLowerCase())])),
};

function loadLines(parser: Parser, noEnd: boolean): void {
  parser.load(pseudocode);
  parser.execute(noEnd ? raw`\gdef\finl@endline#1{\finl@deeper{-1}}` : raw`\gdef\finl@endline#1{\finl@line{-1}#1}`);
}

const inCapitals = (table: Record<string, string>, optional = '') =>
  Object.fromEntries(
    Object.entries(table).map(([head, latex]) => {
      const [name = '', letters = ''] = head.split(' ');
      return [`${name.toUpperCase()} ${optional}${letters}`.trim(), latex];
    }),
  );

const algorithmic: Library = {
  name: 'algorithmic',
  commands: ignored({ '{}': 'algsetup' }),
  environments: { algorithmic: environment },
  definitions: {
    ...KEYWORDS,
    ...inCapitals(statements('#2', raw`\IfBlankF{#1}{\algorithmiccomment{#1}}`), 'o'),
    ...inCapitals(PLAIN),
    ...Object.fromEntries(
      ['and', 'or', 'xor', 'not', 'to', 'true', 'false'].map((word) => [word.toUpperCase(), `${words(word)} `]),
    ),
    'algorithmiccomment m': raw` \{#1\}`,
    ELSEIF: '\\ELSIF',
    STMT: '\\STATE',
    RETURN: raw`\STATE${words('return')} `,
    PRINT: raw`\STATE${words('print')} `,
  },
  load: (parser, options) => loadLines(parser, options.includes('noend')),
};

const routine = (word: string) => opens(raw`${words(word)} \textproc{#1}\IfBlankF{#2}{(#2)}`);

const algorithmicx: Library = {
  name: 'algorithmicx',
  notes: 'Of the ways to define blocks, `\\algblockdefx`, `\\algblock` and `\\algdef{SE}` are read.',
  commands: ignored({ '*star {}': 'algstore algrestore algtext', '{}': 'alglanguage' }),
  environments: { algorithmic: environment },
  definitions: {
    ...KEYWORDS,
    ...statements('#1', ''),
    ...PLAIN,
    Statex: raw`\finl@bareline`,
    'Procedure mm': routine('procedure'),
    'Function mm': routine('function'),
    EndProcedure: closes('procedure'),
    EndFunction: closes('function'),
    Return: `${words('return')} `,
    'Call mm': raw`\textproc{#1}\IfBlankF{#2}{(#2)}`,
    textproc: '\\textsc',
    'algorithmiccomment m': raw` \quad$\triangleright$ #1`,
    'alglinenumber m': '#1',
    algnewcommand: '\\newcommand',
    algrenewcommand: '\\renewcommand',
    'algrenewcomment m': raw`\renewcommand\algorithmiccomment[1]{#1}`,
    'algblock omm': raw`\finl@algblock{#2}{#3}{\textbf{#2}}{\textbf{#3}}`,
    'finl@algblock mmmm': raw`\@namedef{#1}{\finl@line{0}#3\finl@deeper{1}}\@namedef{#2}{\finl@line{-1}#4}`,
    'algblockdefx omm': raw`\finl@algtexts{#2}{#3}`,
    'algdef momm': raw`\finl@algtexts{#3}{#4}`,
  },
  macros: raw`
    \NewDocumentCommand\finl@algtexts{m m O{0} o m O{0} o m}{%
      \finl@algtext{#1}{#3}{#4}{\finl@line{0}#5\finl@deeper{1}}\finl@algtext{#2}{#6}{#7}{\finl@line{-1}#8}}
    \def\finl@algtext#1#2#3#4{\IfNoValueTF{#3}{\expandafter\renewcommand\csname#1\endcsname[#2]{#4}}{\expandafter\renewcommand\csname#1\endcsname[#2][#3]{#4}}}`,
  load: (parser, options) => loadLines(parser, options.includes('noend')),
};

const onAlgorithmicx = (name: string, definitions?: Library['definitions']): Library => ({
  name,
  definitions,
  load: (parser, options) => parser.load(algorithmicx, options),
});

export const algorithmPackages: readonly Library[] = [
  algorithm,
  algorithmic,
  algorithmicx,
  onAlgorithmicx('algpseudocode'),
  onAlgorithmicx('algpseudocodex', { 'LComment m': raw`\State$\triangleright$ #1`, Output: raw`\textbf{output} ` }),
  onAlgorithmicx('algcompatible', { ...inCapitals(statements('#1', '')), ...inCapitals(PLAIN), STATEx: '\\Statex' }),
];
