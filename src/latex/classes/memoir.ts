import { type Declaration, each, fromTable, ignored, keepsBody, type Library } from '../../library/declaration.ts';
import { fontSwitch } from '../../library/fonts.ts';
import { marginNote, noteCommand } from '../../library/notes.ts';
import { headingCommand, KINDS, LEVELS, listedHeadings } from '../../library/sections.ts';
import type { Parser } from '../../parse/parser.ts';
import { dimensionOf, inPoints } from '../../parse/quantities.ts';
import type { RawCall } from '../../parse/raw-call.ts';
import { defineRegisters } from '../../parse/registers.ts';
import { numberWords } from '../packages/core/counting.ts';
import { layout, type PageLayout, type Sides } from '../page-layout.ts';
import type { DocumentClass } from './document-class.ts';
import { commandSyntax } from './documentation.ts';

const DEPTHS = new Map<string, number>([...Object.entries(LEVELS), ['book', -2], ['none', -10], ['all', 50]]);

const depth = (counter: string): Declaration => ({
  signature: '{kind:tokens}',
  read: (call, parser) => parser.counters.set(counter, DEPTHS.get(call.text('kind')) ?? parser.counters.value(counter)),
});

/** Two lengths and a ratio, of which any may be `*`. Lengths that rest on the page's own are not known. */
function measures(call: RawCall, parser: Parser): (number | undefined)[] {
  const [first, second] = ['first', 'second'].map((name) => {
    const dimension = dimensionOf(parser, call.tokens(name));
    return /^[\d.]+ *[a-z]+$/.test(call.text(name)) ? inPoints(dimension) : undefined;
  });
  const ratio = Number(call.text('ratio')) || 1;
  const derived = call.text('second') === '*' && first !== undefined;
  return [first, derived ? first * ratio : second];
}

const measuring = (
  apply: (page: PageLayout, first?: number, second?: number) => void,
  ratio = '{ratio:tokens}',
): Declaration => ({
  signature: `{first:tokens} {second:tokens} ${ratio}`,
  read: (call, parser) => apply(parser.state.get(layout), ...measures(call, parser)),
});

function setPaper(page: PageLayout, height?: number, width?: number): void {
  if (height && width) page.paper = [width, height];
}

const margins = (one: keyof Sides, other: keyof Sides) =>
  measuring((page, first, second) => Object.assign(page.margins, { [one]: first, [other]: second }));

const sceneBreak = (signature: string): Declaration => ({
  signature: `*star ${signature}`,
  build: () => ({ type: 'thematicBreak' }),
});

const LOOKS = ['sec', 'subsec', 'subsubsec', 'para', 'subpara'].flatMap((kind) => [
  `set${kind}headstyle`,
  `setbefore${kind}skip`,
  `setafter${kind}skip`,
  `set${kind}indent`,
]);

