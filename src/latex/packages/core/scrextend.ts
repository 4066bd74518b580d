import { each, ignored, type Library } from '../../../library/declaration.ts';
import { inset } from './typography.ts';
import { epigraphCommand } from './verse.ts';

/** `\cleardoubleoddemptypage` and its kin, apart from `\cleardoublepage` itself. */
const clearings = ['', 'odd', 'even'].flatMap((side) =>
  ['', 'empty', 'plain', 'standard']
    .filter((style) => side || style)
    .map((style) => [
      `cleardouble${side}${style}page`,
      side === 'even' ? String.raw`\clearpage` : String.raw`\cleardoublepage`,
    ]),
);

/** What KOMA-Script lends to other classes too. */
export const scrextend: Library = {
  name: 'scrextend',
  commands: {
    dictum: epigraphCommand('[source] {text}'),
    ...ignored({
      '{} {}': 'setkomafont addtokomafont KOMAoption',
      '[] {} {}': 'newkomafont',
      '{}': 'usekomafont usesizeofkomafont deffootnotemark',
      '[] {} {} {}': 'deffootnote',
      '[] {}': 'changefontsizes setfootnoterule',
    }),
  },
  environments: each('addmargin addmargin*', inset('[left:length] {both:length}')),
  definitions: {
    'labeling om': String.raw`\description`,
    endlabeling: String.raw`\enddescription`,
    'ifthispageodd mm': '#1',
    'Ifthispageodd mm': '#1',
    ...Object.fromEntries(clearings),
  },
};
