import type { Library } from '../../../library/declaration.ts';

export const scholarlyPackages: readonly Library[] = [];
