import { loadBook } from '../book/load.ts';
import { conclude } from './report.ts';
import { parseCommand, READING_OPTIONS } from './usage.ts';

export default async function check(args: string[]): Promise<number> {
  const { file, values } = parseCommand(args, READING_OPTIONS);
  const book = await loadBook(file, values);
  if (book.diagnostics.all.length === 0) console.log(`${file}: nothing to report`);
  return conclude(book, values);
}
