import type { Library } from '../../../library/declaration.ts';
import { cleveref } from './cleveref.ts';
import { hyperref } from './hyperref.ts';
import { indexPackages } from './indexes.ts';
import { fancyref, prettyref } from './prefixed.ts';
import { bookmark, nameref, pageCounts, refcount, url, varioref, xurl } from './small-packages.ts';

export const referencesPackages: readonly Library[] = [
  hyperref,
  bookmark,
  url,
  xurl,
  nameref,
  cleveref,
  varioref,
  refcount,
  prettyref,
  fancyref,
  ...pageCounts,
  ...indexPackages,
];