const library: Library = {
  name: 'memoir',
  commands: {
    // A second optional argument is the title for running heads.
    ...Object.fromEntries(
      KINDS.map((kind) => [kind, { ...headingCommand(kind), signature: '*star [short] [] {title}' }]),
    ),
    ...each('setsecnumdepth maxsecnumdepth', depth('secnumdepth')),
    ...each('settocdepth maxtocdepth', depth('tocdepth')),
    setstocksize: measuring(setPaper, ''),
    settrimmedsize: measuring(setPaper),
    settypeblocksize: measuring((page, textHeight, textWidth) => Object.assign(page, { textHeight, textWidth })),
    setlrmarginsandblock: margins('inner', 'outer'),
    setulmarginsandblock: margins('top', 'bottom'),
    setlrmargins: measuring((page, inner, outer) =>
      Object.assign(page.margins, inner === undefined ? { outer } : { inner }),
    ),
    setulmargins: measuring((page, top, bottom) =>
      Object.assign(page.margins, top === undefined ? { bottom } : { top }),
    ),
    ...fromTable({ plainbreak: '{}', pfbreak: '', plainfancybreak: '{} {} {}' }, sceneBreak),
    sidepar: marginNote('[] {text}'),
    sidebar: marginNote('{text}'),
    sidefootnote: noteCommand('margin'),
    sourceatright: {
      signature: '[] {text}',
      build: (call) => ({ type: 'division', role: 'attribution', children: call.blocks('text') }),
    },
    HUGE: fontSwitch({ size: 3 }),
    miniscule: fontSwitch({ size: 0.5 }),
    ...numberWords,
    ...ignored({
      '': `fixthelayout checkthelayout fixpdflayout typeoutlayout raggedbottomsection sloppybottom midsloppy tightlist firmlist tightlists
        defaultlists hangsecnum defaultsecnum nouppercaseheads uppercaseheads showtrimsoff showtrimson trimLmarks trimFrame trimNone
        traditionalparskip feetbelowfloat feetabovefloat footnotesinmargin footnotesatfoot twocolumnfootnotes paragraphfootnotes
        plainfootnotes hangcaption normalcaption changecaptionwidth normalcaptionwidth noindexintoc indexintoc nobibintoc bibintoc
        onecolindex twocolindex openany openright openleft pfbreakdisplay chapnamefont chapnumfont chaptitlefont partnamefont partnumfont
        parttitlefont printchaptername printchapternum chapternamenum afterchapternum afterchaptertitle chapterheadstart
        nopartblankpage partblankpage abstractrunin abstractintoc hideindexmarks showindexmarks strictpagechecktrue raggedrightthenleft`,
      '[]': 'checkandfixthelayout medievalpage isopage semiisopage setlxvchars setxlvchars raggedyright',
      '*star': 'firmlists',
      '{}': `chapterstyle headstyles ${LOOKS.join(' ')} setsecnumformat sethangfrom setpnumwidth setrmarg captionnamefont captiontitlefont
        captiondelim captionwidth indentcaption precaption postcaption footmarkstyle marginparmargin sideparmargin sidebarmargin
        makepagestyle clearmark setbinding settypeoutlayoutunit newsubfloat setDisplayskipStretch setFloatSpacing`,
      '[] {}': 'captionstyle',
      '{} {}': `makechapterstyle makeheadstyles copypagestyle aliaspagestyle makepsmarks makerunningwidth settrims setheadfoot
        setcolsepandrule setfootins setfloatadjustment setfloatlocations cftinsertcode cftinserthook`,
      '{} {} {}': 'setheaderspaces setmarginnotes makeheadrule createplainmark addtopsmarks',
      '{} {} {} {}': 'makeevenhead makeoddhead makeevenfoot makeoddfoot makefootrule',
      '{} {} {} {} {}': 'makeheadposition createmark',
    }),
  },
  environments: {
    ...each('SingleSpace OnehalfSpace DoubleSpace midsloppypar vplace KeepFromToc', keepsBody('![]')),
    Spacing: keepsBody('{}'),
  },
  definitions: {
    'fancybreak sm': String.raw`\begin{center}#2\end{center}`,
    'chapterprecis m': String.raw`\begin{quote}\itshape #1\end{quote}`,
    chapterprecishere: String.raw`\chapterprecis`,
    'chapterprecistoc m': '',
    'book som': String.raw`\part*{#3}\addcontentsline{toc}{part}{#3}`,
    'legend m': String.raw`\begin{center}#1\end{center}`,
    'SingleSpacing s': String.raw`\singlespacing`,
    'OnehalfSpacing s': String.raw`\onehalfspacing`,
    'DoubleSpacing s': String.raw`\doublespacing`,
    setSingleSpace: String.raw`\@gobble`,
    setSpacing: String.raw`\setstretch`,
    nonzeroparskip: String.raw`\setlength\parskip{6pt}`,
    'abnormalparskip m': String.raw`\setlength\parskip{#1}`,
    cleartorecto: String.raw`\cleardoublepage`,
    cleartoverso: String.raw`\clearpage`,
    clearforchapter: String.raw`\cleardoublepage`,
    verbfootnote: String.raw`\footnote`,
    'fref m': String.raw`\figurename~\ref{#1}`,
    'tref m': String.raw`\tablename~\ref{#1}`,
    'pref m': String.raw`\pagename~\pageref{#1}`,
    'Pref m': String.raw`\partname~\ref{#1}`,
    'Cref m': String.raw`\chaptername~\ref{#1}`,
    'Aref m': String.raw`\appendixname~\ref{#1}`,
    'Sref m': String.raw`\S\ref{#1}`,
    titleref: String.raw`\nameref`,
    'subbottom oom': String.raw`\begin{subfigure}{0.45\linewidth}#3\caption{\@ifempty{#2}{#1}{#2}}\end{subfigure}`,
    subtop: String.raw`\subbottom`,
    ...commandSyntax,
    'providelength m': String.raw`\ifdefined#1\else\newlength#1\fi`,
    'providecounter m': String.raw`\@ifundefined{c@#1}{\newcounter{#1}}{}`,
  },
  macros: String.raw`\setcounter{secnumdepth}{1}\setcounter{tocdepth}{1}\newif\ifdraftdoc\newif\ifartopt`,
  load(parser) {
    defineRegisters(
      parser,
      'length',
      `stockwidth stockheight trimtop trimedge spinemargin foremargin uppermargin lowermargin headdrop lxvchars xlvchars beforechapskip
      midchapskip afterchapskip pfbreakskip footmarkwidth footmarksep footparindent sidebarwidth sidebarhsep bibitemsep ragrparindent`,
    );
    defineRegisters(parser, 'length', 'onelineskip', [0, 1.2, 0]);
    listedHeadings(parser, ['bibliography', 'index', 'figure', 'table']);
  },
};

export const memoirClass: DocumentClass = {
  type: 'book',
  packages: () =>
    `abstract appendix array booktabs changepage dcolumn enumerate epigraph etoolbox framed iftex makeidx needspace nextpage
    pagenote setspace shortvrb subcaption tabularx titling tocloft verbatim verse nameref`.split(/\s+/),
  library,
};
