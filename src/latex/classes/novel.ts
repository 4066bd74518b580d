import { division } from '../../library/boxes.ts';
import { each, ignored, keepsBody, keepsText, type Library } from '../../library/declaration.ts';
import { defineRegisters } from '../../parse/registers.ts';
import { inset } from '../packages/core/typography.ts';
import { INCH, layout } from '../page-layout.ts';
import type { DocumentClass } from './document-class.ts';

const library: Library = {
  name: 'novel',
  commands: {
    ...each('scenebreak sceneline scenestars', { signature: '*star', build: () => ({ type: 'thematicBreak' }) }),
    charscale: keepsText('[] {text}'),
    ...ignored({
      '{}': `SetHeadFootStyle SetChapterStartStyle SetChapterStartHeight SetFontSize SetLinesPerPage SetHeadJump SetFootJump SetLooseHead
        SetPageNumberStyle SetVersoHeadText SetRectoHeadText RenewVersoHeadText RenewRectoHeadText SetApplication SetProducer
        SetScenebreakIndent SetMarkerStyle SetMasterNumber`,
      '*star [] {}':
        'SetPDFX SetParentFont SetHeadFont SetChapterFont SetSubchFont SetDecoFont SetSansFont SetMonoFont',
      '[] {} {}': 'SetMediaSize',
      '{} {}': 'SetEmblems',
      '{} {} {} {}': 'SetMargins',
      '': 'forceindent backindent parentfont headfont chapterfont subchfont',
    }),
  },
  environments: {
    ...each('ChapterStart toc', keepsBody('[] {}?')),
    legalese: division({ size: 0.9 }),
    parascale: keepsBody('[]'),
    adjustwidth: inset('{left:length} {}'),
  },
  definitions: {
    SetTitle: String.raw`\title`,
    SetSubtitle: String.raw`\subtitle`,
    SetAuthor: String.raw`\author`,
    theTitle: String.raw`\@title`,
    theSubtitle: String.raw`\@subtitle`,
    theAuthor: String.raw`\@author`,
    'SetTrimSize mm': String.raw`\geometry{papersize={#1,#2}}`,
    'ChapterTitle om': String.raw`\chapter*{#2}\addcontentsline{toc}{chapter}{#2}`,
    'ChapterSubtitle om': String.raw`\begin{center}#2\end{center}`,
    'ChapterDeco om': String.raw`\begin{center}#2\end{center}`,
    'QuickChapter om': String.raw`\ChapterTitle{#2}`,
    'FirstLine m': String.raw`\noindent #1`,
    'decoglyph m': '❦',
    'smcp m': String.raw`\textsc{#1}`,
    'allsmcp m': String.raw`\textsc{\MakeLowercase{#1}}`,
    'dropcap om': String.raw`\lettrine{#2}{}`,
    'tocitem somm': String.raw`\par\noindent #2 #3\par`,
    'InlineImage som': String.raw`\includegraphics{#3}`,
    'FloatImage om': String.raw`\begin{center}\includegraphics{#2}\end{center}`,
    cleartorecto: String.raw`\cleardoublepage`,
    cleartoend: String.raw`\clearpage`,
  },
  load(parser) {
    parser.state.get(layout).paper ??= [5.5 * INCH, 8.5 * INCH];
    defineRegisters(parser, 'length', 'nbs', [0, 1.2, 0]);
    defineRegisters(parser, 'length', 'nfs', [0, 1, 0]);
  },
};

export const novelClass: DocumentClass = {
  type: 'book',
  packages: () => ['geometry', 'lettrine', 'fontspec', 'xifthen'],
  library,
};
