import { each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';

/** Packages that only lay out LaTeX's page, which in finl is the style's work. */
export const layoutPackages: readonly Library[] = [
  {
    name: 'fancyhdr',
    commands: ignored({
      '[] {}': 'fancyhf fancyhead fancyfoot lhead chead rhead lfoot cfoot rfoot',
      '{} [] {}': 'fancypagestyle',
    }),
    macros: String.raw`\newdimen\headwidth\def\headrulewidth{0pt}\def\footrulewidth{0pt}`,
  },
  {
    name: 'sectsty',
    commands: ignored({
      '{}': 'allsectionsfont partfont chapterfont sectionfont subsectionfont subsubsectionfont paragraphfont',
    }),
  },
  {
    name: 'setspace',
    commands: ignored({ '': 'singlespacing onehalfspacing doublespacing', '{}': 'setstretch' }),
    environments: { spacing: keepsBody('{}'), ...each('singlespace onehalfspace doublespace', keepsBody()) },
  },
];
