import { overlaid } from '../library/boxes.ts';
import { NUMERALS } from '../library/counters.ts';
import { type Declaration, declare, each, fromTable, keepsText, type Library } from '../library/declaration.ts';
import { horizontalSpace, texLength, verticalSpace } from '../library/spacing.ts';
import { commaList } from '../parse/key-value.ts';
import type { Parser } from '../parse/parser.ts';
import { inPoints, readDimension, readGlue, readInteger, setRegister, toLength, ZERO } from '../parse/quantities.ts';
import { defineRegisters } from '../parse/registers.ts';
import { isControl, splitFirst, startsWith, type Token, trim, unbrace, units } from '../parse/token.ts';
import { stemOf } from '../source/paths.ts';
import { defineConditional } from './assignments.ts';
import { skipKeywords } from './box-registers.ts';
import { choosing, expandEach, isDefined } from './expansion.ts';
import { partsOfPath } from './file-names.ts';
import { extendCommand } from './patching.ts';

/** The parts of TeX and of LaTeX's kernel that authors use in their own macros. */

function readLength(parser: Parser) {
  const fills = /^\d*fil|^fill$|^@flushglue$/.test(parser.input.peek(true)?.text ?? '');
  const glue = readGlue(parser);
  return { length: glue && toLength(glue), fills };
}

const horizontalSkip = declare({
  read: (_, parser) => readLength(parser),
  build: ({ facts }) => horizontalSpace(facts.length, facts.fills),
  math: ({ facts }) => `\\kern${texLength(facts.length)} `,
});

const rule = (build: Declaration['build']): Declaration => ({
  read: (_, parser) => skipKeywords(parser, ['width', 'height', 'depth']),
  build,
});

/** A loop that gives each item to a macro in turn. */
const looping = (items: (parser: Parser, list: readonly Token[]) => Token[][]): Declaration => ({
  signature: '{name:tokens} {list:tokens} {body:tokens}',
  expand: (call, parser) =>
    expandEach(parser, call.token, items(parser, call.tokens('list')), (item) =>
      parser.tokenize(String.raw`\def#1{#2}#3`, call.tokens('name'), item, call.tokens('body')),
    ),
});

const CONSTANTS = {
  '@ne': 1,
  'tw@': 2,
  'thr@@': 3,
  'm@ne': -1,
  '@m': 1000,
  '@M': 10_000,
  '@MM': 20_000,
  '@cclv': 255,
  active: 13,
};

const SWITCHES =
  'tempswa twoside twocolumn titlepage openright compatibility inlabel nobreak noskipsec afterindent minipage restonecol filesw';

