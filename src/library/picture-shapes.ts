import type { Parser } from '../parse/parser.ts';
import { dimensionOf, getRegister, inPoints } from '../parse/quantities.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { splitAt, type Token } from '../parse/token.ts';
import { toHex } from './color-values.ts';
import { colorNamed } from './colors.ts';
import { type Declaration, each, fromTable } from './declaration.ts';

/** The lines of LaTeX's `picture`, as SVG in points with y upwards. */

export type Point = readonly [x: number, y: number];

/** The picture being read, and the point at which things are being put. */
export const canvas = new Slot<{ shapes: string[]; origin: Point } | undefined>(() => undefined);
const THIN = 0.4;
const thickness = new Slot(() => THIN);

/** A number of `\unitlength`s, or a length, in points. */
export function distance(parser: Parser, tokens: readonly Token[]): number {
  const number = Number(parser.plainText(tokens));
  const unit = inPoints(getRegister(parser, 'unitlength')) || 1;
  const points = Number.isNaN(number) ? inPoints(dimensionOf(parser, tokens)) : number * unit;
  return Number.isFinite(points) ? Math.round(points * 1000) / 1000 : 0;
}

export function pointOf(call: RawCall, parser: Parser, name: string): Point {
  const [x = [], y = []] = splitAt(call.tokens(name), ',');
  return [distance(parser, x), distance(parser, y)];
}

export function addShape(parser: Parser, shape: string, filled = false): void {
  const { shapes, origin } = parser.state.get(canvas) ?? {};
  const color = toHex(colorNamed(parser, '.') ?? []);
  const look = `stroke="${color}" stroke-width="${parser.state.get(thickness)}" fill="${filled ? color : 'none'}"`;
  shapes?.push(`<g transform="translate(${origin})" ${look}>${shape}</g>`);
}

function drawLine(call: RawCall, parser: Parser, arrow: boolean): void {
  const [run, rise] = pointOf(call, parser, 'slope');
  // The length is measured across, unless the line is upright.
  const times = distance(parser, call.tokens('length')) / (Math.abs(run) || Math.abs(rise) || 1);
  const end = [run * times, rise * times];
  addShape(parser, `<path d="M0,0L${end}"/>`);
  const turn = (Math.atan2(rise, run) * 180) / Math.PI;
  if (arrow) addShape(parser, `<path transform="translate(${end}) rotate(${turn})" d="M0,0L-4,1.3V-1.3Z"/>`, true);
}

const OVAL_RADIUS = 20;

/** Each quarter is drawn unless the letters name the other side. */
function ovalPath([width, height]: Point, part: string): string {
  const radius = Math.min(OVAL_RADIUS, width / 2, height / 2);
  const quarter = (x: number, y: number) => {
    if (part.includes(x > 0 ? 'l' : 'r') || part.includes(y > 0 ? 'b' : 't')) return '';
    const [side, top] = [(x * width) / 2, (y * height) / 2];
    return `M${side},0V${top - y * radius}A${radius},${radius} 0 0 ${x * y > 0 ? 1 : 0} ${side - x * radius},${top}H0`;
  };
  return quarter(1, 1) + quarter(-1, 1) + quarter(-1, -1) + quarter(1, -1);
}

/** These have their meaning only inside a picture. */
export const shapes: Record<string, Declaration> = {
  ...fromTable({ line: false, vector: true }, (arrow) => ({
    signature: '(slope:tokens) {length:tokens}',
    read: (call, parser) => drawLine(call, parser, arrow),
  })),
  circle: {
    signature: '*star {size:tokens}',
    read: (call, parser) =>
      addShape(parser, `<circle r="${Math.abs(distance(parser, call.tokens('size'))) / 2}"/>`, call.has('star')),
  },
  oval: {
    signature: '[] (size:tokens) [part:tokens]',
    read: (call, parser) =>
      addShape(parser, `<path d="${ovalPath(pointOf(call, parser, 'size'), call.text('part'))}"/>`),
  },
  ...each('qbezier bezier', (name) => ({
    signature: `${name === 'bezier' ? '{}' : '[]'} (a:tokens) (b:tokens) (c:tokens)`,
    read(call, parser) {
      const [from, control, to] = ['a', 'b', 'c'].map((point) => pointOf(call, parser, point));
      addShape(parser, `<path d="M${from}Q${control} ${to}"/>`);
    },
  })),
  Line: {
    signature: '(a:tokens) (b:tokens)',
    read: (call, parser) =>
      addShape(parser, `<path d="M${pointOf(call, parser, 'a')}L${pointOf(call, parser, 'b')}"/>`),
  },
};

export const lineWidths: Record<string, Declaration> = {
  ...fromTable({ thinlines: THIN, thicklines: 2 * THIN }, (points) => ({
    read: (_, parser) => parser.state.set(thickness, points),
  })),
  linethickness: {
    signature: '{width:tokens}',
    read: (call, parser) => parser.state.set(thickness, Math.abs(inPoints(dimensionOf(parser, call.tokens('width'))))),
  },
};
