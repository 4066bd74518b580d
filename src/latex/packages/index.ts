import type { Library } from '../../library/declaration.ts';
import { caption } from './caption.ts';
import { etoolbox } from './etoolbox.ts';
import { hevea } from './hevea.ts';
import { hyperref } from './hyperref.ts';
import { layoutPackages } from './layout.ts';
import { lettrine } from './lettrine.ts';
import { multicol } from './multicol.ts';

const all: readonly Library[] = [caption, etoolbox, hevea, hyperref, lettrine, multicol, ...layoutPackages];

/** The LaTeX packages that finl has its own version of, by name. */
export const packages: ReadonlyMap<string, Library> = new Map(all.map((library) => [library.name, library]));
