import type { Image } from '../document/tree.ts';
import type { Parser } from '../parse/parser.ts';
import { dimensionOf, inPoints } from '../parse/quantities.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { splitAt, stringify, type Token, unbrace } from '../parse/token.ts';
import type { Call } from '../resolve/call.ts';
import { type Content, isBlank } from '../resolve/flow.ts';
import { type Declaration, declare, ignored, type Library } from './declaration.ts';
import { Options } from './options.ts';

const imageFolders = new Slot<readonly string[]>(() => []);
/** The turn of the label that a `picture` is placing, which `\rotatebox` adds to. */
export const labelTurn = new Slot<{ angle?: number } | undefined>(() => undefined);

const IMAGE_SUFFIXES = [
  '',
  '.svg',
  '.pdf',
  '.png',
  '.jpg',
  '.jpeg',
  '.gif',
  '.webp',
  '.PDF',
  '.PNG',
  '.JPG',
  '.JPEG',
  '-eps-converted-to.pdf',
];

type Transform = Pick<Image, 'width' | 'height' | 'scale' | 'angle'>;

/** The sizes that graphicx's and adjustbox's options ask for. */
export function transformOf(options: Options): Transform {
  const [width, height] = [options.length('width'), options.length('height') ?? options.length('totalheight')];
  return { width, height, scale: options.number('scale') || undefined, angle: options.number('angle') || undefined };
}

/** `trim=1 2 3 4`, in big points unless a unit is given. Without `clip`, LaTeX still shows what is trimmed. */
function trimOf(options: Options, clips: boolean): Image['trim'] {
  const { parser } = options;
  const spaced = (options.tokens('trim') ?? []).map(
    (token): Token => (token.kind === 'space' ? { ...token, kind: 'text', text: ' ' } : token),
  );
  const parts = splitAt(spaced, ' ').filter((part) => part.length > 0);
  const [left = 0, bottom = 0, right = 0, top = 0] = parts.map((part) =>
    Math.max(0, inPoints(dimensionOf(parser, unbrace(part)))),
  );
  return clips && parts.length === 4 ? { left, bottom, right, top } : undefined;
}

/** From the arguments `file` and `options`. It attaches `alt`. */
export function readImage(call: RawCall, parser: Parser): Omit<Image, 'type'> {
  const options = new Options(parser, call.tokens('options'));
  const name = call.text('file').replaceAll('"', '');
  const alt = options.values.get('alt');
  if (alt) call.attach('alt', alt);
  // An EPS figure usually has a twin in a format that can be shown.
  const search = { suffixes: IMAGE_SUFFIXES, folders: parser.state.get(imageFolders) };
  const stem = name.replace(/\.e?ps$/i, '');
  const twin = stem !== name && parser.files.find(stem, call.place, { ...search, optional: true });
  return {
    name,
    path: twin || parser.files.find(name, call.place, search),
    ...transformOf(options),
    page: options.integer('page') || undefined,
    trim: trimOf(options, options.flag('clip') || call.has('star')),
  };
}

export const buildImage = (call: Call<Omit<Image, 'type'>>): Image => ({
  ...call.facts,
  type: 'image',
  alt: call.has('alt') ? call.text('alt') : undefined,
});

/** Scales or turns content that is one picture. Text and tables keep their size, and the editions fit them. */
export function transformed(content: Content[], { width, height, scale, angle }: Transform): Content[] {
  const [image, ...others] = content.filter((node) => !isBlank(node));
  if (image?.type !== 'image' || others.length > 0) return content;
  if (width || height) Object.assign(image, { width, height, scale: undefined });
  else if (scale && (image.width || image.height)) {
    for (const side of ['width', 'height'] as const) {
      const length = image[side];
      image[side] = length && { ...length, value: length.value * scale };
    }
  } else if (scale) image.scale = (image.scale ?? 1) * scale;
  if (angle) image.angle = (image.angle ?? 0) + angle;
  return content;
}

export const transforming = (signature: string, read: (call: RawCall, parser: Parser) => Transform): Declaration =>
  declare({
    signature,
    read,
    build: (call) => transformed(call.content(call.has('text') ? 'text' : 'body'), call.facts),
  });

/** Nothing for zero, or for what is no finite number. */
const amount = (value: number) => (Number.isFinite(value) && value) || undefined;

export function turnOf(call: RawCall, parser: Parser): Transform {
  const angle = amount(Number.parseFloat(call.text('angle')));
  const label = parser.state.get(labelTurn);
  if (label && angle) label.angle = (label.angle ?? 0) + angle;
  return { angle };
}

const sideOf = (call: RawCall, name: string) => {
  const length = /!|\\(width|height|totalheight)\b/.test(stringify(call.tokens(name))) ? undefined : call.length(name);
  return length && length.value > 0 ? length : undefined;
};

export const graphics: Library = {
  name: 'graphics commands',
  commands: {
    includegraphics: declare({
      signature: '*star [options:tokens] [] {file:tokens}',
      read: readImage,
      build: buildImage,
    }),
    graphicspath: {
      signature: '{folders:tokens}',
      read(call, parser) {
        const written = stringify(unbrace(parser.expandAll(call.tokens('folders'))));
        const folders = written.split(/[{},]+/).map((folder) => folder.trim());
        parser.state.set(imageFolders, folders.filter(Boolean), true);
      },
    },
    resizebox: transforming('*star {width:tokens} {height:tokens} {text}', (call) => ({
      width: sideOf(call, 'width'),
      height: sideOf(call, 'height'),
    })),
    scalebox: transforming('{scale:tokens} [] {text}', (call) => ({
      scale: amount(Math.abs(Number(call.text('scale')))),
    })),
    rotatebox: transforming('[] {angle:tokens} {text}', turnOf),
    reflectbox: transforming('{text}', () => ({})),
    ...ignored({ '{} {} {} {}': 'DeclareGraphicsRule' }),
  },
};
