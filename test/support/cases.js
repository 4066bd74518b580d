// Reads the files in test/cases. docs/development.md describes their format.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('../cases/', import.meta.url);
const BODY_LINE = 20;

function filesOf(flags, lines) {
  const [isTex, type] = [flags.includes('tex'), flags.includes('article') ? 'article' : 'book'];
  const own = lines.filter((line) => line.startsWith('pre: ')).map((line) => line.slice(5));
  const ownClass = own.some((line) => line.startsWith('\\documentclass'));
  const preamble = [ownClass ? '%' : `\\${isTex ? 'documentclass' : 'DocumentType'}{${type}}`, '\\title{Case}', ...own];
  while (preamble.length < BODY_LINE - 2) preamble.push('%');
  const body = lines.filter((line) => !/^(pre: |--- |file \S+: )/.test(line));
  const files = {
    [isTex ? 'case.tex' : 'case.finl']: [...preamble, '\\begin{document}', ...body, '\\end{document}', ''].join('\n'),
  };
  for (const [, name, line] of lines.map((text) => /^file (\S+): (.*)/.exec(text)).filter(Boolean))
    files[name] = `${files[name] ?? ''}${line}\n`;
  return files;
}

/** Each case's files, the main one first, and its checks as `[line, kind, not, text]`. */
export const allCases = () =>
  readdirSync(FOLDER).flatMap((file) =>
    readFileSync(new URL(file, FOLDER), 'utf8')
      .split(/^=== /m)
      .slice(1)
      .map((text) => {
        const [head, ...lines] = text.trimEnd().split('\n');
        const [name, ...flags] = head.split(/\s+/);
        const checks = lines.map((line) => /^--- (\w+)(-not)?: (.*)/.exec(line)).filter(Boolean);
        return { file, name, files: filesOf(flags, lines), checks };
      }),
  );
