import type { Division, Theorem } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';
import type { Variant } from '../style/schema.ts';
import type { Distance } from '../style/values.ts';
import { call, pt, sequence, string, styled } from './code.ts';
import { variantOf } from './headings.ts';
import { languageSettings } from './language.ts';
import { framing } from './listings.ts';
import { intoMargin, reachOf } from './notes.ts';
import { aligned, type Lead, lengthIn, points, roomAround, rounded, type Scope, spared, withLook } from './scope.ts';
import { columnWidth } from './sheet.ts';

const lines = (value: number): Distance => ({ value, unit: 'lines' });
const SPACED = { before: lines(1.6), after: lines(1.6) };
const TIGHT = { before: lines(1), after: lines(1) };
/** However many are asked for, a column is at least this many ems wide. */
const NARROWEST_COLUMN = 4;

/** A block with room around it, and perhaps an indent, a tint or a frame. */
function setOff(look: Variant, sides: 'both' | 'start', outer: Scope, write: (scope: Scope) => string): string {
  const { scope, set } = withLook(look, outer);
  const { inset, settings } = framing(look.background, look.border, outer);
  const count = sides === 'both' ? 2 : 1;
  const indent = look.indent ? spared(count * points(look.indent, outer), outer) / count : 0;
  const body = set(write({ ...scope, width: outer.width - count * indent - 2 * inset, floats: undefined }));
  const width = outer.shrinks ? undefined : '100%';
  const framed = inset ? call('block', { width, ...settings }, body) : body;
  const side = sides === 'both' ? 'x' : outer.job.book.document.metadata.direction === 'rtl' ? 'right' : 'left';
  const room = roomAround({ ...(inset ? SPACED : TIGHT), ...look }, scope.face, outer);
  return call('block', { width, ...room, inset: indent ? `(${side}:${pt(indent)})` : undefined }, framed);
}

/** The scope inside columns, and the means to arrange code in them. `total` is its height in one column, if known. */
export function inColumns(asked: number, outer: Scope) {
  const { job, width, face } = outer;
  const most = Math.floor((width + job.sheet.gutter) / (NARROWEST_COLUMN * face.size + job.sheet.gutter));
  const count = Math.max(1, Math.min(Math.floor(asked), most));
  const scope = { ...outer, width: columnWidth(width, job.sheet.gutter, count), floats: undefined, inColumns: true };
  const arrange = (body: string, level: boolean, total?: string) => {
    if (!level || !job.style.page.balance) return `columns(${count},${body})`;
    const name = job.name();
    job.checks.push({ kind: 'columns', name, count, line: face.baseline });
    return `context ${call('balanced', { total }, string(name), String(count), pt(width), pt(job.sheet.gutter), pt(face.baseline), body)}`;
  };
  return { scope, arrange };
}

function lookOf(node: Division, scope: Scope): Variant | undefined {
  const { style } = scope.job;
  const own = {
    ...(node.indent && { indent: { value: Math.max(0, lengthIn(node.indent, scope)), unit: 'pt' as const } }),
    ...(node.background && { background: node.background }),
    ...(node.border && { border: node.border }),
    ...variantOf(node, scope.job),
  };
  switch (node.role) {
    case 'quote':
    case 'quotation':
      return { ...style.quotes, ...own };
    case 'verse':
      return { ...style.quotes, align: 'start', ...own };
    case 'abstract':
      return { ...style.abstract, ...own };
    case 'epigraph':
      return { ...style.epigraphs, ...own };
    case 'attribution':
      return { align: 'end', before: lines(1.25), ...own };
    case 'dedication':
      return { ...SPACED, align: 'center', shape: 'italic', ...own };
    case 'frame':
      return { ...(!node.background && { border: '#000000' }), ...own };
    case 'frameTitle':
      return { weight: 'bold', after: lines(1.25), ...own };
    default:
      return Object.keys(own).length > 0 ? { ...(node.spaced && SPACED), ...own } : undefined;
  }
}

