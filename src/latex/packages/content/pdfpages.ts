import { lineRanges } from '../../../library/code-source.ts';
import { declare, ignored, type Library } from '../../../library/declaration.ts';
import { readImage } from '../../../library/graphics.ts';
import { Options } from '../../../library/options.ts';
import type { Parser } from '../../../parse/parser.ts';

const MAX_PAGES = 2000;

/** Counts the pages that a PDF lists in the open. Those in compressed streams cannot be seen. */
function pageCount(parser: Parser, path: string): number {
  if (typeof parser.files.reader.stat(path) !== 'number') return 0;
  const text = new TextDecoder('latin1').decode(parser.files.reader.read(path));
  return text.match(/\/Type\s*\/Page\b/g)?.length ?? 0;
}

/** A range may run backwards. An end that is not a number is the last page, and a start that is left out the first. */
function pagesIn(ranges: ReturnType<typeof lineRanges>, count: number): number[] {
  const pages: number[] = [];
  for (const [start = 1, end] of ranges) {
    const from = typeof start === 'number' ? start : Math.max(1, count);
    const to = typeof end === 'number' ? end : Math.max(from, count);
    for (let step = 0; step <= Math.abs(to - from) && pages.length < MAX_PAGES; step++)
      pages.push(to < from ? from - step : from + step);
  }
  return pages;
}

export const pdfpages: Library = {
  name: 'pdfpages',
  notes:
    'Each page becomes a picture on a page of its own. An open range needs a PDF whose page list is not compressed.',
  commands: {
    includepdf: declare({
      signature: '[options:tokens] {file:tokens}',
      read(call, parser) {
        const { name, path } = readImage(call, parser);
        const ranges = lineRanges(new Options(parser, call.tokens('options')).text('pages') || '1');
        const open = ranges.some(([from, to]) => typeof from === 'string' || typeof to !== 'number');
        const count = open && path !== undefined ? pageCount(parser, path) : 1;
        if (count === 0) {
          const message = `Cannot count the pages of ${name}; one is shown`;
          parser.diagnostics.warn('argument-invalid', message, call.place, 'Give the last page too, as in pages=1-5.');
        }
        const pages = pagesIn(ranges, count);
        parser.budget.spend(pages.length, call.token);
        return { name, path, pages };
      },
      build: ({ facts: { pages, ...file }, position }) => [
        { type: 'pageBreak', to: 'page' },
        ...pages.flatMap((page) => [
          { ...file, type: 'image', page, width: { value: 100, unit: '%' }, position } as const,
          { type: 'pageBreak', to: 'page' } as const,
        ]),
      ],
    }),
    ...ignored({ '{}': 'includepdfset' }),
  },
};
