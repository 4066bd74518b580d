import { type Declaration, each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import { fontCommand } from '../../../library/fonts.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import { splitAt, trim } from '../../../parse/token.ts';
import { choosing } from '../../expansion.ts';
import { classOptions } from '../../options.ts';

/** Small packages of a few commands each. */

/** Items parted by `separator`, each set in `item` with `between` them. */
const sequence = (separator: string, item: string, between: string): Declaration => ({
  signature: '[separator:tokens] {items:tokens}',
  expand: (call, parser) =>
    splitAt(call.tokens('items'), call.text('separator') || separator).flatMap((tokens, index) =>
      parser.tokenize(index > 0 ? between + item : item, trim(tokens)),
    ),
});

const key = (words: string) => String.raw`\fbox{\textsf{${words}}}`;
const KEYS = {
  shift: '⇧',
  ctrl: 'Ctrl',
  Alt: 'Alt',
  AltGr: 'Alt Gr',
  cmd: '⌘',
  tab: '⇥',
  esc: 'Esc',
  return: '↵',
  enter: '↵',
  backspace: '⌫',
  del: 'Del',
  Space: 'Space',
  arrowkeyup: '↑',
  arrowkeydown: '↓',
  arrowkeyleft: '←',
  arrowkeyright: '→',
};

const menukeys: Library = {
  name: 'menukeys',
  notes: 'Keys are framed, and menus are plain text.',
  commands: {
    keys: sequence('+', key('#1'), '+'),
    menu: sequence('>', String.raw`\textsf{#1}`, '~› '),
    directory: sequence('/', String.raw`\texttt{#1}`, '/'),
    ...ignored({ '{} [] {}': 'renewmenumacro' }),
  },
  definitions: KEYS,
};

const keystroke: Library = {
  name: 'keystroke',
  definitions: {
    'keystroke m': key('#1'),
    ...Object.fromEntries(
      'Enter Return Tab Esc Shift Ctrl Alt AltGr Del Ins Home End PgUp PgDown Spacebar'
        .split(' ')
        .map((name) => [name, key(name)]),
    ),
    ...Object.fromEntries(
      Object.entries({ BSpace: '⌫', UArrow: '↑', DArrow: '↓', LArrow: '←', RArrow: '→' }).map(([name, sign]) => [
        name,
        key(sign),
      ]),
    ),
  },
};

const tags = new Slot(() => new Set<string>());
const isTagged = (call: RawCall, parser: Parser) => call.list('tags').some((tag) => parser.state.get(tags).has(tag));

const tagging: Library = {
  name: 'tagging',
  commands: {
    ...each('usetag droptag', (name) => ({
      signature: '{tags:tokens}',
      read(call, parser) {
        for (const tag of call.list('tags')) parser.state.get(tags)[name === 'usetag' ? 'add' : 'delete'](tag);
      },
    })),
    iftagged: choosing('{tags:tokens}', isTagged),
  },
  environments: { 'finl@untagged': { body: 'verbatim' } },
  definitions: {
    'tagged mm': String.raw`\iftagged{#1}{#2}{}`,
    'untagged mm': String.raw`\iftagged{#1}{}{#2}`,
    'taggedblock m': String.raw`\iftagged{#1}{}\finl@untagged`,
    'untaggedblock m': String.raw`\iftagged{#1}\finl@untagged{}`,
    endtaggedblock: '',
    enduntaggedblock: '',
  },
  load(parser, options) {
    for (const tag of options) parser.state.get(tags).add(tag);
  },
};

/** What stands in brackets last is set across the columns, before them. */
const columns = (signature: string): Declaration => ({
  signature: `${signature} [across]`,
  build: (call) => [...(call.has('across') ? call.blocks('across') : []), ...call.content('body')],
});

const isDraft = (parser: Parser) => parser.state.get(classOptions).includes('draft');

export const conveniences: readonly Library[] = [
  menukeys,
  keystroke,
  tagging,
  {
    name: 'ifdraft',
    commands: {
      ...each(
        'ifdraft ifoptiondraft',
        choosing('', (_, parser) => isDraft(parser)),
      ),
      ifoptionfinal: choosing('', (_, parser) => parser.state.get(classOptions).includes('final')),
    },
  },
  {
    name: 'ifoddpage',
    notes: 'Every page counts as odd.',
    definitions: { checkoddpage: '' },
    macros: String.raw`\newif\ifoddpage\oddpagetrue`,
  },
  {
    name: 'ifplatform',
    notes: 'Every build counts as one on Linux, with no shell.',
    macros: String.raw`\newif\ifwindows\newif\ifmacosx\newif\ifcygwin\newif\ifshellescape\newif\iflinux\linuxtrue`,
  },
  {
    name: 'xpunctuate',
    definitions: {
      xperiod: String.raw`\@ifnextchar.{}{.\xspace}`,
      xcomma: String.raw`\@ifnextchar,{}{\@ifnextchar.{}{,\xspace}}`,
      xperiodcomma: String.raw`.\@ifnextchar.\@gobble\xcomma`,
    },
  },
  {
    name: 'dirtytalk',
    definitions: {
      'say m': String.raw`\textquotedblleft{\def\say##1{\textquoteleft##1\textquoteright}#1}\textquotedblright`,
    },
  },
  ...['paracol', 'parcolumns'].map((name) => ({
    name,
    notes: 'The columns are set one after the other.',
    environments: {
      [name]: columns('[] *star {}'),
      ...each('leftcolumn leftcolumn* rightcolumn rightcolumn*', columns('')),
    },
    commands: ignored({ '{} []': 'columnratio setcolumnwidth', '': 'colplacechunks' }),
    definitions: { 'switchcolumn oso': String.raw`\par#3\par`, 'colchunk om': String.raw`\par#2\par` },
  })),
  {
    name: 'parallel',
    notes: 'The columns are set one after the other.',
    environments: { Parallel: keepsBody('[] {} {}') },
    definitions: {
      'ParallelLText m': String.raw`\par#1\par`,
      'ParallelRText m': String.raw`\par#1\par`,
      ParallelPar: String.raw`\par`,
    },
  },
  {
    name: 'yfonts',
    notes: 'Black letter is set in the face of the text.',
    commands: {
      ...each('textfrak textgoth textswab', fontCommand({})),
      ...ignored({ '': 'frakfamily gothfamily swabfamily initfamily fraklines' }),
    },
    definitions: { 'yinipar m': String.raw`\noindent #1` },
  },
  {
    name: 'html',
    notes: 'The branch that LaTeX prints is followed.',
    environments: { latexonly: keepsBody(), ...each('htmlonly rawhtml', { body: 'verbatim' }) },
    definitions: {
      'latex m': '#1',
      'html m': '',
      'latexhtml mm': '#1',
      'htmladdnormallink mm': '#1',
      'htmladdnormallinkfoot mm': String.raw`#1\footnote{\url{#2}}`,
      'htmlref mm': '#1',
      'htmlimage m': '',
    },
  },
  {
    name: 'gitinfo2',
    notes: 'Nothing asks Git, so every field is empty.',
    commands: ignored({
      '': `gitHash gitAbbrevHash gitBranch gitDirty gitRel gitReln gitRels gitRoff gitVtag gitVtagn gitVtags gitTags gitDescribe
        gitReferences gitAuthorName gitAuthorDate gitAuthorIsoDate gitCommitterName gitCommitterDate gitCommitterIsoDate`,
    }),
  },
];