export const kernel: Library = {
  name: 'LaTeX kernel',
  texOnly: true,
  portable: ['ignorespaces', 'unskip', 'null'],
  commands: {
    begingroup: { read: (call, parser) => parser.tree.openGroup('endgroup', call.token) },
    endgroup: {
      read(call, { tree }) {
        const frame = tree.find(({ closer }) => closer === 'endgroup');
        if (frame) tree.close(frame, call.token);
      },
    },
    aftergroup: {
      read(_, { input, tree }) {
        const token = input.next();
        if (!token) return;
        tree.top.after ??= [];
        tree.top.after.push(token);
      },
    },
    ignorespaces: {
      read(_, parser) {
        parser.peekExpanded(true);
        parser.input.skipSpaces();
      },
    },
    unskip: { read: (_, parser) => parser.tree.dropSpace() },
    ...each('hskip kern mskip mkern hglue', horizontalSkip),
    ...each(
      'vskip vglue',
      declare({
        read: (_, parser) => readLength(parser),
        build({ facts }) {
          const space = facts.fills ? verticalSpace(undefined) : facts.length && verticalSpace(facts.length);
          return space ? [{ type: 'parbreak' }, space] : { type: 'parbreak' };
        },
      }),
    ),
    ...each('raise lower moveleft moveright', { read: (_, parser) => void readDimension(parser) }),
    penalty: { read: (_, parser) => void readInteger(parser) },
    hrule: rule(() => ({ type: 'thematicBreak' })),
    vrule: rule(undefined),
    ...each('llap rlap clap', {
      signature: '{text}',
      build: (call) => overlaid(call.content('text')),
      inMath: 'native',
    }),
    smash: { ...keepsText('[] {text}'), inMath: 'native' },
    discretionary: keepsText('{} {} {text}'),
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
    ...each('@ifnextchar kernel@ifnextchar new@ifnextchar ltx@ifnextchar', {
      signature: '{wanted:tokens} {yes:tokens} {no:tokens}',
      read(call, parser) {
        parser.input.skipSpaces();
        const ahead = parser.input.peek();
        const [wanted] = trim(call.tokens('wanted'));
        const next = ahead && splitFirst(ahead)[0];
        const matches =
          wanted?.text === 'bgroup'
            ? next?.kind === 'open'
            : (next?.kind === 'par' && wanted?.text === 'par') ||
              (next?.text === wanted?.text && (next?.kind === 'command') === (wanted?.kind === 'command'));
        parser.input.push(call.tokens(matches ? 'yes' : 'no'));
      },
    }),
    ...each(
      '@ifundefined ltx@ifundefined',
      choosing('{name:tokens}', (call, parser) => !isDefined(parser, call.text('name'))),
    ),
    ...each(
      '@ifempty @ifmtarg',
      choosing('{text:tokens}', (call) => trim(call.tokens('text')).length === 0),
    ),
    'in@': {
      signature: '{part:tokens} {whole:tokens}',
      read: (call, parser) => defineConditional(parser, 'in@', call.text('whole').includes(call.text('part'))),
    },
    'finl@for': looping((parser, list) => commaList(parser.expandOnce(list)).map(unbrace)),
    'finl@tfor': looping((_, list) => units(list)),
    'g@addto@macro': {
      signature: '{name:tokens} {code:tokens}',
      read(call, parser) {
        const name = call.tokens('name').find(isControl);
        if (name && parser.meaningOf(name)?.kind === 'macro')
          extendCommand(parser, name, 'after', call.tokens('code'), true);
      },
    },
    ...fromTable({ '@addtoreset': true, '@removefromreset': false }, (resets) => ({
      signature: '{counter:tokens} {parent:tokens}',
      read: (call, parser) => parser.counters.resetWithin(call.text('counter'), call.text('parent'), resets),
    })),
    ...Object.fromEntries(
      Object.entries(NUMERALS).map(([name, numeral]): [string, Declaration] => [
        `@${name}`,
        { signature: '{value:tokens}', expand: (call) => numeral(call.integer('value')) },
      ]),
    ),
    'two@digits': { signature: '{value:tokens}', expand: (call) => String(call.integer('value')).padStart(2, '0') },
    'strip@pt': { expand: (_, parser) => String(Number(inPoints(readDimension(parser) ?? ZERO).toFixed(5))) },
    'filename@parse': {
      signature: '{path:tokens}',
      expand(call, parser) {
        const { folder, base, extension } = partsOfPath(call.text('path'));
        const last = extension === undefined ? String.raw`\let\filename@ext\relax` : String.raw`\def\filename@ext{#3}`;
        return parser.tokenize(
          String.raw`\def\filename@area{#1}\def\filename@base{#2}${last}`,
          folder,
          base,
          extension ?? '',
        );
      },
    },
    'finl@address': {
      signature: '{address:url}',
      expand: (call, parser) => parser.tokenize(String.raw`\finl@handler{#1}`, call.tokens('address')),
    },
    jobname: { expand: (_, parser) => stemOf(parser.root.position?.file ?? '') },
    '@currenvir': { expand: (_, { tree }) => tree.environmentName ?? 'document' },
  },
  definitions: {
    ...Object.fromEntries('empty @empty null @nil'.split(' ').map((name) => [name, ''])),
    '@nnil': String.raw`\@nil`,
    break: String.raw`\ifvmode\newpage\else\linebreak\relax\fi`,
    eject: String.raw`\newpage`,
    MessageBreak: ' ',
    '@spaces': '~~~~',
    'do m': '',
    '@gobble m': '',
    '@gobbletwo mm': '',
    '@gobblethree mmm': '',
    '@gobblefour mmmm': '',
    '@firstofone m': '#1',
    '@iden m': '#1',
    '@firstoftwo mm': '#1',
    '@secondoftwo mm': '#2',
    '@thirdofthree mmm': '#3',
    '@namedef m': String.raw`\expandafter\def\csname #1\endcsname`,
    '@nameuse m': String.raw`\csname #1\endcsname`,
    'UseName m': String.raw`\csname #1\endcsname`,
    '@ifdefinable mm': '#2',
    '@ifnotempty mm': String.raw`\@ifempty{#1}{}{#2}`,
    '@ifnotmtarg mm': String.raw`\@ifempty{#1}{}{#2}`,
    '@testopt mm': String.raw`\@ifnextchar[{#1}{#1[{#2}]}`,
    '@dblarg m': String.raw`\@ifnextchar[{#1}{\finl@doubled{#1}}`,
    'finl@doubled mm': '#1[{#2}]{#2}',
    '@expandtwoargs mmm': String.raw`\edef\finl@call{\noexpand#1{#2}{#3}}\finl@call`,
    '@definecounter m': String.raw`\newcounter{#1}`,
    'finl@while mm': String.raw`#1\expandafter\@firstofone\else\expandafter\@gobble\fi{#2\finl@while{#1}{#2}}`,
    '@plus': 'plus',
    '@minus': 'minus',
    '@height': 'height',
    '@depth': 'depth',
    '@width': 'width',
    'hb@xt@': String.raw`\hbox to`,
    '@@par': String.raw`\par`,
    '@@input': String.raw`\input`,
    'nfss@text m': String.raw`\mbox{#1}`,
    '@textsuperscript m': String.raw`\textsuperscript{#1}`,
    '@thefnmark': String.raw`\thefootnote`,
    '@footnotemark': String.raw`\textsuperscript{\@thefnmark}`,
    '@footnotetext m': String.raw`{\edef\thefootnote{\@thefnmark}\footnotetext{#1}}`,
    // hyperref's way to hand a macro an address as typed.
    'hyper@normalise m': String.raw`\def\finl@handler{#1}\finl@address`,
    'url@': String.raw`\url`,
    'reset@font': String.raw`\normalfont`,
    'f@size': '10',
    '@ptsize': '0',
    fmtname: 'LaTeX2e',
    fmtversion: '2024-11-01',
    width: String.raw`\z@`,
    height: String.raw`\z@`,
    depth: String.raw`\z@`,
    totalheight: String.raw`\z@`,
  },
  macros: String.raw`
    \let\bgroup={\let\egroup=}\let\endgraf\par\let\repeat\fi\let\@xp\expandafter\let\@nx\noexpand\let\@typeset@protect\relax
    \def\@for#1:=#2\do#3{\finl@for{#1}{#2}{#3}}\def\@tfor#1:=#2\do#3{\finl@tfor{#1}{#2}{#3}}
    \def\zap@space#1 #2{#1\ifx#2\@empty\else\expandafter\zap@space\fi#2}\def\strip@prefix#1>{}
    \def\@car#1#2\@nil{#1}\def\@cdr#1#2\@nil{#2}
    \def\@whilenum#1\do#2{\finl@while{\ifnum#1\relax}{#2}}\def\@whiledim#1\do#2{\finl@while{\ifdim#1\relax}{#2}}
    \def\loop#1\repeat{\def\iterate{#1\relax\expandafter\iterate\fi}\iterate\let\iterate\relax}`,
  load(parser) {
    const { now } = parser;
    const numbers = { ...CONSTANTS, year: now.getUTCFullYear(), month: now.getUTCMonth() + 1, day: now.getUTCDate() };
    defineRegisters(parser, 'integer', 'count@ @tempcnta @tempcntb time inputlineno currentgrouplevel');
    for (const [name, value] of Object.entries(numbers)) defineRegisters(parser, 'integer', name, [value, 0, 0]);
    defineRegisters(
      parser,
      'length',
      'z@ z@skip p@ dimen@ dimen@i dimen@ii skip@ @tempdima @tempdimb @tempdimc @tempskipa @tempskipb @flushglue',
    );
    defineRegisters(parser, 'tokens', 'toks@ @temptokena');
    setRegister(parser, 'p@', [1, 0, 0], true);
    for (const name of SWITCHES.split(' ')) defineConditional(parser, `@${name}`, false);
    defineConditional(parser, '@mainmatter', true);
    defineConditional(parser, 'in@', false);
  },
};
