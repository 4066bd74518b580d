import type { Image, ImageLabel, Inline } from '../document/tree.ts';
import { findAll, plainText, quotable } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken } from '../parse/token.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { flatten, isBlank, trimmed } from '../resolve/flow.ts';
import { declare, each, keepsText, type Library } from './declaration.ts';
import { labelTurn } from './graphics.ts';
import { addShape, canvas, lineWidths, type Point, pointOf, shapes } from './picture-shapes.ts';
import { checkCopies } from './repetition.ts';

/** LaTeX's `picture`: its lines become an image, and its text stays text, set over that image. */

type Placement = Omit<ImageLabel, 'children'>;

const placement = new Slot<Placement | undefined>(() => undefined);
/** What is put in the picture being built, at places in points. */
const placed = new Slot<ImageLabel[] | undefined>(() => undefined);
/** Drawing programs export an image in a picture of no size, and its labels in a second picture. */
const underlay = new Slot<{ image?: Image }>(() => ({}));
const MAX_COPIES = 10_000;
/** Lines on the very edge need room for their width. */
const MARGIN = 2;

const moved = ([x, y]: Point, [across, up]: Point): Point => [x + across, y + up];

const put = declare({
  signature: '(at:tokens) {text}',
  read(call, parser) {
    const outer = parser.state.get(canvas);
    const [x, y] = moved(outer?.origin ?? [0, 0], pointOf(call, parser, 'at'));
    const facts: Placement = { x, y, anchorX: 0, anchorY: 0 };
    parser.state.set(canvas, { shapes: outer?.shapes ?? [], origin: [x, y] });
    parser.state.set(placement, facts);
    parser.state.set(labelTurn, facts);
    return facts;
  },
  build(call, builder) {
    const children = trimmed(flatten(call.content('text')));
    const labels = builder.state.get(placed);
    if (!labels) return children;
    if (!children.every(isBlank)) labels.push({ ...call.facts, children });
    return undefined;
  },
});

/** `\makebox(w,h)[tl]{…}` says which point of the text goes where. */
const box = (name: string) =>
  declare({
    signature: `${name === 'dashbox' ? '{} ' : ''}(size:tokens)? [position:tokens] [] {text}`,
    read(call, parser) {
      const label = parser.state.get(placement);
      if (!label || !call.has('size')) return;
      const [width, height] = pointOf(call, parser, 'size');
      const letters = call.text('position');
      label.anchorX = letters.includes('l') ? 0 : letters.includes('r') ? 1 : 0.5;
      label.anchorY = letters.includes('b') ? 0 : letters.includes('t') ? 1 : 0.5;
      label.x += label.anchorX * width;
      label.y += label.anchorY * height;
      const dashes = name === 'dashbox' ? ' stroke-dasharray="2"' : '';
      if (name !== 'makebox') addShape(parser, `<path d="M0,0H${width}V${height}H0Z"${dashes}/>`);
    },
    build: (call) => call.content('text'),
  });

const INSIDE = { ...shapes, ...each('makebox framebox dashbox', box) };

/** Gives the commands of a picture their meanings until the group ends. */
export function beginCanvas(parser: Parser, lines: string[], origin: Point): void {
  parser.state.set(canvas, { shapes: lines, origin });
  for (const name of Object.keys(INSIDE)) parser.meanings.set(name, parser.original(`picture ${name}`));
}

function readPicture(call: RawCall, parser: Parser) {
  const outer = parser.state.get(canvas);
  const [left, bottom] = pointOf(call, parser, 'offset');
  const lines = outer?.shapes ?? [];
  beginCanvas(parser, lines, moved(outer?.origin ?? [0, 0], [-left, -bottom]));
  return { size: pointOf(call, parser, 'size'), lines: outer ? [] : lines, nested: outer !== undefined };
}

