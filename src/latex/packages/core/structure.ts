import { type Declaration, ignored, type Library } from '../../../library/declaration.ts';
import { documentType } from '../../../library/preamble.ts';
import { listedHeadings, matter } from '../../../library/sections.ts';
import { addToTitle, type TitlePlace } from '../../../library/title.ts';
import type { Parser } from '../../../parse/parser.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';

/** Packages for the title, the appendices and the contents. */

const appendixOptions = new Slot<readonly string[]>(() => []);
const topCounter = (parser: Parser) => (parser.state.get(documentType) === 'article' ? 'section' : 'chapter');

/** Numbers one level with letters until the environment ends, and then goes on as before. */
const lettered = (whole: boolean): Declaration => ({
  expand(_, parser) {
    const counter = whole ? topCounter(parser) : topCounter(parser) === 'chapter' ? 'section' : 'subsection';
    const keep = String.raw`\expandafter\global\expandafter\let\expandafter\finl@numbering\csname the#1\endcsname
      \xdef\finl@resume{\noexpand\setcounter{#1}{\arabic{#1}}}\gdef\finl@level{#1}`;
    if (!whole)
      return parser.tokenize(
        String.raw`${keep}\setcounter{#1}{0}\@namedef{the#1}{\@nameuse{the#2}.\Alph{#1}}`,
        counter,
        topCounter(parser),
      );
    const options = parser.state.get(appendixOptions);
    const opening = options.includes('page')
      ? String.raw`\appendixpage`
      : options.includes('toc')
        ? String.raw`\addappheadtotoc`
        : '';
    return parser.tokenize(String.raw`${keep}\appendix${opening}`, counter);
  },
});

const appendix: Library = {
  name: 'appendix',
  commands: {
    appendices: lettered(true),
    subappendices: lettered(false),
    'finl@main': {
      read: (_, parser) => parser.state.set(matter, 'main', true),
      build(_, builder) {
        builder.state.set(matter, 'main', true);
        return undefined;
      },
    },
    ...ignored({
      '': `noappendicestocpagenum appendicestocpagenum appendixtocon appendixtocoff appendixpageon appendixpageoff appendixtitleon
        appendixtitleoff appendixtitletocon appendixtitletocoff appendixheaderon appendixheaderoff restoreapp`,
    }),
  },
  definitions: {
    appendixpagename: 'Appendices',
    appendixtocname: 'Appendices',
    'appendixpage s': String.raw`\part*{\appendixpagename}\addcontentsline{toc}{part}{\appendixtocname}`,
    addappheadtotoc: '',
    endsubappendices: String.raw`\finl@resume\expandafter\global\expandafter\let\csname the\finl@level\endcsname\finl@numbering`,
    endappendices: String.raw`\endsubappendices\finl@main`,
  },
  load: (parser, options) => parser.state.set(appendixOptions, options, true),
};

const LISTED_BY_OPTION = { bibliography: 'notbib', index: 'notindex', figure: 'notlof', table: 'notlot' };

const tocbibind: Library = {
  name: 'tocbibind',
  commands: ignored({ '{}': 'tocotherhead', '{} {}': 'tocfile' }),
  definitions: {
    'settocbibname m': String.raw`\def\bibname{#1}`,
    'setindexname m': String.raw`\def\indexname{#1}`,
    'settocname m': String.raw`\def\contentsname{#1}`,
    'setlofname m': String.raw`\def\listfigurename{#1}`,
    'setlotname m': String.raw`\def\listtablename{#1}`,
  },
  load(parser, options) {
    const kinds = Object.entries(LISTED_BY_OPTION).filter(
      ([, off]) => !options.includes(off) && !options.includes('none'),
    );
    listedHeadings(
      parser,
      kinds.map(([kind]) => kind),
    );
  },
};

/** A command whose argument is set with the title. `#1` is its text, and `#2` its optional argument. */
export const titlePiece = (place: TitlePlace, latex: string): Declaration => ({
  signature: '[mark:tokens] {text:tokens}',
  read: (call, parser) => addToTitle(parser, place, parser.tokenize(latex, call.tokens('text'), call.tokens('mark'))),
});

export const belowTitle = (latex: string): Declaration => titlePiece('below', String.raw`\textit{${latex}}`);

const marked = (latex: string) => String.raw`${latex}\@ifnotempty{#1}{\textsuperscript{#1}}`;

const authblk: Library = {
  name: 'authblk',
  commands: {
    affil: belowTitle(String.raw`\@ifnotempty{#2}{\textsuperscript{#2}}#1`),
    ...ignored({ '': 'Authfont Affilfont Authsep Authand Authands' }),
  },
  macros: String.raw`\let\finl@author\author\renewcommand\author[2][]{\finl@author{${marked('#2')}}}\newcounter{Maxaffil}\newdimen\affilsep`,
};

const titling: Library = {
  name: 'titling',
  commands: ignored({
    '{}': 'pretitle posttitle preauthor postauthor predate postdate thanksmarkseries',
    '': 'keepthetitle emptythanks',
  }),
  definitions: {
    thetitle: String.raw`\@title`,
    theauthor: String.raw`\@author`,
    thedate: String.raw`\@date`,
    titlingpage: String.raw`\titlepage`,
    endtitlingpage: String.raw`\endtitlepage`,
    'titlingpage*': String.raw`\titlepage`,
    'endtitlingpage*': String.raw`\endtitlepage`,
  },
  load: (parser) => defineRegisters(parser, 'length', 'droptitle'),
};

export const structurePackages: readonly Library[] = [
  appendix,
  tocbibind,
  authblk,
  titling,
  {
    name: 'abstract',
    commands: ignored({ '': 'abstractnamefont abstracttextfont saythanks', '{}': 'abslabeldelim' }),
    definitions: { onecolabstract: String.raw`\abstract`, endonecolabstract: String.raw`\endabstract` },
    load: (parser) =>
      defineRegisters(parser, 'length', 'absleftindent absrightindent absparindent absparsep abstitleskip'),
  },
];
