import type { Library } from '../../../library/declaration.ts';
import { caption } from './caption.ts';
import { fancyvrb, fvextra } from './fancyvrb.ts';
import { listings } from './listings.ts';
import { minted } from './minted.ts';
import { shortvrb } from './shortvrb.ts';
import { tikzPackages } from './tikz.ts';
import { verbatimPackages } from './verbatim.ts';

export const contentPackages: readonly Library[] = [
  ...[listings, minted, fancyvrb, fvextra, shortvrb, ...verbatimPackages],
  caption,
  ...tikzPackages,
];
