// Parses one file and prints the seconds that the parse itself took: node parse.mjs finl|unified-latex FILE
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';

const [parser, file, result] = process.argv.slice(2);

async function prepare() {
  if (parser === 'unified-latex') {
    const { parse } = await import('@unified-latex/unified-latex-util-parse');
    return () => parse(readFileSync(file, 'utf8'));
  }
  const [{ Reading }, { diskReader }] = await Promise.all([
    import('../lib/src/read.js'),
    import('../lib/src/source/disk.js'),
  ]);
  return () => new Reading(basename(file), { reader: diskReader(dirname(file)) }).parse();
}

const parse = await prepare();
const start = performance.now();
parse();
writeFileSync(result, `${(performance.now() - start) / 1000}\n`, { flag: 'a' });
