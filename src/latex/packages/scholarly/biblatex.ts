import { type CiteOptions, citeCommand } from '../../../citations/commands.ts';
import { apparatus, type Citation } from '../../../citations/model.ts';
import { addResource, currentPart, reading } from '../../../citations/reading.ts';
import { filters } from '../../../citations/selection.ts';
import {
  ALPHABETIC,
  AUTHOR_YEAR,
  type Changes,
  cslStyle,
  NOTES,
  publisherStyle,
  ROUND,
} from '../../../citations/style.ts';
import { addResources, printing } from '../../../library/citations.ts';
import { type Declaration, each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { stringify } from '../../../parse/token.ts';
import { capitalised } from '../../../resolve/places.ts';
import { natbib } from './natbib.ts';

const BASE: Changes = { flavour: 'biblatex', sorting: 'nty', mostNames: 3, mostCitedNames: 3 };
const CSL_STYLES = new Map(
  Object.entries({
    apa: 'apa',
    mla: 'mla',
    nature: 'nature',
    'chem-acs': 'american-chemical-society',
    'chicago-authordate': 'chicago-author-date',
    'chicago-notes': 'chicago-notes',
  }),
);

function styleNamed(name: string): Changes {
  const csl = CSL_STYLES.get(name);
  const variants: Changes = {
    ...(name.includes('comp') ? { compress: true, sortCitations: true } : {}),
    repeats: /trad/.test(name) ? 'traditional' : /ibid|inote|icomp/.test(name) ? 'ibid' : 'short',
  };
  if (csl) return { ...cslStyle(csl), plain: 'bare' };
  if (/authoryear|harvard|bath|oxyear/.test(name))
    return { ...AUTHOR_YEAR, ...variants, beforeYear: '', plain: 'bare' };
  if (/authortitle/.test(name)) return { ...ROUND, ...variants, labels: 'author-title', plain: 'bare', auto: 'note' };
  if (/verbose|footnote|oxnotes|historian|oscola|-dw$/.test(name)) return { ...NOTES, ...variants, plain: 'bare' };
  return /alpha/.test(name) ? { ...ALPHABETIC, mostNames: 3 } : (publisherStyle(name) ?? variants);
}

const AUTOMATIC = new Map<string, Changes['auto']>([
  ['footnote', 'note'],
  ['inline', 'parenthetical'],
  ['plain', 'bare'],
  ['superscript', 'raised'],
]);

function setOptions(parser: Parser, given: readonly string[]): void {
  const state = parser.state.get(reading);
  const chosen = state.options;
  const options = new Map(
    given.map((option) => [option.replace(/\s*=.*/s, ''), /=\s*(.*)/s.exec(option)?.[1] ?? 'true']),
  );
  const style = options.get('citestyle') ?? options.get('style');
  if (style) Object.assign(chosen, styleNamed(style));
  for (const [key, value] of options) {
    const count = Number.parseInt(value, 10);
    if (key === 'sorting') chosen.sorting = value;
    else if (key === 'sortcites') chosen.sortCitations = value === 'true';
    else if (key === 'giveninits' || key === 'firstinits') chosen.initials = value === 'true';
    else if (key === 'autocite') chosen.auto = AUTOMATIC.get(value) ?? 'parenthetical';
    else if (/^(url|doi|isbn|eprint)$/.test(key) && value === 'false') chosen.hidden = [...(chosen.hidden ?? []), key];
    else if (/^ref(section|segment)$/.test(key) && parser.counters.has(value)) {
      state.divided = { counter: value, into: key === 'refsection' ? 'section' : 'segment' };
    }
    if (/^max(bib)?names$/.test(key) && count > 0) chosen.mostNames = count;
    if (/^max(cite)?names$/.test(key) && count > 0) chosen.mostCitedNames = count;
  }
  if (options.get('natbib') !== 'true') return;
  // Only natbib's commands are wanted, not its style.
  parser.load(natbib);
  state.adjust = undefined;
  chosen.beforeYear = ',';
}

const CITING: Readonly<Record<string, [Citation['mode'], CiteOptions?]>> = {
  cite: ['plain'],
  parencite: ['parenthetical'],
  textcite: ['textual'],
  autocite: ['auto'],
  smartcite: ['bare', { note: 'footnote' }],
  footcite: ['bare', { note: 'footnote' }],
  footcitetext: ['bare', { note: 'footnotetext' }],
  supercite: ['raised'],
};

/** Each also with a capital, and in the plural for several sources. */
const citing = Object.entries(CITING).flatMap(([name, [mode, options]]) =>
  [false, true].flatMap((capital) =>
    [false, true].map((several) => [
      (capital ? capitalised(name) : name) + (several ? 's' : ''),
      citeCommand(mode, { ...options, capital, several, starred: { withoutAuthor: true } }),
    ]),
  ),
);

function beginSection(call: RawCall, parser: Parser): void {
  const state = parser.state.get(reading);
  state.section = ++state.sections;
  for (const name of call.list('files')) addResource(parser, name, call);
}

const beginSegment: Declaration = {
  read(_, { state }) {
    state.get(reading).segment++;
  },
};

/** A citing command of the author's own cites in the plain way. */
const ownCitation = (signature: string, model: string): Declaration => ({
  signature,
  read: (call, parser) => parser.execute(`\\providecommand#1{\\${model}}`, call.tokens('command')),
});

export const biblatex: Library = {
  name: 'biblatex',
  notes:
    'The standard styles and their main options. Changes to drivers, bibliography macros and field formats are ignored.',
  commands: {
    ...Object.fromEntries(citing),
    Citeauthor: citeCommand('author', { capital: true }),
    citedate: citeCommand('year'),
    citeurl: citeCommand('url'),
    footfullcite: citeCommand('full', { note: 'footnote' }),
    ...each('bibliography addglobalbib addsectionbib', addResources),
    ExecuteBibliographyOptions: {
      signature: '[types:tokens] {options:tokens}',
      read: (call, parser) => setOptions(parser, call.has('types') ? [] : call.list('options')),
    },
    newrefsection: { signature: '[files:tokens]', read: beginSection },
    newrefsegment: beginSegment,
    printbibheading: printing(false),
    defbibfilter: {
      signature: '{name:tokens} {filter:tokens}',
      read(call, { state }) {
        state.get(filters).set(call.text('name'), call.text('filter'));
      },
    },
    DefineBibliographyStrings: {
      signature: '{} {strings:tokens}',
      read(call, parser) {
        for (const [name, command] of Object.entries({ bibliography: 'bibname', references: 'refname' })) {
          const body = call.options('strings').get(name);
          if (body) parser.meanings.set(command, { kind: 'macro', parameters: [], body }, true);
        }
      },
    },
    AtEveryBibitem: {
      signature: '{code:tokens}',
      read(call, { state }) {
        // Fields that are cleared on a condition stay.
        const [always = ''] = stringify(call.tokens('code')).split('\\if');
        const cleared = [...always.matchAll(/\\clear(?:field|list)\s*\{(\w+)\}/g)].map(([, name = '']) =>
          name.replace('urlyear', 'urldate'),
        );
        const { options } = state.get(reading);
        options.hidden = [...(options.hidden ?? []), ...cleared];
      },
    },
    DeclareCiteCommand: ownCitation('*star {command:tokens} [] {} {} {} {}', 'cite'),
    DeclareMultiCiteCommand: ownCitation('{command:tokens} [] {} {}', 'cites'),
    therefsection: { expand: (_, parser) => String(currentPart(parser).section) },
    therefsegment: { expand: (_, parser) => String(currentPart(parser).segment) },
    addtocategory: {
      signature: '{category:name} {keys:name}',
      build(call, { state }) {
        const { categories } = state.get(apparatus);
        const keys = categories.get(call.text('category')) ?? new Set();
        for (const key of call.text('keys').split(',')) keys.add(key.trim());
        categories.set(call.text('category'), keys);
        return undefined;
      },
    },
    ...ignored({
      '{}': `AtEveryCite AtEveryCitekey AtNextCite AtNextCitekey AtBeginBibliography AtNextBibliography
        DeclareSourcemap DeclareBibliographyCategory NewBibliographyString DeclareLabeldate DeclareNosort DeclareNoinit clearfield clearlist`,
      '[] {}': 'DeclareLabelalphaTemplate DeclareLabelname DeclareSortingNamekeyTemplate DeclareDatamodelEntrytypes',
      '{} {}': `DefineBibliographyExtras DeclareLanguageMapping DeclareBibliographyDriver
        DeclareBibliographyAlias defbibcheck`,
      '*star [] {} {}': `DeclareFieldFormat DeclareNameFormat DeclareListFormat DeclareNameAlias DeclareFieldAlias DeclareListAlias
        DeclareDelimFormat DeclareDelimAlias DeclareIndexNameFormat DeclareIndexFieldFormat DeclareIndexListFormat
        DeclareSortingTemplate DeclareSortingScheme DeclareNameWrapperFormat`,
      '*star {} [] [] {}': 'newbibmacro renewbibmacro providebibmacro',

      '{} {} {} {}': 'defbibenvironment',
      '[] {} {} {}': 'DeclareDataInheritance DeclareAutoCiteCommand',
      '[]': 'printshorthands newrefcontext',
      '*star': 'citereset mancite endrefcontext',
    }),
  },
  environments: {
    refsection: {
      ...keepsBody('[files:tokens]'),
      read: beginSection,
      close(_, { state }) {
        state.get(reading).section = 0;
      },
    },
    refsegment: { ...keepsBody(), ...beginSegment },
    refcontext: keepsBody('[] {}?'),
  },
  macros: String.raw`
    \NewDocumentCommand\defbibheading{m O{\bibname} m}{\expandafter\DeclareDocumentCommand\csname finl@bibheading@#1\endcsname{O{#2}}{#3}}
    \def\defbibnote#1#2{\@namedef{finl@bibnote@#1}{#2}}
    \NewDocumentCommand\volcite{o m o m}{\cite[vol.~#2\IfValueT{#3}{, #3}]{#4}}
    \def\pno{p.}\def\ppno{pp.}\def\nopp{\mbox{}}\def\psq{~sq.}\def\psqq{~sqq.}\def\pnfmt#1{#1}
    \def\mkbibquote{\enquote}\def\mkbibemph{\emph}\def\mkbibitalic{\textit}\def\mkbibbold{\textbf}\def\mkbibacro{\textsc}
    \def\mkbibparens#1{(#1)}\def\mkbibbrackets#1{[#1]}\def\mkbibsuperscript{\textsuperscript}\def\bibstring#1{#1}
    \def\addspace{ }\def\addnbspace{~}\def\addcomma{,}\def\addcolon{:}\def\addsemicolon{;}\def\addperiod{.}\def\adddot{.}
    \def\adddotspace{. }\def\addslash{/}\def\isdot{}\def\nopunct{}\def\hyphen{-}\def\bibrangedash{--}\def\bibellipsis{[…]}
    \def\autocap#1{#1}\def\RN#1{\MakeUppercase{\romannumeral#1}}\def\Rn#1{\romannumeral#1}\def\finl@quotecite{\parencite}
    \def\newunitpunct{. }\def\multicitedelim{; }\def\nameyeardelim{ }\def\labelnamepunct{. }\def\subtitlepunct{. }
    \def\postnotedelim{, }\def\finalnamedelim{}\def\multinamedelim{}\def\intitlepunct{: }\def\finentrypunct{.}\def\bibsetup{}
    \def\mkbibnamefamily#1{#1}\def\mkbibnamegiven#1{#1}\def\mkbibnamelast#1{#1}\def\bibpagespunct{, }
    \newdimen\bibitemsep\newdimen\bibnamesep\newdimen\bibinitsep\newdimen\bibparsep\newdimen\biblabelsep\newdimen\bibhang
    \newcounter{biburlnumpenalty}\newcounter{biburlucpenalty}\newcounter{biburllcpenalty}
    \newcounter{maxnames}\newcounter{minnames}`,
  load(parser, options) {
    Object.assign(parser.state.get(reading).options, BASE);
    setOptions(parser, options);
  },
};

export const biblatexChicago: Library = {
  name: 'biblatex-chicago',
  notes: 'Read as biblatex, with a CSL style for the Chicago Manual.',
  load: (parser, options) =>
    parser.load(biblatex, [
      ...options,
      `style=chicago-${options.some((option) => option.startsWith('authordate')) ? 'authordate' : 'notes'}`,
    ]),
};
