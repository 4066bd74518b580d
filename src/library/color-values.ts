import { readTemplate } from '../source/templates.ts';

/** Red, green and blue, from 0 to 1. */
export type Rgb = readonly number[];

export const WHITE: Rgb = [1, 1, 1];

const fromHex = (hex: string): Rgb => [0, 2, 4].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255);

export const toHex = (color: Rgb): string =>
  `#${color
    .map((part) =>
      Math.round(255 * Math.min(1, Math.max(0, part)))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

export const mixed = (first: Rgb, second: Rgb, share: number): Rgb =>
  first.map((part, index) => part * share + (second[index] ?? 0) * (1 - share));

/** How process inks look on paper: none, C, M, CM, Y, CY, MY, CMY. Plain inversion is far more garish than print. */
const INKS = 'ffffff 00aeef ec008c 2e3192 fff200 00a651 ed1c24 363639'.split(' ').map(fromHex);

function fromInks([cyan = 0, magenta = 0, yellow = 0, black = 0]: readonly number[]): Rgb {
  const weight = (corner: number) =>
    [cyan, magenta, yellow].reduce((all, ink, bit) => all * ((corner >> bit) & 1 ? ink : 1 - ink), 1 - black);
  return WHITE.map((_, part) => INKS.reduce((sum, ink, corner) => sum + (ink[part] ?? 0) * weight(corner), 0));
}

const fromHue = ([hue = 0, saturation = 0, brightness = 0]: readonly number[]): Rgb =>
  [5, 3, 1]
    .map((offset) => (offset + hue * 6) % 6)
    .map((sector) => brightness * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1))));

const gray = ([level = 0]: readonly number[]): Rgb => [level, level, level];

/** For each model: how many numbers it takes, the greatest of them, and their colour. */
const MODELS = new Map<string, [count: number, top: number, convert: (values: readonly number[]) => Rgb]>([
  ['rgb', [3, 1, (values) => values]],
  ['RGB', [3, 255, (values) => values]],
  ['gray', [1, 1, gray]],
  ['Gray', [1, 15, gray]],
  ['cmy', [3, 1, fromInks]],
  ['cmyk', [4, 1, fromInks]],
  ['hsb', [3, 1, fromHue]],
  ['HSB', [3, 240, fromHue]],
  ['Hsb', [3, 1, ([hue = 0, ...rest]) => fromHue([hue / 360, ...rest])]],
]);

export function inModel(model: string, written: string): Rgb | undefined {
  if (model === 'HTML') return /^[\da-f]{6}$/i.test(written) ? fromHex(written) : undefined;
  const [count, top = 1, convert] = MODELS.get(model) ?? [];
  const values = written.split(/[\s,]+/).map((part) => Number(part) / top);
  return values.length === count && values.every(Number.isFinite) ? convert?.(values) : undefined;
}

const BASIC = new Map(
  Object.entries({
    ...{ black: '000000', darkgray: '404040', gray: '808080', lightgray: 'bfbfbf', white: 'ffffff' },
    ...{ red: 'ff0000', green: '00ff00', blue: '0000ff', cyan: '00aeef', magenta: 'ec008c', yellow: 'fff200' },
    ...{ brown: 'bf8040', lime: 'bfff00', olive: '808000', orange: 'ff8000', pink: 'ffbfbf', purple: 'bf0040' },
    ...{ teal: '008080', violet: '800080' },
  }),
);

let sets: Record<'css' | 'x11' | 'dvips', Map<string, string>> | undefined;

/** A colour of LaTeX's, dvips's, CSS's or X11's. Some names are in both dvips and CSS; `cssFirst` decides those. */
export function namedColor(name: string, cssFirst: boolean): Rgb | undefined {
  const basic = BASIC.get(name);
  if (basic) return fromHex(basic);
  if (!sets) {
    const { css, x11, dvips } = JSON.parse(readTemplate('color-names.json'));
    const table = (entries: Record<string, string>) => new Map(Object.entries(entries));
    sets = { css: table(css), x11: table(x11), dvips: table(dvips) };
  }
  const hex = sets.css.get(name.toLowerCase()) ?? sets.x11.get(name.toLowerCase());
  const inks = sets.dvips.get(name);
  return inks && !(hex && cssFirst) ? inModel('cmyk', inks) : hex ? fromHex(hex) : undefined;
}
