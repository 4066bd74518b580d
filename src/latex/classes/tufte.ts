import { division } from '../../library/boxes.ts';
import { each, ignored, keepsText, type Library } from '../../library/declaration.ts';
import { fontCommand, fontSwitch } from '../../library/fonts.ts';
import { marginNote, noteCommand } from '../../library/notes.ts';
import { INCH, layout } from '../page-layout.ts';
import { named } from './document-class.ts';

const library: Library = {
  name: 'Tufte classes',
  commands: {
    sidenote: noteCommand('margin', '[value:tokens] [] {text}'),
    footnote: noteCommand('margin', '[value:tokens] [] {text}'),
    marginnote: marginNote('[] {text}'),
    smallcaps: fontCommand({ shape: 'small-caps' }),
    justifying: fontSwitch({ align: 'justify' }),
    RaggedRight: fontSwitch({ align: 'left' }),
    ...each('allcapsspacing smallcapsspacing', keepsText('{text}')),
    ...ignored({
      '{}': 'setfloatalignment setsidenotefont setcaptionfont setmarginnotefont setcitationfont',
      '': 'forcerectofloat forceversofloat',
    }),
  },
  environments: { fullwidth: division({ wide: true }) },
  definitions: {
    'newthought m': String.raw`\par\bigskip\noindent\textsc{#1}`,
    'allcaps m': String.raw`\MakeUppercase{#1}`,
    thanklesstitle: String.raw`\@title`,
    thanklessauthor: String.raw`\@author`,
    thanklesspublisher: String.raw`\@publisher`,
    plaintitle: String.raw`\@title`,
    plainauthor: String.raw`\@author`,
    plainpublisher: String.raw`\@publisher`,
    maketitlepage: String.raw`\maketitle`,
    // A third argument moves the caption up or down in the margin.
    'finl@caption oom': String.raw`\@ifempty{#1}{\finl@plaincaption}{\finl@plaincaption[{#1}]}{#3}`,
  },
  macros: String.raw`\let\finl@plaincaption\caption\def\caption{\@ifstar{\finl@plaincaption*}\finl@caption}
    \setcounter{secnumdepth}{-1}\setcounter{tocdepth}{0}`,
  load(parser, options) {
    const page = parser.state.get(layout);
    page.margins = { top: INCH, bottom: 1.25 * INCH, inner: INCH, outer: 3.1 * INCH };
    page.typeSize ??= 10;
    page.twoSided = options.includes('symmetric');
    if (!options.includes('nobib')) parser.execute(String.raw`\let\cite\finl@notecite`);
  },
};

const PACKAGES =
  'xcolor hyperref geometry ragged2e setspace titlesec titletoc fancyhdr multicol changepage placeins xifthen paralist';
const packages = (options: readonly string[]) =>
  (options.includes('nobib') ? PACKAGES : `${PACKAGES} natbib bibentry`).split(' ');

export const tufteClasses = [
  ...named('tufte-book', { type: 'book', packages, library }),
  ...named('tufte-handout', { type: 'article', packages, library }),
];
