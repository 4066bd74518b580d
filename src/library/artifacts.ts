import type { Library } from './declaration.ts';

export const artifacts: Library = { name: 'artifacts' };
