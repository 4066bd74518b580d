import { each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import type { Token } from '../../../parse/token.ts';
import { readAs } from './read-as.ts';

/** Critical editions, and references to the Bible. */

const SERIES = [...'ABCDE'];

const reledmac: Library = {
  name: 'reledmac',
  notes: 'Lines are not numbered. The apparatus becomes ordinary footnotes, each with its lemma.',
  commands: {
    stanza: {
      signature: '[] []',
      read(_, parser) {
        const verse: Token[] = [];
        const ends = (token: Token) => token.kind === 'command' && token.text === '&';
        for (let token = parser.input.nextRun(true); token && !ends(token); token = parser.input.nextRun(true)) {
          verse.push(...(token.kind === 'align' ? parser.tokenize(String.raw`\newline{}`) : [token]));
        }
        parser.input.push(parser.tokenize(String.raw`\begin{verse}#1\end{verse}`, verse));
      },
    },
    ...ignored({
      '': `beginnumbering endnumbering pausenumbering resumenumbering autopar numberpstarttrue numberpstartfalse
        numberlinetrue numberlinefalse startsub endsub startlock endlock skipnumbering hidenumbering Columns Pages`,
      '*star {}': `firstlinenum linenumincrement firstsublinenum sublinenumincrement lineation linenummargin setline
        advanceline setlinenum setstanzaindents setstanzapenalties linenum sidenotemargin linenumberstyle`,
      '[] {}': 'Xarrangement arrangementX Xlemmaseparator Xbeforenotes beforenotesX',
    }),
  },
  environments: each('pairs pages Leftside Rightside ledgroup astanza', keepsBody()),
  definitions: {
    'pstart o': String.raw`\par#1\par`,
    'pend o': String.raw`\par#1\par`,
    ampersand: String.raw`\&`,
    'edtext mm': String.raw`{\def\finl@lemma{#1}#1#2}`,
    'lemma m': String.raw`\def\finl@lemma{#1}`,
    'sameword om': '#2',
    'edlabel m': String.raw`\label{#1}`,
    'edpageref m': String.raw`\pageref{#1}`,
    ...Object.fromEntries(
      ['ledleftnote', 'ledrightnote', 'ledsidenote'].map((name) => [`${name} m`, String.raw`\marginpar{#1}`]),
    ),
    ...Object.fromEntries(
      SERIES.flatMap((letter) => [
        [`${letter}footnote om`, String.raw`\footnote{{\def\edtext##1##2{##1}\finl@lemma}] #2}`],
        [`${letter}endnote om`, String.raw`\footnote{{\def\edtext##1##2{##1}\finl@lemma}] #2}`],
        [`footnote${letter} om`, String.raw`\footnote{#2}`],
      ]),
    ),
  },
  macros: String.raw`\def\finl@lemma{}\newcounter{pstart}\newcounter{stanzaindentsrepetition}`,
};

const bibleref: Library = {
  name: 'bibleref',
  notes: 'A book keeps the name or abbreviation that the author typed. Nothing is indexed.',
  commands: {
    ...each('bibleverse ibibleverse', {
      signature: '[] {book:tokens}',
      expand(call, parser) {
        let places = '';
        // `(3:16,18)(4:)`, or `(1:1)-(2:3)`.
        for (let ahead = parser.input.peek(); ahead?.kind === 'text'; ahead = parser.input.peek()) {
          const [found] = /^(?:-?\([^()]*\))+/.exec(ahead.text) ?? [''];
          for (const _ of found) places += parser.input.next()?.text;
          if (!found) break;
        }
        const book = call.text('book').replace(/^(I{1,3}|\d)(?=\p{Lu})/u, '$1\u00a0');
        const shown = places.replace(/:\)/g, ')').replaceAll(')(', '; ').replace(/[()]/g, '').replaceAll('-', '–');
        return shown ? `${book}\u00a0${shown}` : book;
      },
    }),
    ...ignored({ '{}': 'biblerefstyle', '{} {}': 'setbooktitle setindexbooktitle', '[] {} {}': 'biblerefmap' }),
  },
};

export const editionPackages: readonly Library[] = [
  reledmac,
  ...readAs(reledmac, 'reledpar eledmac eledpar ledmac ledpar'),
  bibleref,
  ...readAs(bibleref, 'bibleref-french bibleref-german'),
];
