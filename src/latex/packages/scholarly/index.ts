import type { Library } from '../../../library/declaration.ts';
import { acro, acronym } from './acronym.ts';
import { amsrefs } from './amsrefs.ts';
import { babel, polyglossia, singleLanguagePackages } from './babel.ts';
import { biblatex, biblatexChicago } from './biblatex.ts';
import { arabxetex, bidi, xepersian } from './bidi.ts';
import { cjkPackages } from './cjk.ts';
import { csquotes } from './csquotes.ts';
import { editionPackages } from './editions.ts';
import { encodingPackages } from './encodings.ts';
import { glossaries, glossariesExtra } from './glossaries.ts';
import { listPackages } from './list-packages.ts';
import { bibtexPackages } from './natbib.ts';
import { nomencl } from './nomencl.ts';

export const scholarlyPackages: readonly Library[] = [
  babel,
  polyglossia,
  ...singleLanguagePackages,
  csquotes,
  bidi,
  arabxetex,
  xepersian,
  ...encodingPackages,
  ...cjkPackages,
  ...bibtexPackages,
  biblatex,
  biblatexChicago,
  ...listPackages,
  acronym,
  acro,
  glossaries,
  glossariesExtra,
  nomencl,
  amsrefs,
  ...editionPackages,
];
