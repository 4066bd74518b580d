import type { State } from './state.ts';

/** Authors choose colours for white paper. These are their counterparts for a dark screen. */

type Rgb = number[];

const WHITE = [255, 255, 255];
/** The dark theme's paper, in screen.css. */
const DARK_PAPER = [25, 26, 28];
/** The least luminance of text in the dark theme: 4.5 to 1 against the lightest tint. */
const READABLE = 0.4;
/** Below this luminance, white text reads better on a background than black. */
const DEEP = 0.18;
/** The greatest luminance of a tint in the dark theme. */
const TINT = 0.04;
const STEP = 0.04;

const parse = (hex: string): Rgb => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) || 0);
const format = (rgb: Rgb) => `#${rgb.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`;
const mix = (from: Rgb, to: Rgb, share: number): Rgb => from.map((part, at) => part + ((to[at] ?? 0) - part) * share);

/** As WCAG defines it. */
function luminance(rgb: Rgb): number {
  const [r = 0, g = 0, b = 0] = rgb.map((part) => (part <= 10 ? part / 3294 : (part / 269 + 0.052) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

function lightened(hex: string): string {
  let rgb = parse(hex);
  // Black is the body text's colour, and must not come out dimmer than grey does.
  const least = luminance(rgb) < 0.02 && Math.max(...rgb) - Math.min(...rgb) < 30 ? 0.7 : READABLE;
  // Brighter first and paler only then, so that it keeps as much of its hue as it can.
  while (
    luminance(rgb) < least &&
    Math.max(...rgb) > 30 &&
    Math.max(...rgb) < 240 - Math.max(0, (rgb[1] ?? 0) - (rgb[2] ?? 0))
  )
    rgb = rgb.map((part) => part * (1 + STEP));
  while (luminance(rgb) < least) rgb = mix(rgb, WHITE, STEP);
  return format(rgb);
}

function darkened(hex: string): string {
  const own = parse(hex);
  // A tint is what it lacks of white, so that is what tells it from the paper.
  const lack = Math.min(...own);
  let rgb = DARK_PAPER.map((part, at) => Math.min(255, part + ((own[at] ?? 0) - lack) + (255 - lack) / 2));
  while (luminance(rgb) > TINT) rgb = rgb.map((part) => part * (1 - STEP));
  return format(rgb);
}

export const themedInk = (hex: string): string => `light-dark(${hex},${lightened(hex)})`;
const themedTint = (hex: string): string => `light-dark(${hex},${darkened(hex)})`;

export const isDeep = (background: string | undefined): boolean =>
  background !== undefined && luminance(parse(background)) < DEEP;

/**
 * Declarations for text in a colour or on one. A deep background stays as it is in both themes, with all that is on
 * it. An EPUB cannot know the reader's theme, so there a background brings a colour for its text.
 */
export function paint(
  { color, background }: { color?: string; background?: string },
  { dialect }: Pick<State, 'dialect'>,
): Record<string, string | undefined> {
  const deep = isDeep(background);
  if (dialect === 'html' && !deep)
    return { color: color && themedInk(color), 'background-color': background && themedTint(background) };
  const plain = dialect === 'epub' && color === '#000000' ? undefined : color;
  return {
    color: background ? (color ?? (deep ? '#ffffff' : '#000000')) : plain,
    'background-color': background,
    'color-scheme': dialect === 'html' ? 'light' : undefined,
  };
}
