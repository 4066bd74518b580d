import { each, ignored, type Library } from '../../library/declaration.ts';
import { LEVELS, listedHeadings } from '../../library/sections.ts';
import type { Parser } from '../../parse/parser.ts';
import { scrextend } from '../packages/core/scrextend.ts';
import { titlePiece } from '../packages/core/structure.ts';
import { applyClassOptions } from '../page-layout.ts';
import { named } from './document-class.ts';

const LISTED = {
  bibliography: /^(bibliography=totoc|bibtotoc)/,
  index: /^(index=totoc|idxtotoc)/,
  figure: /^(listof=totoc|liststotoc)/,
  table: /^(listof=totoc|liststotoc)/,
};

function applyOptions(parser: Parser, options: readonly string[]): void {
  applyClassOptions(parser, options);
  const kinds = Object.entries(LISTED).filter(([, pattern]) => options.some((option) => pattern.test(option)));
  listedHeadings(
    parser,
    kinds.map(([kind]) => kind),
  );
}

const unnumbered = (kind: string) => String.raw`\@ifstar{\csname ${kind}\endcsname*}{\@dblarg{\finl@listed{${kind}}}}`;

const library: Library = {
  name: 'KOMA-Script',
  commands: {
    KOMAoptions: {
      signature: '{options:tokens}',
      read: (call, parser) =>
        applyOptions(
          parser,
          call.list('options').map((option) => option.replaceAll(' ', '')),
        ),
    },
    ...each('extratitle frontispiece', titlePiece('before', String.raw`\begin{titlepage}#1\end{titlepage}`)),
    ...each('titlehead subject', titlePiece('above', '#1')),
    uppertitleback: titlePiece('after', String.raw`\thispagestyle{empty}\noindent #1`),
    lowertitleback: titlePiece('after', String.raw`\thispagestyle{empty}\vspace*{\fill}\noindent #1`),
    'finl@dedication': {
      signature: '{text}',
      build: (call) => ({ type: 'division', role: 'dedication', children: call.blocks('text') }),
    },
    dedication: titlePiece('last', String.raw`\finl@dedication{#1}`),
    ...ignored({
      '[] {}':
        'RedeclareSectionCommand RedeclareSectionCommands DeclareSectionCommand setcapwidth setcapdynwidth BeforeStartingTOC AfterStartingTOC BeforeTOCHead AfterTOCHead',
      '*star [] {}': 'setcapindent setcapmargin',
      '[] {} {}': 'DeclareTOCStyleEntry DeclareTOCStyleEntries',
      '{} {}': 'setuptoc unsettoc',
      '{} {} {}': 'setparsizes',
      '': `autodot raggedsection raggedchapter raggedpart raggeddictum chapterformat sectionformat partformat chapterpagestyle partpagestyle
        chapterheadstartvskip chapterheadendvskip captionformat figureformat tableformat setcaphanging`,
    }),
  },
  definitions: {
    addpart: unnumbered('part'),
    addchap: unnumbered('chapter'),
    addsec: unnumbered('section'),
    'finl@listed mom': String.raw`\csname #1\endcsname*{#3}\addcontentsline{toc}{#1}{#2}`,
    'minisec m': String.raw`\par\medskip\noindent\textbf{#1}\par\noindent\ignorespaces`,
    publishers: String.raw`\publisher`,
    marginline: String.raw`\marginpar`,
    captionabove: String.raw`\caption`,
    captionbelow: String.raw`\caption`,
    captionaboveof: String.raw`\captionof`,
    captionbelowof: String.raw`\captionof`,
    chapapp: String.raw`\chaptername`,
    'chapappifchapterprefix m': '',
    KOMAScript: 'KOMA-Script',
    'addchaptertocentry mm': String.raw`\addcontentsline{toc}{chapter}{#2}`,
    'addsectiontocentry mm': String.raw`\addcontentsline{toc}{section}{#2}`,
    'setchapterpreamble oom': String.raw`\finl@preamble{chapter}{#3}`,
    'setpartpreamble oom': String.raw`\finl@preamble{part}{#3}`,
    'finl@preamble mm': String.raw`\expandafter\gdef\csname finl@after#1\endcsname{#2\par}`,
    'setbibpreamble m': '',
    'setindexpreamble m': '',
    ...Object.fromEntries(
      Object.entries(LEVELS).flatMap(([kind, level]) =>
        ['num', 'toc'].map((use) => [`${kind}${use}depth`, `${level} `]),
      ),
    ),
  },
  load(parser, options) {
    parser.load(scrextend);
    applyOptions(parser, options);
  },
};

const common = { defaults: ['a4paper'], packages: () => ['typearea', 'keyval', 'capt-of'], library };

export const komaClasses = [
  ...named('scrartcl scrarticle', { ...common, type: 'article' }),
  ...named('scrreprt scrreport', { ...common, type: 'report' }),
  ...named('scrbook', { ...common, type: 'book' }),
];
