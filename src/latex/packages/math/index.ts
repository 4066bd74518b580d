import type { Library } from '../../../library/declaration.ts';

export const mathPackages: readonly Library[] = [];
