import type { Image } from '../document/tree.ts';
import { array, call, optionalString, pt, string } from './code.ts';
import { apart, lengthIn, type Scope } from './scope.ts';

/** The most of the page's height that a picture takes, which leaves room for a caption. */
const TALLEST = 0.86;
/** A picture that is reduced by less than this is not worth a warning. */
const UNNOTICED = 0.95;
const LEAST_SIDE = 0.1;

function askedSize(node: Image, natural: { width: number; height: number }, scope: Scope): [number, number] {
  const [width, height] = [node.width, node.height].map((side) => side && Math.abs(lengthIn(side, scope)));
  const factors = [width && width / natural.width, height && height / natural.height].flatMap((factor) => factor || []);
  const factor = factors.length > 0 ? Math.min(...factors) : Math.abs(node.scale ?? 1);
  return [Math.max(LEAST_SIDE, natural.width * factor), Math.max(LEAST_SIDE, natural.height * factor)];
}

export function image(node: Image, scope: Scope): string {
  const { job, face } = scope;
  const picture = job.damaged.has(node) ? undefined : job.book.pictures.get(node.path ?? '');
  const [width, height] = askedSize(node, picture ?? { width: 12 * face.size, height: 4 * face.size }, scope);
  const turn = ((node.angle ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.abs(Math.cos(turn)), Math.abs(Math.sin(turn))];
  const [across, down] = [width * cos + height * sin, width * sin + height * cos];
  const fit = Math.min(1, (scope.width - 0.01) / across, (TALLEST * job.sheet.height) / down);
  if (picture && fit < UNNOTICED) job.tooWide(node, 'picture', 'it is scaled down');

  const size = [pt(width * fit), pt(height * fit)];
  const labels = node.labels?.map(({ x, y, anchorX, anchorY, angle = 0, children }) =>
    array([...[x, y, anchorX, anchorY, angle].map(String), apart(scope).inline(children)]),
  );
  const alt = optionalString(node.alt ?? (job.style.pdf.accessible ? node.name : undefined));
  const upright = picture
    ? call('picture', { alt, labels: labels && array(labels) }, string(`/${picture.fileName}`), ...size)
    : call('missing-picture', {}, ...size, string(node.name));
  const shown = node.angle ? `box(rotate(${-node.angle}deg,reflow:true,${upright}))` : upright;
  if (!scope.grid) return shown;
  const { baseline, ascent } = job.sheet.face;
  const room = ascent + Math.max(0, Math.ceil((down * fit - ascent) / baseline)) * baseline - down * fit;
  return `box(inset:(top:${pt(room)}),${shown})`;
}
