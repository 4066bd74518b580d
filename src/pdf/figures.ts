import type { Caption, Figure } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';
import { array, call, pt, sequence, string } from './code.ts';
import { linesAtMost } from './estimates.ts';
import { inMargin, intoMargin, reachOf } from './notes.ts';
import { apart, inLine, points, type Scope, withLook } from './scope.ts';
import { NARROWEST_FOR_FIGURES } from './sheet.ts';

/** A float that takes less than this share of a page need not be measured. */
const SMALL = 0.8;

/** `leads` says that what it describes comes after it. */
export function caption(node: Caption, outer: Scope, leads = false): string {
  const { job } = outer;
  const style = job.style.captions;
  const { scope, set } = withLook(inLine(style), apart(outer));
  const separator = node.label.endsWith(')') ? ' ' : node.children.length > 0 ? style.separator : '';
  const label = node.label && withLook(inLine(style.label), scope).set(string(node.label + separator));
  const text = `par(${sequence([job.mark(node), label, scope.inline(node.children)])})`;
  const { align } = style;
  const shown = set(
    align
      ? withLook({ align }, scope).set(text)
      : `align(center,block(align(start,{set par(justify:${job.style.text.justify && outer.width > 20 * scope.face.size});${text}})))`,
  );
  const gap = pt(0.6 * outer.face.baseline);
  if (outer.grid) return call('snap', { sticky: leads }, pt(outer.width), gap, gap, shown);
  return call('block', { width: '100%', spacing: gap, sticky: leads }, shown);
}

export const figureBody = (node: Figure, width: number, scope: Scope): string =>
  sequence([scope.job.mark(node), { ...apart(scope, width), centresPictures: true }.blocks(node.children)]);

export function figure(node: Figure, scope: Scope): string {
  const { job } = scope;
  const gap = pt(points(job.style.floats.gap, scope));
  const name = job.name();
  const places = node.placement.filter((place) => place !== 'margin');
  if (node.placement[0] === 'margin' && job.sheet.margin.width >= NARROWEST_FOR_FIGURES && scope.floats) {
    const inText = job.remarking(() => `box(width:100%,${figureBody(node, scope.width, scope)})`);
    const blocks = [{ ...node, placement: ['here'] } satisfies Figure];
    return `block(spacing:0pt,sticky:true,{set text(top-edge:0pt,bottom-edge:0pt);${inMargin(blocks, inText, scope)}})`;
  }
  const spans = !!node.wide && !!scope.floats && scope.floats.page > scope.floats.column;
  const bodyIn = (width: number) =>
    node.wide && reachOf(scope) > 0
      ? intoMargin(scope, (wider) => figureBody(node, wider.width, scope))
      : figureBody(node, width, scope);
  const stays = !spans && (node.wrap || places.every((place) => place === 'here'));
  if (!scope.floats || (stays && node.placement[0] !== 'margin')) {
    const body = bodyIn(scope.width);
    // Only what can break across pages is let to.
    const divisible =
      findAll(node, 'codeBlock').length + findAll(node, 'table').length + findAll(node, 'list').length > 0;
    return call(
      'set-off',
      { grid: scope.grid, most: divisible ? undefined : 1 },
      string(name),
      pt(scope.width),
      gap,
      gap,
      body,
    );
  }
  const width = spans ? scope.floats.page : scope.floats.column;
  const allowed = spans ? places.filter((place) => place !== 'here') : places;
  const choices = allowed.length > 0 ? allowed : ['top', 'bottom'];
  const small = (!scope.grid && linesAtMost(node) * scope.face.baseline < SMALL * job.sheet.height) || undefined;
  const settings = { small, barrier: job.barrier, wide: spans || undefined, grid: scope.grid || undefined };
  job.checks.push({ kind: 'float', name, series: node.kind, here: choices[0] === 'here' });
  if (choices[0] !== 'top') job.barrier = `<${name}>`;
  const body = sequence([job.about(node), bodyIn(width)]);
  return call('float', settings, string(name), pt(width), gap, array(choices.map(string)), body);
}
