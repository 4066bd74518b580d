import type { Library } from './declaration.ts';

export const languages: Library = { name: 'languages' };
