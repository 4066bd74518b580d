import type { Style } from '../style/schema.ts';
import { toPoints } from '../style/values.ts';

/** A size of type, and the box of one of its lines, in points. */
export interface Face {
  size: number;
  baseline: number;
  ascent: number;
  descent: number;
}

/** How far above its baseline the middle of a line of text seems to be, as a share of its size. */
const OPTICAL_MIDDLE = 0.28;
const MARK_LENGTH = 18;
const LEAST_MARK_GAP = 6;
/** Margins that leave less than this many points of text are given up. */
const LEAST_TEXT = 48;
/** A margin narrower than this many points takes no figures. */
export const NARROWEST_FOR_FIGURES = 90;

export function faceOf(size: number, baseline: number): Face {
  const ascent = baseline / 2 + OPTICAL_MIDDLE * size;
  return { size, baseline, ascent, descent: baseline - ascent };
}

/** The measures of the page, in points. */
export interface Sheet {
  /** Of the text. */
  width: number;
  height: number;
  top: number;
  inner: number;
  outer: number;
  gutter: number;
  /** The paper beyond the trimmed page. */
  slug: number;
  /** From the trimmed page to the crop marks. */
  markGap: number;
  /** The column of margin notes. */
  margin: { width: number; gap: number };
  /** How far what is wide reaches into the outer margin. It does so only where the page is designed around that margin. */
  reach: number;
  face: Face;
}

function margins(side: number, first: number, second: number): [number, number] {
  const share = Math.min(1, (side - LEAST_TEXT) / (first + second || 1));
  return [first * share, second * share];
}

export function sheetOf({ page, text, pdf }: Style): Sheet {
  const [inner, outer] = margins(page.size.width, page.margins.inner, page.margins.outer);
  const [top, bottom] = margins(page.size.height, page.margins.top, page.margins.bottom);
  const lines = Math.max(1, Math.floor((page.size.height - top - bottom) / text.baseline + 0.01));
  const markGap = Math.max(pdf.bleed, LEAST_MARK_GAP);
  const gap = Math.min(2 * text.size, outer / 8);
  const margin = { width: outer - gap - Math.max(14, outer / 5), gap };
  return {
    width: page.size.width - inner - outer,
    height: Math.min(lines * text.baseline, page.size.height - top),
    top,
    inner,
    outer,
    gutter: Math.min(toPoints(page.gutter, text), (page.size.width - inner - outer) / 2 / Math.max(2, page.columns)),
    slug: pdf.profile === 'screen' ? 0 : pdf.cropMarks ? markGap + MARK_LENGTH : pdf.bleed,
    markGap,
    margin,
    reach: margin.width >= NARROWEST_FOR_FIGURES && outer >= 2 * inner ? gap + margin.width : 0,
    face: faceOf(text.size, text.baseline),
  };
}

export const columnWidth = (width: number, gutter: number, count: number): number =>
  (width - (count - 1) * gutter) / count;
