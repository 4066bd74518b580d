import { declare, type Library } from '../library/declaration.ts';
import type { Parser } from '../parse/parser.ts';
import { getRegister, inPoints } from '../parse/quantities.ts';
import { Slot } from '../parse/scope.ts';
import { defineConditional } from './assignments.ts';

/** What the class and packages say about the page. It reaches the style as hints. Lengths are in TeX's points. */

export type Sides = Partial<Record<'top' | 'bottom' | 'inner' | 'outer', number>>;

export interface PageLayout {
  paper?: readonly [width: number, height: number];
  landscape?: boolean;
  margins: Sides;
  textWidth?: number;
  textHeight?: number;
  typeSize?: number;
  twoSided?: boolean;
  openOn?: 'recto' | 'any';
  columns?: number;
  titlePage?: boolean;
  equationAlign?: 'left';
  equationNumbers?: 'left' | 'right';
  /** Paragraphs are parted by space, and not indented. */
  spacedParagraphs?: boolean;
}

export const layout = new Slot<PageLayout>(() => ({ margins: {} }));

export const INCH = 72.27;
const MM = INCH / 25.4;
const PAPERS = new Map<string, readonly [number, number]>([
  ['a3', [297 * MM, 420 * MM]],
  ['a4', [210 * MM, 297 * MM]],
  ['a5', [148 * MM, 210 * MM]],
  ['a6', [105 * MM, 148 * MM]],
  ['b4', [250 * MM, 353 * MM]],
  ['b5', [176 * MM, 250 * MM]],
  ['b6', [125 * MM, 176 * MM]],
  ['letter', [8.5 * INCH, 11 * INCH]],
  ['legal', [8.5 * INCH, 14 * INCH]],
  ['executive', [7.25 * INCH, 10.5 * INCH]],
  ['statement', [5.5 * INCH, 8.5 * INCH]],
  ['ebook', [6 * INCH, 9 * INCH]],
  ['royalvo', [6.25 * INCH, 10 * INCH]],
  ['demyvo', [5.625 * INCH, 8.75 * INCH]],
  ['crownvo', [5 * INCH, 7.5 * INCH]],
]);
export const LETTER = [8.5 * INCH, 11 * INCH] as const;
/** A line of about seventy characters. */
const EMS_PER_LINE = 33;
const USUAL_TYPE_SIZE = 11;
const BASELINE = 1.23;
const NARROWEST_MARGIN = 0.35 * INCH;
/** Margins that leave less of the page than this have been misread. */
const SMALLEST_BLOCK = 0.35;

export const paperNamed = (name: string) => PAPERS.get(name.toLowerCase().replace(/paper$/, ''));

const EQUATION_FLAGS = new Map<string, Partial<PageLayout>>([
  ['fleqn', { equationAlign: 'left' }],
  ['leqno', { equationNumbers: 'left' }],
  ['reqno', { equationNumbers: 'right' }],
]);

/** The options that amsmath shares with the classes. */
export function applyEquationOptions(parser: Parser, options: readonly string[]): void {
  for (const option of options) Object.assign(parser.state.get(layout), EQUATION_FLAGS.get(option));
}

const FLAGS = new Map<string, Partial<PageLayout>>([
  ...EQUATION_FLAGS,
  ['landscape', { landscape: true }],
  ['twoside', { twoSided: true }],
  ['oneside', { twoSided: false }],
  ['twoside=false', { twoSided: false }],
  ['openright', { openOn: 'recto' }],
  ['openany', { openOn: 'any' }],
  ['open=right', { openOn: 'recto' }],
  ['open=any', { openOn: 'any' }],
  ['twocolumn', { columns: 2 }],
  ['onecolumn', { columns: 1 }],
  ['titlepage', { titlePage: true }],
  ['notitlepage', { titlePage: false }],
  ['titlepage=false', { titlePage: false }],
]);

export function applyClassOptions(parser: Parser, options: readonly string[]): void {
  const page = parser.state.get(layout);
  for (const option of options) {
    Object.assign(page, FLAGS.get(option.replace(/=(true|on|yes)$/, '')));
    page.paper = (/paper|^ebook$/.test(option) && paperNamed(option.replace(/^paper=/, ''))) || page.paper;
    const size = Number(/^(?:fontsize=)?([\d.]+)pt$/.exec(option)?.[1]);
    if (size >= 6 && size <= 24) page.typeSize = size;
    if (/^parskip(?!=(false|off|no|never))/.test(option)) page.spacedParagraphs = true;
  }
  if (page.twoSided !== undefined) defineConditional(parser, '@twoside', page.twoSided);
  if (page.columns) defineConditional(parser, '@twocolumn', page.columns > 1);
}