/** What the body puts, and what it holds besides. */
export function placedIn(call: Call, builder: Builder): { labels: ImageLabel[]; loose: Inline[] } {
  const labels: ImageLabel[] = [];
  const loose = trimmed(flatten(builder.within(placed, labels, () => call.content('body'))));
  return { labels, loose };
}

/** Sets labels over an image. Those that hold what a label cannot, such as a reference, come back to stand after it. */
export function withLabels(image: Image, labels: readonly ImageLabel[], [width, height]: Point): Inline[] {
  const after: Inline[] = [];
  image.labels = labels.flatMap((label) => {
    const whole = { type: 'paragraph' as const, children: label.children };
    if ((['image', 'reference', 'pageReference', 'note'] as const).some((type) => findAll(whole, type).length > 0)) {
      after.push({ type: 'lineBreak' }, ...label.children);
      return [];
    }
    const children = label.children.flatMap((node) => (node.type === 'lineBreak' ? node : quotable([node])));
    return plainText(children) ? { ...label, x: label.x / width, y: label.y / height, children } : [];
  });
  return after;
}

function buildPicture(call: Call<ReturnType<typeof readPicture>>, builder: Builder): Inline[] {
  const { size, lines, nested } = call.facts;
  if (nested) return flatten(call.content('body'));
  const { labels, loose } = placedIn(call, builder);
  const waiting = builder.state.get(underlay);
  const before = waiting.image;
  waiting.image = undefined;
  if (!(size[0] > 0 && size[1] > 0)) {
    const all = [...loose, ...labels.flatMap((label) => label.children)];
    waiting.image = all.find((node) => node.type === 'image');
    return all;
  }
  if (before && before.position?.file === call.position?.file && lines.length === 0)
    return [...withLabels(before, labels, size), ...loose];
  const ground = labels.find(({ children }) => children.length === 1 && children[0]?.type === 'image');
  const [picture] = ground?.children ?? [];
  if (picture?.type === 'image' && lines.length === 0) {
    const others = labels.filter((label) => label !== ground);
    return [picture, ...withLabels(picture, others, size), ...loose];
  }
  const [width, height] = moved(size, [2 * MARGIN, 2 * MARGIN]);
  const source = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}"><g transform="translate(${MARGIN},${height - MARGIN}) scale(1,-1)">${lines.join('')}</g></svg>`;
  const image: Image = { type: 'image', name: 'picture', drawing: { language: 'svg', source, preamble: '' } };
  const inset = labels.map((label) => ({ ...label, x: label.x + MARGIN, y: label.y + MARGIN }));
  return [image, ...withLabels(image, inset, [width, height]), ...loose];
}

export const picture: Library = {
  name: 'picture environment',
  texOnly: true,
  commands: {
    ...Object.fromEntries(Object.entries(INSIDE).map(([name, declaration]) => [`picture ${name}`, declaration])),
    ...lineWidths,
    shortstack: keepsText('[] {text}'),
    'finl@put': put,
    multiput: {
      signature: '(at:tokens) (step:tokens) {count:tokens} {text:tokens}',
      expand(call, parser) {
        const [[x, y], [across, up]] = [pointOf(call, parser, 'at'), pointOf(call, parser, 'step')];
        const count = Math.min(MAX_COPIES, call.integer('count'));
        checkCopies(parser, count, call.tokens('text'), call.token);
        return Array.from({ length: count }, (_, copy) => {
          const at = makeToken(
            'text',
            `${(x + copy * across).toFixed(3)}pt,${(y + copy * up).toFixed(3)}pt`,
            call.token,
          );
          return parser.tokenize(String.raw`{\finl@put(#1){#2}}`, [at], call.tokens('text'));
        }).flat();
      },
    },
    put: {
      signature: '(at:tokens) {text:tokens}',
      expand: (call, parser) =>
        parser.tokenize(String.raw`{\finl@put(#1){#2}}`, call.tokens('at'), call.tokens('text')),
    },
  },
  environments: {
    picture: declare({ signature: '(size:tokens) (offset:tokens)?', read: readPicture, build: buildPicture }),
  },
};
