import type { Heading } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import type { HeadingStyle, Variant } from '../style/schema.ts';
import { call, pt, sequence, string } from './code.ts';
import type { Job } from './job.ts';
import { apart, inLine, points, type Scope, withLook } from './scope.ts';

/** Deeper headings have no bookmark. */
const DEEPEST_BOOKMARK = 3;

export const variantOf = ({ variant }: { variant?: string }, { style }: Job): Variant =>
  (variant !== undefined && Object.hasOwn(style.variants, variant) && style.variants[variant]) || {};

export const headingStyle = (node: Heading, job: Job): HeadingStyle => ({
  ...job.style.headings[node.kind],
  ...variantOf(node, job),
});

export const opensPage = (node: Heading, job: Job): boolean =>
  !node.hidden && ['page', 'opening'].includes(headingStyle(node, job).display);

const numberOf = ({ name = '', number }: Heading, style: HeadingStyle): string =>
  number ? style.number.replace(/\{(name|number)\}/g, (_, field) => (field === 'name' ? name : number)).trim() : '';

/** Depths in the outline go up one at a time, whichever levels the author skips. */
function element(node: Heading, shown: string, { job }: Scope): string {
  const { outline } = job;
  while ((outline.at(-1) ?? Number.NEGATIVE_INFINITY) >= node.level) outline.pop();
  const bookmark = [node.number, plainText(node.short, 'print')].filter(Boolean).join(' ') || '—';
  return `head(${outline.push(node.level)},${string(bookmark)},${node.listed || node.level <= DEEPEST_BOOKMARK},${shown})`;
}

function marks(node: Heading, job: Job): string {
  const { label, mark } = job.spot();
  job.barrier = label;
  return sequence([mark, job.mark(node)]);
}

/** The start of the paragraph that a heading runs into. */
export function runInHeading(node: Heading, outer: Scope): string {
  const style = headingStyle(node, outer.job);
  const { scope, set } = withLook(inLine(style), outer);
  const number = numberOf(node, style);
  const title = sequence([marks(node, outer.job), number && `${string(number)}+h(0.6em)`, scope.inline(node.children)]);
  return `{${element(node, set(title), outer)};h(0.8em)}`;
}

/** The number and the title, and how far below their top the first baseline is. */
function lines(node: Heading, style: HeadingStyle, outer: Scope): { code: string; ascent: number; descent: number } {
  const { scope, set } = withLook({ align: 'start', ...style }, apart(outer));
  const number = numberOf(node, style);
  const numbered = withLook(style.numberLook ?? {}, scope);
  const title = scope.inline(node.children);
  const above = number && style.numberAbove;
  const hangs = number && !above && (style.align ?? 'start') === 'start';
  const label = `${withLook(inLine(style.numberLook ?? {}), scope).set(`[#${string(number)}]`)}+h(0.8em)`;
  const text = above
    ? `{block(below:${pt(0.45 * scope.face.baseline)},${numbered.set(`par(${string(number)})`)});par(${title})}`
    : hangs
      ? `context par(hanging-indent:measure(${label}).width,${label}+${title})`
      : `par(${sequence([number && label, title])})`;
  const rule = style.rule && 'block(above:0.3em,line(length:100%,stroke:rules.light))';
  const shown = `block(width:100%,${set(`{set text(hyphenate:false);${sequence([marks(node, outer.job), text, rule])}}`)})`;
  const { ascent } = (above ? numbered.scope : scope).face;
  return { code: element(node, shown, outer), ascent, descent: scope.face.descent };
}

/** The heading at the top of the page that it opens. */
export function openingHeading(node: Heading, scope: Scope, across: boolean): string {
  const style = headingStyle(node, scope.job);
  const { code, ascent, descent } = lines(node, style, scope);
  const top = Math.max(0, Math.min(scope.job.sheet.height / 2, points(style.before, scope) - ascent));
  const below = pt(Math.max(0, points(style.after, scope) - descent - scope.face.ascent));
  const body = `block(width:100%,inset:(top:${pt(top)}),${code})`;
  if (across) return call('across', { grid: scope.grid }, pt(scope.width), below, body);
  return scope.grid ? `snap(${pt(scope.width)},0pt,${below},${body})` : `block(below:${below},${body})`;
}

export function heading(node: Heading, scope: Scope, followsHeading = false): string {
  if (node.hidden) return element(node, scope.job.mark(node) || '[]', scope);
  const style = headingStyle(node, scope.job);
  const { code, ascent, descent } = lines(node, style, scope);
  const above = followsHeading ? 0 : Math.max(0, points(style.before, scope) - scope.face.descent - ascent);
  const below = Math.max(0, points(style.after, scope) - descent - scope.face.ascent);
  if (scope.grid) return call('snap', { sticky: true }, pt(scope.width), pt(above), pt(below), code);
  return call('block', { above: pt(above), below: pt(below), sticky: true, breakable: false }, code);
}
