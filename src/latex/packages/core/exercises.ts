import { type Declaration, each, ignored, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';
import { stringify, type Token } from '../../../parse/token.ts';

/** Packages that number exercises, and move their solutions to the back. */

/** The solution files that are open, by handle. */
const open = new Slot(() => new Map<string, { name: string; lines: string[] }>());
const fileNames = new Slot(() => new Map<string, string>());

const written = (parser: Parser, handle: string, text: string) => parser.state.get(open).get(handle)?.lines.push(text);

const answers: Library = {
  name: 'answers',
  notes: 'The solution files live in memory.',
  commands: {
    Opensolutionfile: {
      signature: '{handle:tokens} [name:tokens]',
      read(call, parser) {
        const handle = call.text('handle');
        const name = call.text('name') || (parser.state.get(fileNames).get(handle) ?? handle);
        parser.state.get(fileNames).set(handle, name);
        parser.state.get(open).set(handle, { name, lines: [] });
      },
    },
    Closesolutionfile: {
      signature: '{handle:tokens}',
      read(call, parser) {
        const file = parser.state.get(open).get(call.text('handle'));
        parser.state.get(open).delete(call.text('handle'));
        if (file) parser.files.write(`${file.name}.tex`, `${file.lines.join('\n')}\n`);
      },
    },
    Writetofile: {
      signature: '{handle:tokens} {text:tokens}',
      read: (call, parser) =>
        void written(parser, call.text('handle'), stringify(parser.expandAll(call.tokens('text')))),
    },
    Readsolutionfile: {
      signature: '{handle:tokens}',
      expand: (call, parser) =>
        parser.tokenize(
          String.raw`\InputIfFileExists{#1}{}{}`,
          parser.state.get(fileNames).get(call.text('handle')) ?? '',
        ),
    },
  },
  environments: each('finl@moved Filesave', (name) => ({
    signature: name === 'Filesave' ? '{handle:tokens}' : '{handle:tokens} {target:tokens}',
    body: 'verbatim',
    read(call, parser) {
      const [target, body] = [call.text('target'), stringify(call.tokens('body'))];
      const label = stringify(parser.expandAll(parser.tokenize(String.raw`\@currentlabel`)));
      written(parser, call.text('handle'), target ? `\\begin{${target}}{${label}}\n${body}\n\\end{${target}}` : body);
    },
  })),
  definitions: {
    'Newassociation mmm': String.raw`\@namedef{#1}{\finl@moved{#3}{#2}}\@namedef{end#1}{\endfinl@moved}%
      \@namedef{#2label}##1{\textbf{##1}}\@namedef{#2}##1{\par\noindent\@nameuse{#2label}{##1} }\@namedef{end#2}{\par}`,
  },
  macros: String.raw`\newif\ifanswerfiles\answerfilestrue`,
};

const delayed = new Slot(() => ({ waits: false, hidden: false, kept: [] as Token[][] }));

const exerciseHead: Declaration = {
  signature: '[options:tokens]',
  expand(call, parser) {
    const option = (key: string) => call.options('options').get(key) ?? [];
    const counts = call.token.text === 'Exercise';
    return parser.tokenize(
      String.raw`\par\medskip${counts ? String.raw`\refstepcounter{Exercise}` : ''}\@ifnotempty{#2}{\label{#2}}%
        \noindent\textbf{\@ifempty{#3}{\ExerciseName}{#3}${counts ? String.raw`~\theExercise` : ''}\@ifnotempty{#1}{\quad #1}}%
        \@ifnotempty{#4}{ (#4)}\par\noindent\ignorespaces`,
      ...['title', 'label', 'name', 'origin'].map(option),
    );
  },
};

const question = (counter: string, label: string) =>
  String.raw`\par\refstepcounter{${counter}}\noindent${label}\enspace\ignorespaces`;

const exercise: Library = {
  name: 'exercise',
  notes: 'Headers have one fixed form, and exercises cannot be selected.',
  commands: {
    ...each('Exercise Exercise*', exerciseHead),
    shipoutAnswer: { expand: (_, parser) => parser.state.get(delayed).kept.splice(0).flat() },
    ...ignored({ '': 'ExerciseHeader AnswerHeader ExerciseHeaderTitle ExerciseHeaderNB QuestionNB listofexercises' }),
  },
  environments: {
    Answer: {
      signature: '[options:tokens]',
      body: 'tokens',
      read(call, parser) {
        const { waits, hidden, kept } = parser.state.get(delayed);
        const key = call.options('options').get('ref');
        const number = key ? parser.tokenize(String.raw`\ref{#1}`, key) : parser.counters.shown('Exercise', call.token);
        const latex = String.raw`\par\medskip\noindent\textbf{\AnswerName~#1}\par\setcounter{Question}{0}{#2}\par`;
        const answer = parser.tokenize(latex, number, call.tokens('body'));
        if (waits) kept.push(answer);
        else if (!hidden) call.attach('answer', answer);
      },
      build: (call) => call.content('answer'),
    },
  },
  definitions: {
    ExerciseName: 'Exercise',
    AnswerName: 'Answer of exercise',
    endExercise: String.raw`\par`,
    'Question o': question('Question', String.raw`\theQuestion.`),
    'subQuestion o': question('subQuestion', String.raw`\quad(\thesubQuestion)`),
    'ExePart so': String.raw`\par\noindent\textbf{#2}\par`,
    ExeText: String.raw`\par`,
  },
  load(parser, options) {
    const { counters } = parser;
    for (const [name, parent] of [['Exercise'], ['Question', 'Exercise'], ['subQuestion', 'Question'], ['Answer']])
      counters.define(name ?? '', parent);
    counters.format('subQuestion', undefined, 'alph');
    defineRegisters(
      parser,
      'length',
      'ExerciseSkipBefore ExerciseSkipAfter AnswerSkipBefore AnswerSkipAfter QuestionIndent QuestionBefore',
    );
    Object.assign(parser.state.get(delayed), {
      waits: options.includes('answerdelayed'),
      hidden: options.includes('noanswer'),
    });
  },
};

export const exercisePackages: readonly Library[] = [answers, exercise];
