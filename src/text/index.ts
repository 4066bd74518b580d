export type { Book } from '../book/book.ts';
export { type LoadOptions, loadBook } from '../book/load.ts';
export { type TextOptions, writeText } from './write.ts';
