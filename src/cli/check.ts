import { loadBook } from '../book/load.ts';
import { listUndescribed } from '../images/descriptions.ts';
import { listPagePhrases } from './page-phrases.ts';
import { conclude } from './report.ts';
import { parseCommand, READING_OPTIONS } from './usage.ts';

export default async function check(args: string[]): Promise<number> {
  const { file, values } = parseCommand(args, { ...READING_OPTIONS, 'page-phrases': { type: 'boolean' } });
  const book = await loadBook(file, values);
  const listing = values['page-phrases'] ? listPagePhrases(book.document) : listUndescribed(book.document);
  if (listing) console.log(listing);
  else if (book.diagnostics.all.length === 0) console.log(`${file}: nothing to report`);
  return conclude(book, values);
}
