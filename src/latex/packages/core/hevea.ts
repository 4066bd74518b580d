import { each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';

/** Every edition follows the branch that LaTeX prints. */
export const hevea: Library = {
  name: 'hevea',
  commands: ignored({
    '{}': 'cutname htmlhead htmlfoot htmlprefix loadcssfile',
    '[] {}': 'imgsrc cutdef',
    '{} {}': 'newstyle',
    '{} {} {}': 'setlinkstext toplinks',
    '': 'cutend',
  }),
  environments: {
    ...each('latexonly toimage verblatex', keepsBody()),
    ...each('htmlonly rawhtml', { body: 'verbatim', build: () => undefined }),
  },
  macros: String.raw`\newif\ifhevea\def\hevea{HeVeA}\def\hacha{HaChA}\def\ahref#1#2{#2}\def\aname#1#2{#2}\def\ahrefloc#1#2{#2}\let\ahrefurl\url`,
};
