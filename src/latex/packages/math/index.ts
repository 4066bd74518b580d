import type { Library } from '../../../library/declaration.ts';
import { amsmath, braket, builtInPackages, centernot, gensymb, slashed, stackrel, units } from './amsmath.ts';
import { cases, empheq } from './braced-rows.ts';
import { breqn } from './breqn.ts';
import { ieeeTranTools } from './ieee-arrays.ts';
import { mathtools } from './mathtools.ts';
import { physics } from './physics.ts';
import { bussproofs, ebproof, mathpartir, proofPackage } from './proof-trees.ts';
import { siunitx } from './siunitx.ts';
import { ntheorem, theoremPackage, thmRestate, thmtools } from './theorem-tools.ts';
import { xy, xypic } from './xy.ts';

export const mathPackages: readonly Library[] = [
  ...builtInPackages,
  ...[amsmath, mathtools, breqn, empheq, cases, ieeeTranTools],
  ...[braket, centernot, slashed, stackrel, gensymb, physics, siunitx, units],
  ...[thmtools, thmRestate, ntheorem, theoremPackage],
  ...[bussproofs, ebproof, proofPackage, mathpartir, xy, xypic],
];
