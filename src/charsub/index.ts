export { bundledTable } from './bundled.ts';
export { Substituter } from './substituter.ts';
export { type Entry, parseTable, TableError } from './table.ts';