/** What a division changes in its text, with no block of its own. */
function restyled(node: Division, outer: Scope, lead?: Lead): string {
  const sized = withLook(node.size ? { size: { value: node.size, unit: 'em' } } : {}, outer);
  const stanzas = node.role === 'quote' || node.role === 'verse';
  const gap = stanzas
    ? Math.max(outer.paragraphs.gap, rounded(sized.scope.face.baseline / 2, outer))
    : outer.paragraphs.gap;
  const indented = outer.paragraphs.indented && !stanzas && (node.align ?? 'justify') === 'justify';
  const verse = !node.align && (outer.verse || node.role === 'verse');
  const placed = node.align && { aligned: node.align !== 'justify', centresPictures: false };
  const scope = { ...sized.scope, ...placed, verse, paragraphs: { gap, indented } };
  const rules = {
    text: node.language ? languageSettings(node.language) : {},
    par: { spacing: stanzas ? pt(gap) : undefined },
  };
  return styled(rules, sized.set(aligned(node.align, scope.blocks(node.children, lead))));
}

/** Whether its paragraphs go on from those before it. */
export const isTransparent = (node: Division): boolean =>
  !(
    node.role ||
    node.spaced ||
    node.columns ||
    node.indent ||
    node.background ||
    node.border ||
    node.variant ||
    node.wide
  );

/** A plain frame around a table is no wider than the table. */
const hugs = ({ role, background, border, children }: Division) =>
  role === 'frame' && !background && !border && children.length === 1 && children[0]?.type === 'table';

export function division(node: Division, outer: Scope, lead?: Lead): string {
  const { job } = outer;
  if (node.wide && reachOf(outer) > 0)
    return intoMargin(outer, (wider) => division({ ...node, wide: undefined }, wider));
  if (node.columns === 1 && outer.floats && outer.floats.page > outer.floats.column) {
    const body = division({ ...node, columns: undefined }, { ...outer, width: outer.floats.page, floats: undefined });
    return call('across', { grid: outer.grid }, pt(outer.floats.page), pt(outer.face.baseline), body);
  }
  if (node.columns && node.columns > 1) {
    const { scope, arrange } = inColumns(node.columns, outer);
    const body = division({ ...node, columns: undefined }, scope);
    const level = findAll(node, 'pageBreak').length === 0;
    return call('block', { width: '100%', ...roomAround(SPACED, outer.face, outer) }, arrange(body, level));
  }
  const look = lookOf(node, outer);
  if (look) {
    const sides = node.role && node.role !== 'epigraph' ? 'both' : 'start';
    const shown = setOff(look, sides, hugs(node) && !outer.grid ? { ...outer, shrinks: true } : outer, (scope) =>
      sequence([job.mark(node), restyled(node, scope)]),
    );
    return node.role === 'frameTitle'
      ? `block(sticky:true,below:${pt(rounded(0.3 * outer.face.baseline, outer))},${shown})`
      : shown;
  }
  if (!node.spaced || outer.shrinks) return restyled(node, outer, lead);
  const room = roomAround(SPACED, outer.face, outer);
  // Room that fills the page does so only outside a block.
  if (node.children.some((child) => child.type === 'verticalSpace' && !child.height))
    return `{v(${room.above},weak:true);${restyled(node, outer)};v(${room.below},weak:true)}`;
  return call('block', { width: '100%', ...room }, restyled(node, { ...outer, floats: undefined }));
}

export function theorem(node: Theorem, outer: Scope): string {
  const { job } = outer;
  const [head, ...blocks] = node.children;
  const shape = node.style === 'plain' ? 'italic' : 'upright';
  return setOff({ ...job.style.theorems, shape, ...variantOf(node, job) }, 'both', outer, (scope) => {
    const quiet = node.style === 'remark' || node.style === 'proof';
    const title = call(
      'text',
      { style: quiet ? '"italic"' : '"normal"', weight: quiet ? 400 : 700 },
      scope.inline(head.children),
    );
    return scope.blocks(blocks, { code: sequence([job.mark(node), job.mark(head), title, 'h(0.55em)']) });
  });
}
