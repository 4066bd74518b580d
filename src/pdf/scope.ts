import type { Block, Inline, Length, NodeOf } from '../document/tree.ts';
import type { Look } from '../style/schema.ts';
import { type Distance, toPoints } from '../style/values.ts';
import { color, type Named, pt, string, styled } from './code.ts';
import type { Job } from './job.ts';
import { type Face, faceOf } from './sheet.ts';

/** What stands at the start of the first paragraph of some blocks: an item's label, a theorem's head. */
export interface Lead {
  code: string;
  /** What to set instead if the blocks do not begin with a paragraph. */
  alone?: string;
}

/** Where a node stands. Handlers turn nodes into calls of the functions in `templates/typst`. */
export interface Scope {
  job: Job;
  /** The width of a line, in points. */
  width: number;
  face: Face;
  /** The widths that a float can have. There are none inside a box, a list or a note, where nothing floats. */
  floats?: { column: number; page: number };
  /** Whether all that is set here must take whole lines. */
  grid: boolean;
  /** The room between paragraphs, and whether they are indented. */
  paragraphs: { gap: number; indented: boolean };
  /** Inside a figure, where pictures are centred unless the author has aligned them. */
  centresPictures?: boolean;
  /** Inside blocks that the author has aligned. */
  aligned?: boolean;
  /** Inside columns that share their page with other text. */
  inColumns?: boolean;
  /** Inside blocks that reach into the margin. */
  wide?: boolean;
  /** Whether the first paragraph here follows another. */
  continues?: boolean;
  /** Inside a figure, a box, a cell or a note. */
  apart?: boolean;
  /** Inside a cell that is as wide as its content. */
  shrinks?: boolean;
  verse?: boolean;
  typewriter?: boolean;
  /** Inside an odd number of emphases, each of which turns italics on or off. */
  emphasised?: boolean;
  strong?: boolean;
  /** How many margin notes are around this place. */
  marginNotes?: number;
  lists: number;
  depth: number;
  inline(nodes: readonly Inline[]): string;
  blocks(nodes: readonly Block[], lead?: Lead): string;
}

export type Handlers<Types extends (Inline | Block)['type']> = {
  [Type in Types]: (node: NodeOf<Type>, scope: Scope) => string;
};

/** However deeply blocks are indented, a line keeps this many ems. */
const NARROWEST = 6;
/** Room of less than this share of a line is given up on the grid, and more takes a whole line. */
const ROUNDING = 0.3;
/** Large type is set more tightly than text. */
const DISPLAY_LEADING = 1.18;

export const points = (distance: Distance, { job }: Scope): number => toPoints(distance, job.style.text);

export const lengthIn = ({ value, unit }: Length, scope: Scope): number =>
  value * { pt: 1, em: scope.face.size, '%': scope.width / 100 }[unit];

/** As much of `indent` as the line can spare. */
export const spared = (indent: number, { width, face }: Scope): number =>
  Math.min(indent, Math.max(0, width - NARROWEST * face.size));

/** A scope for content that is laid out apart from the flow of the page. */
export const apart = (scope: Scope, width = scope.width): Scope => ({
  ...scope,
  width,
  floats: undefined,
  apart: true,
  verse: false,
  grid: false,
  paragraphs: { ...scope.paragraphs, indented: false },
});

export function rounded(room: number, { grid, job }: Scope): number {
  const { baseline } = job.sheet.face;
  return grid ? Math.ceil(room / baseline - ROUNDING) * baseline : room;
}

/** The room above and below a block of `inner` type, from the style's distances between baselines. */
export function roomAround(spacing: { before: Distance; after: Distance }, inner: Face, scope: Scope): Named {
  const room = (gap: number) => pt(Math.max(scope.paragraphs.gap, rounded(gap, scope)));
  return {
    above: room(points(spacing.before, scope) - scope.face.descent - inner.ascent),
    below: room(points(spacing.after, scope) - inner.descent - scope.face.ascent),
  };
}

/** On the grid a line of any size takes whole lines of the body text, and shares its last baseline with them. */
export function faceFor(size: number, scope: Scope, baseline?: number): Face {
  const body = scope.job.sheet.face;
  if (scope.grid) {
    const whole = Math.max(1, Math.ceil(size / body.baseline - 0.2)) * body.baseline;
    return { size, baseline: whole, ascent: whole - body.descent, descent: body.descent };
  }
  const usual = body.baseline / body.size;
  const natural = size > body.size ? Math.max(body.baseline, size * Math.min(usual, DISPLAY_LEADING)) : size * usual;
  return faceOf(size, baseline ?? natural);
}

export const faceSettings = ({ size, ascent, descent }: Face): Named => ({
  size: pt(size),
  'top-edge': pt(ascent),
  'bottom-edge': pt(-descent),
});

export const aligned = (align: string | undefined, body: string): string =>
  align === undefined
    ? body
    : `{set align(${align === 'justify' ? 'start' : align});set par(justify:${align === 'justify'});${body}}`;

/** The scope inside text with this look, and the means to set code in it. */
export function withLook(look: Look, outer: Scope): { scope: Scope; set(body: string): string } {
  const baseline = look.baseline && points(look.baseline, outer);
  const size = look.size ? Math.max(1, points(look.size, outer)) : outer.face.size;
  const face = look.size || baseline ? faceFor(size, outer, baseline) : undefined;
  const text = {
    ...(face && faceSettings(face)),
    font: look.font && `fonts.at(${string(look.font)})`,
    weight: look.weight && string(look.weight),
    style: look.shape && (look.shape === 'italic' ? '"italic"' : '"normal"'),
    tracking: look.tracking === undefined ? undefined : `${look.tracking}em`,
    fill: color(look.color),
  };
  const letters = look.shape === 'small-caps' ? 'smallcaps' : look.shape === 'capitals' ? 'upper' : undefined;
  return {
    scope: { ...outer, face: face ?? outer.face },
    set: (body) => styled({ text }, aligned(look.align, letters ? `${letters}(${body})` : body)),
  };
}

/** What a look changes within a line. */
export const inLine = ({ align: _align, ...look }: Look): Look => look;
