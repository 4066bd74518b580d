// A process that takes documents through the whole pipeline, and says what went wrong that should not.
import { join } from 'node:path';
import { EXTENSIONS, writeEditions } from '../../src/book/editions.ts';
import { loadBook } from '../../src/book/load.ts';
import { buildSite } from '../../src/site/site.ts';
import { epubFaults } from '../support/epubcheck.js';

async function faultOf({ root, main, style }) {
  const book = await loadBook(join(root, main), { root, style: style && join(root, style), safe: true });
  const misplaced = book.diagnostics.all.find(({ line, column }) => !(line >= 1 && column >= 1));
  if (misplaced) return `A diagnostic has no place: ${misplaced.ruleId}`;
  if (book.diagnostics.failed) return undefined;
  const editions = await writeEditions(book, new Set(Object.keys(EXTENSIONS)));
  await buildSite(editions.screenBook, { base: '/' });
  const internal = book.diagnostics.all.find(({ ruleId }) => /internal|layout-failed/.test(ruleId));
  return internal?.message ?? (await epubFaults(editions.files.get('epub')))[0]?.replace(/ \S+:/, '');
}

process.on('message', async (trial) => {
  process.send({
    fault: await faultOf(trial).catch((error) =>
      String(error.stack ?? error)
        .split('\n')
        .slice(0, 2)
        .join(' '),
    ),
  });
});
