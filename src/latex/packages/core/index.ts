import type { Library } from '../../../library/declaration.ts';
import { conveniences } from './conveniences.ts';
import { countingPackages } from './counting.ts';
import { symbolPackages } from './dingbats.ts';
import { exercisePackages } from './exercises.ts';
import { filePackages } from './files.ts';
import { geometryPackages } from './geometry.ts';
import { hevea } from './hevea.ts';
import { kernelExtras } from './kernel-extras.ts';
import { layoutPackages } from './layout.ts';
import { lettrine } from './lettrine.ts';
import { logoPackages } from './logos.ts';
import { multicol } from './multicol.ts';
import { notePackages } from './notes.ts';
import { pgfPackages } from './pgf.ts';
import { programmingPackages } from './programming.ts';
import { scrextend } from './scrextend.ts';
import { structurePackages } from './structure.ts';
import { typographyPackages } from './typography.ts';
import { versePackages } from './verse.ts';

export const corePackages: readonly Library[] = [
  ...programmingPackages,
  ...filePackages,
  ...geometryPackages,
  ...layoutPackages,
  ...structurePackages,
  ...notePackages,
  ...versePackages,
  ...typographyPackages,
  ...countingPackages,
  ...logoPackages,
  ...symbolPackages,
  scrextend,
  ...kernelExtras,
  ...pgfPackages,
  ...exercisePackages,
  ...conveniences,
  hevea,
  lettrine,
  multicol,
];
