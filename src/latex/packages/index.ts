import type { Library } from '../../library/declaration.ts';
import { contentPackages } from './content/index.ts';
import { corePackages } from './core/index.ts';
import { mathPackages } from './math/index.ts';
import { referencesPackages } from './references/index.ts';
import { scholarlyPackages } from './scholarly/index.ts';

const all = [...corePackages, ...contentPackages, ...referencesPackages, ...mathPackages, ...scholarlyPackages];

/** The LaTeX packages that finl has its own version of, by name. */
export const packages: ReadonlyMap<string, Library> = new Map(all.map((library) => [library.name, library]));
