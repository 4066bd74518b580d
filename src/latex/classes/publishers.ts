import { division } from '../../library/boxes.ts';
import { each, ignored, keepsBody, type Library } from '../../library/declaration.ts';
import { belowTitle } from '../packages/core/structure.ts';
import { named } from './document-class.ts';

/** The classes of Springer, IEEE, Elsevier, ACM and APS, as far as they carry the author's words. */

const keywords = (label: string) =>
  String.raw`\par\noindent{\def\and{\unskip, }\def\sep{\unskip, }\textbf{${label}} #1}\par`;

const frontMatter: Library['commands'] = {
  ...each(
    'institute affiliation address',
    belowTitle(String.raw`\def\and{\par}\def\at{\newline}\def\email##1{\texttt{##1}}#1`),
  ),
  ...each('email ead homepage', belowTitle(String.raw`\texttt{#1}`)),
  ...ignored({ '{}': 'titlerunning authorrunning toctitle tocauthor orcid orcidID journal journalname' }),
};

const THEOREMS =
  'theorem lemma corollary proposition definition example exercise remark problem property question solution conjecture claim note case';
const unnumberedChapter = (title: string) => String.raw`\chapter*{${title}}\addcontentsline{toc}{chapter}{${title}}`;

const springer = (within: string): Library => ({
  name: 'Springer classes',
  commands: { ...frontMatter, ...ignored({ '': 'smartqed', '[]': 'sidecaption' }) },
  environments: {
    dedication: division({ role: 'dedication' }),
    ...each('svgraybox backgroundinformation', division({ role: 'frame' })),
    petit: division({ size: 0.9 }),
    partbacktext: keepsBody(),
  },
  definitions: {
    'keywords m': keywords('Keywords:'),
    'inst m': String.raw`\textsuperscript{#1}`,
    'preface o': unnumberedChapter(String.raw`\@ifempty{#1}{Preface}{#1}`),
    'foreword o': unnumberedChapter(String.raw`\@ifempty{#1}{Foreword}{#1}`),
    'extrachap m': unnumberedChapter('#1'),
    'Extrachap m': unnumberedChapter('#1'),
    'motto om': String.raw`\begin{flushright}\itshape #2\end{flushright}`,
    'runinhead m': String.raw`\paragraph*{#1}`,
    'subruninhead m': String.raw`\subparagraph*{#1}`,
    acknowledgement: String.raw`\paragraph*{Acknowledgements}`,
    svhline: String.raw`\hline`,
    spnewtheorem: String.raw`\@ifstar\finl@plaintheorem\finl@numberedtheorem`,
    'finl@plaintheorem mmmm': String.raw`\newtheorem*{#1}{#2}`,
    'finl@numberedtheorem momomm': String.raw`\@ifempty{#2}{\@ifempty{#4}{\newtheorem{#1}{#3}}{\newtheorem{#1}{#3}[#4]}}{\newtheorem{#1}[#2]{#3}}`,
  },
  load(parser, options) {
    if (options.includes('nospthms')) return;
    const parent = options.includes('envcountsect') ? '[section]' : options.includes('envcountchap') ? within : '';
    for (const name of THEOREMS.split(' ')) {
      const title = name.charAt(0).toUpperCase() + name.slice(1);
      const shares = options.includes('envcountsame') && name !== 'theorem';
      parser.execute(
        shares ? String.raw`\newtheorem{#1}[theorem]{#2}` : String.raw`\newtheorem{#1}{#2}${parent}`,
        name,
        title,
      );
    }
  },
});

const ieee: Library = {
  name: 'IEEEtran',
  commands: ignored({
    '': 'IEEEpeerreviewmaketitle IEEEoverridecommandlockouts IEEEpubidadjcol IEEEdisplaynontitleabstractindextext',
    '{}': 'IEEEpubid IEEEtriggeratref',
  }),
  definitions: {
    'IEEEauthorblockN m': '#1',
    'IEEEauthorblockA m': String.raw`\\#1`,
    'IEEEauthorrefmark m': String.raw`\textsuperscript{#1}`,
    'IEEEmembership m': String.raw`\textit{#1}`,
    'IEEEPARstart mm': String.raw`#1\textsc{#2}`,
    IEEEkeywords: String.raw`\par\noindent\textbf{\textit{Index Terms}}---\ignorespaces`,
    endIEEEkeywords: String.raw`\par`,
    IEEEproof: String.raw`\proof`,
    endIEEEproof: String.raw`\endproof`,
    'IEEEbiography om': String.raw`\par\noindent#1 \textbf{#2} `,
    'IEEEbiographynophoto m': String.raw`\par\noindent\textbf{#1} `,
    appendices: String.raw`\appendix`,
  },
  macros: String.raw`\gdef\thesection{\Roman{section}}\gdef\thesubsection{\thesection-\Alph{subsection}}\gdef\thetable{\Roman{table}}`,
};

const journal: Library = {
  name: 'journal classes',
  commands: {
    ...frontMatter,
    ...ignored({
      '{}': 'corref fnref tnoteref preprint pacs setcopyright copyrightyear acmYear acmDOI acmISBN acmJournal acmVolume acmNumber acmArticle acmMonth acmPrice settopmatter',
      '[] {}': 'ccsdesc Description',
      '[] {} {} {}': 'acmConference',
    }),
    ...each('cortext fntext tnotetext authornote altaffiliation', belowTitle(String.raw`\small #1`)),
  },
  environments: { CCSXML: { body: 'verbatim' }, ...each('widetext ruledtabular', keepsBody()) },
  definitions: {
    'keywords m': keywords('Keywords:'),
    keyword: String.raw`\par\noindent\def\sep{\unskip, }\textbf{Keywords:} `,
    endkeyword: String.raw`\par`,
    ...Object.fromEntries(
      ['institution', 'department', 'streetaddress', 'city', 'state', 'postcode', 'country'].map((name) => [
        `${name} m`,
        '#1 ',
      ]),
    ),
    ...Object.fromEntries(
      ['acks', 'acknowledgments', 'acknowledgements'].map((name) => [name, String.raw`\section*{Acknowledgments}`]),
    ),
  },
};

export const publisherClasses = [
  ...named('svmono svmult SNmono', { type: 'book', library: springer('[chapter]') }),
  ...named('llncs svjour3', { type: 'article', library: springer('') }),
  ...named('IEEEtran', { type: 'article', defaults: ['twocolumn'], packages: () => ['IEEEtrantools'], library: ieee }),
  ...named('revtex4 revtex4-1 revtex4-2', {
    type: 'article',
    packages: () => ['natbib numbers', 'amsmath'],
    library: journal,
  }),
  ...named('acmart', {
    type: 'article',
    packages: () => ['natbib numbers', 'amsmath', 'amsthm', 'booktabs', 'graphicx', 'xcolor', 'hyperref'],
    library: journal,
  }),
  ...named('elsarticle', {
    type: 'article',
    packages: (options) => [options.includes('authoryear') ? 'natbib' : 'natbib numbers', 'graphicx'],
    library: { ...journal, macros: String.raw`\def\frontmatter{}\def\endfrontmatter{\maketitle}` },
  }),
];
