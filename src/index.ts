export type * from './document/tree.ts';
export type * from './parse/syntax.ts';
export { finlParse, finlRehype, finlResolve, type ParseOptions } from './plugins.ts';
export type { ReadOptions } from './read.ts';
export type { Diagnostic } from './source/diagnostics.ts';
export type { FileReader } from './source/files.ts';
