import { citeCommand } from '../../../citations/commands.ts';
import { reading } from '../../../citations/reading.ts';
import { AUTHOR_YEAR, type Changes, type CitationStyle, ROUND } from '../../../citations/style.ts';
import { each, ignored, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import { classOptions } from '../../options.ts';
import { readAs } from './read-as.ts';

const NUMBERS: Changes = { labels: 'numeric', open: '[', close: ']', separator: ',' };

const OPTIONS = new Map<string, Changes>(
  Object.entries({
    round: { open: '(', close: ')' },
    square: { open: '[', close: ']' },
    curly: { open: '{', close: '}' },
    angle: { open: '<', close: '>' },
    comma: { separator: ',' },
    semicolon: { separator: ';' },
    colon: { separator: ';' },
    authoryear: { ...ROUND, labels: 'author-year' },
    numbers: NUMBERS,
    super: { ...NUMBERS, raised: true },
    sort: { sortCitations: true },
    compress: { compress: true },
    'sort&compress': { sortCitations: true, compress: true },
  } satisfies Record<string, Changes>),
);
/** The letters of `\bibpunct`. */
const KINDS = new Map(Object.entries({ n: 'numbers', s: 'super' }));
const KEYS = { open: 'open', close: 'close', citesep: 'separator', aysep: 'beforeYear', notesep: 'beforeNote' };

const change = (parser: Parser, changes: Changes | undefined) =>
  Object.assign(parser.state.get(reading).options, changes);

/** The kind of citation comes first, since it brings brackets that the other options may change. */
function setOptions(parser: Parser, names: readonly string[]): void {
  const chosen = names.flatMap((name) => OPTIONS.get(name) ?? []);
  for (const changes of [...chosen.filter(({ labels }) => labels), ...chosen.filter(({ labels }) => !labels)])
    change(parser, changes);
}

/** Citations go by author and year unless an option, or a style that has only numbers, says otherwise. */
function adjusted(parser: Parser, given: CitationStyle): CitationStyle {
  const { named, options, stylePosition } = parser.state.get(reading);
  const style = stylePosition ? given : { ...given, ...AUTHOR_YEAR, ...options };
  if (named.labels === 'csl' && style.csl) return { ...style, labels: 'csl' };
  return style.labels === 'author-year' ? { ...style, plain: 'textual', compress: true } : style;
}

const starred = { allNames: true };

export const natbib: Library = {
  name: 'natbib',
  notes: 'Entries take a standard form, or that of the nearest CSL style: `.bst` files are not run.',
  commands: {
    citealt: citeCommand('bare-textual', { starred }),
    ...each('citealp citenum', citeCommand('bare', { starred })),
    citeyearpar: citeCommand('parenthetical-year'),
    // Other packages and classes that build on natbib have these.
    ...each('citeN citeasnoun shortciteN', citeCommand('textual', { starred })),
    ...each('citeNP onlinecite', citeCommand('bare', { starred })),
    shortcite: citeCommand('parenthetical'),
    citefullauthor: citeCommand('author', starred),
    Citet: citeCommand('textual', { starred, capital: true }),
    Citep: citeCommand('parenthetical', { starred, capital: true }),
    Citealt: citeCommand('bare-textual', { starred, capital: true }),
    Citealp: citeCommand('bare', { starred, capital: true }),
    Citeauthor: citeCommand('author', { starred, capital: true }),
    setcitestyle: {
      signature: '{options:tokens}',
      read(call, parser) {
        const options = call.options('options');
        setOptions(parser, [...options.keys()]);
        for (const [key, setting] of Object.entries(KEYS)) {
          const value = options.get(key);
          if (value) change(parser, { [setting]: parser.plainText(value) + (key === 'notesep' ? ' ' : '') });
        }
      },
    },
    bibpunct: {
      signature: '[note:tokens] {open:tokens} {close:tokens} {separator:tokens} {kind:tokens} {beforeYear:tokens} {}',
      read(call, parser) {
        setOptions(parser, [KINDS.get(call.text('kind')) ?? 'authoryear']);
        for (const name of ['open', 'close', 'separator', 'beforeYear']) change(parser, { [name]: call.text(name) });
        if (call.has('note')) change(parser, { beforeNote: `${call.text('note')} ` });
      },
    },
    ...ignored({ '{}': 'citestyle shortcites', '': 'citeindextrue citeindexfalse' }),
  },
  macros: String.raw`
    \def\citetext#1{(#1)}\def\natexlab#1{#1}\def\bibsection{}\def\bibpreamble{}\def\bibnumfmt#1{[#1]}\def\citenumfont{}
    \def\defcitealias#1#2{\@namedef{finl@alias@#1}{#2\nocite{#1}}}
    \def\citetalias#1{\@nameuse{finl@alias@#1}}\def\citepalias#1{(\citetalias{#1})}
    \def\astroncite#1#2{#1(#2)}
    \NewDocumentCommand\harvarditem{o m m m}{\bibitem[\IfValueTF{#1}{#1}{#2}(#3)#2]{#4}}
    \def\harvardand{\&}\def\harvardyearleft{(}\def\harvardyearright{)}
    \newdimen\bibsep\newdimen\bibhang`,
  load(parser, given) {
    const options = [...parser.state.get(classOptions), ...given];
    const state = parser.state.get(reading);
    state.adjust = (style) => adjusted(parser, style);
    // Any choice of punctuation replaces all of the style's own.
    if (options.some((option) => /^(round|square|curly|angle|comma|semicolon|colon)$/.test(option)))
      change(parser, ROUND);
    setOptions(parser, options);
  },
};

const cite: Library = {
  name: 'cite',
  commands: each('citen citenum citeonline', citeCommand('bare')),
  macros: String.raw`\def\citeleft{[}\def\citeright{]}\def\citemid{, }\def\citepunct{,}\def\citedash{--}\def\citeform#1{#1}`,
  load(parser, options) {
    const raised = options.includes('super') || options.includes('superscript');
    change(parser, { sortCitations: !options.includes('nosort'), compress: !options.includes('nocompress'), raised });
  },
};

const chapterbib: Library = {
  name: 'chapterbib',
  notes: 'Each `\\bibliography` lists what is cited since the one before.',
  commands: {
    'finl@nextbibliography': {
      read(_, { state }) {
        state.get(reading).section++;
      },
    },
  },
  macros: String.raw`\def\finl@bibliography{\finl@printbibliography[heading=subbibliography]\finl@nextbibliography}`,
};

export const bibtexPackages: readonly Library[] = [
  natbib,
  cite,
  chapterbib,
  ...readAs(natbib, 'harvard chicago'),
  { name: 'overcite', notes: 'Read as cite with `super`.', load: (parser) => parser.load(cite, ['super']) },
  {
    name: 'bibentry',
    commands: { bibentry: citeCommand('full') },
    macros: String.raw`\def\nobibliography#1{\ifx*#1\else\addbibresource{#1}\fi}`,
  },
  {
    name: 'apacite',
    notes: 'Citations and entries follow the CSL style `apa`.',
    commands: {
      ...each('citeA shortciteA fullciteA', citeCommand('textual')),
      ...each('citeNP shortciteNP fullciteNP', citeCommand('bare')),
    },
    load: (parser) => parser.load(natbib),
  },
  {
    name: 'gbt7714',
    notes: 'Entries follow the CSL style for GB/T 7714.',
    macros: String.raw`\bibliographystyle{gbt7714}`,
    load: (parser) => parser.load(natbib),
  },
];
