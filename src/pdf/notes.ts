import type { Block, Note } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import type { Look } from '../style/schema.ts';
import { call, NOTHING, pt, sequence, string } from './code.ts';
import { apart, type Lead, type Scope, withLook } from './scope.ts';
import { columnWidth } from './sheet.ts';

/** A margin narrower than this many ems of its type takes no notes. */
const NARROWEST_MARGIN = 5;
/** A note that would be taller than this share of the page goes to its foot. */
const TALLEST_IN_MARGIN = 0.6;
/** A margin note is written twice, so each one inside another doubles the work. Deeper ones go to the foot. */
const DEEPEST_IN_MARGIN = 2;
const PLAIN: Look = { font: 'text', weight: 'regular', shape: 'upright', tracking: 0, color: '#000000' };

function noteBody(blocks: readonly Block[], look: Look, width: number, scope: Scope, lead?: Lead) {
  const from = { ...apart(scope, width), face: scope.job.sheet.face, paragraphs: { gap: 0, indented: true } };
  const inner = withLook({ ...PLAIN, ...look }, { ...from, typewriter: false, shrinks: false, lists: 0 });
  return {
    face: inner.scope.face,
    code: inner.set(`{set par(spacing:0pt,leading:0pt);${inner.scope.blocks(blocks, lead)}}`),
  };
}

/** Blocks in the margin beside this place. They are `otherwise` if it is too full. */
export function inMargin(blocks: readonly Block[], otherwise: string, scope: Scope, number?: string): string {
  const { job } = scope;
  const mark = number ? `note-mark(${string(number)})` : NOTHING;
  const lead = number ? { code: `${mark}+h(0.2em)` } : undefined;
  const { face, code } = noteBody(blocks, job.style.marginNotes, job.sheet.margin.width, scope, lead);
  return call('margin-note', {}, String(job.marginNotes++), pt(face.ascent), mark, code, otherwise);
}

/** How far a wide block that stands here can reach into the margin. */
export const reachOf = ({ floats, job }: Scope): number => (floats?.column === job.sheet.width ? job.sheet.reach : 0);

/** Blocks across the text and the margin beside it. Margin notes keep clear of them. */
export function intoMargin(scope: Scope, write: (wider: Scope) => string): string {
  const reach = reachOf(scope);
  const { job } = scope;
  const bodyIn = (width: number) => write({ ...scope, width, floats: undefined, wide: true });
  const body = bodyIn(scope.width + reach);
  const otherwise = job.style.page.twoSided ? job.remarking(() => bodyIn(scope.width)) : undefined;
  return call('into-margin', { otherwise }, string(job.name()), pt(scope.width), pt(reach), body);
}

function atFoot(node: Note, scope: Scope): string {
  const { job } = scope;
  const number = node.number ?? (node.placement === 'margin' ? '*' : '');
  const lead = { code: sequence([job.mark(node), number && `note-mark(${string(number)})+h(0.25em)`]) };
  const width = columnWidth(job.sheet.width, job.sheet.gutter, job.style.page.columns);
  const { code } = noteBody(node.children, job.style.footnotes, width, scope, lead);
  return call('foot-note', {}, string(job.name()), string(number), code);
}

export function note(node: Note, outer: Scope): string {
  const { marginNotes = 0 } = outer;
  if (node.placement === 'foot' || marginNotes >= DEEPEST_IN_MARGIN) return atFoot(node, outer);
  const scope = { ...outer, marginNotes: marginNotes + 1 };
  const { job } = scope;
  const { face } = withLook(job.style.marginNotes, apart(scope)).scope;
  const { width } = job.sheet.margin;
  const height = ((plainText(node.children, 'print').length * face.size) / 2 / width) * face.baseline;
  if (width < NARROWEST_MARGIN * face.size || height > TALLEST_IN_MARGIN * job.sheet.height) return atFoot(node, scope);
  // Only one of the two is shown, and either may be, so each has the marks.
  const mark = job.mark(node);
  const otherwise = job.remarking(() => atFoot(node, scope));
  return sequence([mark, inMargin(node.children, otherwise, scope, node.number)]);
}
