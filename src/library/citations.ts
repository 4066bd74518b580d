import type { Library } from './declaration.ts';

export const citations: Library = { name: 'citations' };
