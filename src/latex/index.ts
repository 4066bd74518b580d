import type { Library } from '../library/declaration.ts';
import { appearance } from './appearance.ts';
import { assignments } from './assignments.ts';
import { expansion } from './expansion.ts';
import { kernel } from './kernel.ts';
import { loading } from './loading.ts';

/** What finl's own definitions are written with. They load first, in every document. */
export const primitives: readonly Library[] = [assignments, expansion];

/** What a LaTeX manuscript has besides the built-in library. */
export const latex: readonly Library[] = [kernel, appearance, loading];
