import type { Library } from '../../../library/declaration.ts';
import { filePackages } from './files.ts';
import { geometryPackages } from './geometry.ts';
import { hevea } from './hevea.ts';
import { layoutPackages } from './layout.ts';
import { lettrine } from './lettrine.ts';
import { multicol } from './multicol.ts';
import { programmingPackages } from './programming.ts';

export const corePackages: readonly Library[] = [
  ...programmingPackages,
  ...geometryPackages,
  hevea,
  lettrine,
  multicol,
  ...filePackages,
  ...layoutPackages,
];