/** The two margins across one direction of the page, from whichever of them and the text's extent are known. */
function marginsAcross(page: number, usual: number, text?: number, first?: number, second?: number): [number, number] {
  const room = page - (text ?? usual);
  const one = first ?? (second === undefined ? room / 2 : text === undefined ? second : room - second);
  const other = second ?? (text === undefined ? one : room - one);
  const fits = one >= 0 && other >= 0 && page - one - other >= SMALLEST_BLOCK * page;
  if (!fits) return [(page - usual) / 2, (page - usual) / 2];
  return [Math.max(one, NARROWEST_MARGIN), Math.max(other, NARROWEST_MARGIN)];
}

const written = (points: number) => `${Number(((points * 72) / INCH).toFixed(2))}pt`;

function pageHints(page: PageLayout): Record<string, unknown> {
  const { margins, textWidth, textHeight, columns = 1 } = page;
  const hints = { twoSided: page.twoSided, openOn: page.openOn, columns: page.columns };
  const measured = Object.keys(margins).length > 0 || textWidth !== undefined || columns > 1 || page.landscape;
  const paper = page.paper ?? (measured ? LETTER : undefined);
  if (!paper || paper.some((side) => !(side >= 2 * INCH && side <= 50 * INCH))) return hints;
  const [width, height] = page.landscape ? [Math.max(...paper), Math.min(...paper)] : paper;
  const usualWidth = Math.min(0.8 * width, columns * EMS_PER_LINE * (page.typeSize ?? USUAL_TYPE_SIZE));
  const [inner, outer] = marginsAcross(width, usualWidth, textWidth, margins.inner, margins.outer);
  const [top, bottom] = marginsAcross(height, 0.78 * height, textHeight, margins.top, margins.bottom);
  return {
    ...hints,
    size: `${written(width)} x ${written(height)}`,
    margins: { top: written(top), bottom: written(bottom), inner: written(inner), outer: written(outer) },
  };
}

function textHints(parser: Parser, { typeSize, spacedParagraphs }: PageLayout): Record<string, unknown> {
  const stretch = Number(parser.plainText(parser.tokenize(String.raw`\baselinestretch`)));
  const spread = stretch > 1.1 && stretch <= 2.5 ? stretch : 1;
  const size = typeSize ?? (spread > 1 ? USUAL_TYPE_SIZE : undefined);
  const indent = inPoints(getRegister(parser, 'parindent'));
  const spaced = spacedParagraphs || inPoints(getRegister(parser, 'parskip')) >= 3;
  return {
    size: size && `${size}pt`,
    baseline: size && `${Number((size * BASELINE * spread).toFixed(1))}pt`,
    // With neither an indent nor a gap, paragraphs could not be told apart.
    paragraphs: spaced || indent === 0 ? '1.5 lines' : undefined,
    indent: spacedParagraphs || indent === 0 ? '0pt' : undefined,
  };
}

const defined = (hints: Record<string, unknown>) =>
  Object.fromEntries(Object.entries(hints).filter(([, value]) => value !== undefined));

export const pageLayout: Library = {
  name: 'page layout',
  texOnly: true,
  commands: {
    'finl@page': declare({
      read(_, parser) {
        const page = parser.state.get(layout);
        const groups = {
          page: pageHints(page),
          text: textHints(parser, page),
          title: { page: page.titlePage },
          equations: { align: page.equationAlign, numbers: page.equationNumbers },
        };
        const filled = Object.entries(groups).map(([name, hints]) => [name, defined(hints)] as const);
        return Object.fromEntries(filled.filter(([, hints]) => Object.keys(hints).length > 0));
      },
      build({ facts }, { metadata }) {
        const hints = metadata.styleHints ?? {};
        for (const [name, group] of Object.entries(facts)) hints[name] = { ...hints[name], ...group };
        if (Object.keys(hints).length > 0) metadata.styleHints = hints;
        return undefined;
      },
    }),
  },
};
