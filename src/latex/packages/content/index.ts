import type { Library } from '../../../library/declaration.ts';
import { algorithm2e } from './algorithm2e.ts';
import { algorithmPackages } from './algorithms.ts';
import { captionPackages } from './caption.ts';
import { fancyvrb, fvextra } from './fancyvrb.ts';
import { floatPackages } from './floats.ts';
import { framePackages } from './frames.ts';
import { graphicsPackages } from './graphics.ts';
import { listings } from './listings.ts';
import { minted } from './minted.ts';
import { pdfpages } from './pdfpages.ts';
import { shortvrb } from './shortvrb.ts';
import { tablePackages } from './tables.ts';
import { tabularray } from './tabularray.ts';
import { tcolorbox } from './tcolorbox.ts';
import { tikzPackages } from './tikz.ts';
import { verbatimPackages } from './verbatim.ts';

export const contentPackages: readonly Library[] = [
  ...[listings, minted, fancyvrb, fvextra, shortvrb, ...verbatimPackages],
  ...[...algorithmPackages, algorithm2e],
  ...[...tablePackages, tabularray],
  ...[...floatPackages, ...graphicsPackages, pdfpages, ...captionPackages, ...tikzPackages],
  ...[...framePackages, tcolorbox],
];
