import { ignored, type Library } from '../../../library/declaration.ts';
import { bundledTokens } from '../../../parse/bundled.ts';
import { commaList, keyValues } from '../../../parse/key-value.ts';
import type { Parser } from '../../../parse/parser.ts';
import { dimensionOf, inPoints } from '../../../parse/quantities.ts';
import type { Token } from '../../../parse/token.ts';
import { LETTER, layout, paperNamed, type Sides } from '../../page-layout.ts';

/** For each key, the margins that its first value sets, and those that a second one does. */
const MARGINS = new Map<string, (keyof Sides)[][]>([
  [
    'margin',
    [
      ['inner', 'outer'],
      ['top', 'bottom'],
    ],
  ],
  ['hmargin', [['inner'], ['outer']]],
  ['vmargin', [['top'], ['bottom']]],
  ...['left', 'lmargin', 'inner'].map((key): [string, (keyof Sides)[][]] => [key, [['inner']]]),
  ...['right', 'rmargin', 'outer'].map((key): [string, (keyof Sides)[][]] => [key, [['outer']]]),
  ...['top', 'tmargin'].map((key): [string, (keyof Sides)[][]] => [key, [['top']]]),
  ...['bottom', 'bmargin'].map((key): [string, (keyof Sides)[][]] => [key, [['bottom']]]),
]);
/** The height of a running head or foot with the space beside it. */
const HEAD = 30;

function applyGeometry(parser: Parser, tokens: readonly Token[]): void {
  const page = parser.state.get(layout);
  const options = keyValues(parser, tokens);
  let binding = 0;
  for (const [key, value] of options) {
    const lengths = commaList(value).map((item) => inPoints(dimensionOf(parser, item)));
    const [first = 0, second = first] = lengths;
    const [width, height] = page.paper ?? LETTER;
    const on = parser.plainText(value) !== 'false';
    for (const [index, sides] of (MARGINS.get(key) ?? []).entries())
      for (const side of sides) page.margins[side] = index === 0 ? first : second;
    if (key === 'papersize') page.paper = [first, second];
    else if (key === 'paperwidth') page.paper = [first, height];
    else if (key === 'paperheight') page.paper = [width, first];
    else if (/^(text)?width$/.test(key)) page.textWidth = first;
    else if (/^(text)?height$/.test(key)) page.textHeight = first;
    else if (/^(total|body|text)$/.test(key)) [page.textWidth, page.textHeight] = [first, second];
    else if (key === 'scale') [page.textWidth, page.textHeight] = [first * width, second * height];
    else if (key === 'bindingoffset') binding = first;
    else if (key === 'landscape') page.landscape = on;
    else if (key === 'twoside') page.twoSided = on;
    else if (key === 'twocolumn') page.columns = on ? 2 : 1;
    else page.paper = paperNamed(key === 'paper' ? parser.plainText(value) : key) ?? page.paper;
  }
  const widen = (side: keyof Sides, by: number) => {
    if (page.margins[side] !== undefined) page.margins[side] += by;
  };
  widen('inner', binding);
  if (options.has('includehead') || options.has('includeheadfoot')) widen('top', HEAD);
  if (options.has('includefoot') || options.has('includeheadfoot')) widen('bottom', HEAD);
}

export const geometryPackages: readonly Library[] = [
  {
    name: 'geometry',
    notes: 'The paper and the margins carry over to print. \\newgeometry is ignored.',
    commands: {
      geometry: {
        signature: '{options:tokens}',
        read: (call, parser) => applyGeometry(parser, call.tokens('options')),
      },
      ...ignored({ '{}': 'newgeometry savegeometry loadgeometry', '': 'restoregeometry' }),
    },
    load: (parser, options) => applyGeometry(parser, bundledTokens(options.join(','))),
  },
  {
    name: 'fullpage',
    load: (parser, options) =>
      applyGeometry(parser, bundledTokens(options.includes('cm') ? 'margin=1.5cm' : 'margin=1in')),
  },
  { name: 'a4wide', load: (parser) => applyGeometry(parser, bundledTokens('a4paper,hmargin=1in')) },
  {
    name: 'parskip',
    load(parser) {
      parser.state.get(layout).spacedParagraphs = true;
    },
  },
];
