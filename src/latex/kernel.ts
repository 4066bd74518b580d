import { type Declaration, declare, each, fromTable, keepsText, type Library } from '../library/declaration.ts';
import { horizontalSpace, texLength, verticalSpace } from '../library/spacing.ts';
import { commaList } from '../parse/key-value.ts';
import { lexicalRules, type Parser } from '../parse/parser.ts';
import { readDimension, readGlue, readInteger, takeKeyword, toLength } from '../parse/quantities.ts';
import { makeToken, splitFirst, startsWith, trim } from '../parse/token.ts';
import { isDefined } from './expansion.ts';

/** The parts of TeX and of LaTeX's kernel that authors use in their own macros. */

export const setAtLetter = (parser: Parser, atIsLetter: boolean): void =>
  parser.state.set(lexicalRules, { ...parser.rules, atIsLetter });

function readLength(parser: Parser) {
  const glue = readGlue(parser);
  return { length: glue && toLength(glue) };
}

const horizontalSkip = declare({
  read: (_, parser) => readLength(parser),
  build: ({ facts }) => horizontalSpace(facts.length),
  math: ({ facts }) => `\\kern${texLength(facts.length)} `,
});

function skipKeywords(parser: Parser, words: readonly string[]): void {
  while (words.some((word) => takeKeyword(parser, word))) readDimension(parser);
}

const rule = (build: Declaration['build']): Declaration => ({
  read: (_, parser) => skipKeywords(parser, ['width', 'height', 'depth']),
  build,
});

export const kernel: Library = {
  name: 'LaTeX kernel',
  texOnly: true,
  commands: {
    ...fromTable({ makeatletter: true, makeatother: false }, (letter) => ({
      read: (_, parser) => setAtLetter(parser, letter),
    })),
    begingroup: { read: (call, parser) => parser.tree.openGroup('endgroup', call.token) },
    endgroup: {
      read(call, { tree }) {
        const frame = tree.find(({ closer }) => closer === 'endgroup');
        if (frame) tree.close(frame, call.token);
      },
    },
    ignorespaces: {
      read(_, parser) {
        parser.peekExpanded(true);
        parser.input.skipSpaces();
      },
    },
    catcode: {
      read(_, parser) {
        const character = readInteger(parser);
        takeKeyword(parser, '=');
        const category = readInteger(parser);
        if (character === '@'.charCodeAt(0)) setAtLetter(parser, category === 11);
      },
    },
    ...each('hskip kern mskip mkern', horizontalSkip),
    vskip: declare({
      read: (_, parser) => readLength(parser),
      build: ({ facts }) => facts.length && verticalSpace(facts.length),
    }),
    ...each('raise lower moveleft moveright', {
      read(_, parser) {
        readDimension(parser);
      },
    }),
    penalty: {
      read(_, parser) {
        readInteger(parser);
      },
    },
    hrule: rule(() => ({ type: 'thematicBreak' })),
    vrule: rule(undefined),
    ...each('hbox vbox vtop vcenter', {
      read(call, parser) {
        skipKeywords(parser, ['to', 'spread']);
        parser.input.push([makeToken('command', 'finl@box', call.token)]);
      },
    }),
    'finl@box': { body: 'parsed', build: (call) => call.content('body') },
    ...each('llap rlap clap smash', { ...keepsText('[] {text}'), inMath: 'native' }),
    '@ifstar': {
      signature: '{yes:tokens} {no:tokens}',
      read(call, { input }) {
        const starred = startsWith(input.peek(true), '*');
        if (starred) {
          input.skipSpaces();
          input.next();
        }
        input.push(call.tokens(starred ? 'yes' : 'no'));
      },
    },
    ...each('@ifnextchar kernel@ifnextchar', {
      signature: '{wanted:tokens} {yes:tokens} {no:tokens}',
      read(call, parser) {
        parser.input.skipSpaces();
        const ahead = parser.input.peek();
        const [wanted] = trim(call.tokens('wanted'));
        const next = ahead && splitFirst(ahead)[0];
        const matches =
          wanted?.text === 'bgroup'
            ? next?.kind === 'open'
            : next?.text === wanted?.text && (next?.kind === 'command') === (wanted?.kind === 'command');
        parser.input.push(call.tokens(matches ? 'yes' : 'no'));
      },
    }),
    '@ifundefined': {
      signature: '{name:tokens} {yes:tokens} {no:tokens}',
      expand: (call, parser) => call.tokens(isDefined(parser, call.text('name')) ? 'no' : 'yes'),
    },
    'finl@for': {
      signature: '{name:tokens} {list:tokens} {body:tokens}',
      expand: (call, parser) =>
        commaList(parser.expandOnce(call.tokens('list'))).flatMap((item) =>
          parser.tokenize(String.raw`\def#1{#2}#3`, call.tokens('name'), item, call.tokens('body')),
        ),
    },
    '@addtoreset': {
      signature: '{counter:tokens} {parent:tokens}',
      read: (call, parser) => parser.counters.resetWithin(call.text('counter'), call.text('parent'), true),
    },
  },
  macros: String.raw`
    \let\bgroup={\let\egroup=}\let\endgraf\par
    \def\empty{}\def\@empty{}\def\@nil{}\def\null{}\def\symbol#1{\char#1\relax}
    \def\@gobble#1{}\def\@gobbletwo#1#2{}\def\@firstofone#1{#1}\def\@firstoftwo#1#2{#1}\def\@secondoftwo#1#2{#2}
    \def\@namedef#1{\expandafter\def\csname #1\endcsname}\def\@nameuse#1{\csname #1\endcsname}
    \def\@for#1:=#2\do#3{\finl@for{#1}{#2}{#3}}
    \def\g@addto@macro#1#2{\expandafter\gdef\expandafter#1\expandafter{#1#2}}
    \def\loop#1\repeat{\def\iterate{#1\relax\expandafter\iterate\fi}\iterate\let\iterate\relax}\let\repeat\fi
    \def\@arabic#1{\number#1}\def\@roman#1{\romannumeral#1}
    \newdimen\z@\newdimen\p@\p@=1pt\newcount\@ne\@ne=1\newcount\tw@\tw@=2\newcount\m@ne\m@ne=-1\newcount\@M\@M=10000
    \newcount\@tempcnta\newcount\@tempcntb\newdimen\@tempdima\newdimen\@tempdimb\newif\if@tempswa
    \def\@plus{plus}\def\@minus{minus}\chardef\active=13`,
};
