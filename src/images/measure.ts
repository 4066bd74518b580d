import { imageMeta } from 'image-meta';

export interface Measures {
  /** The usual extension of its format. */
  format: string;
  /** Its natural size, in points. */
  width: number;
  height: number;
  /** For a bitmap. */
  pixels?: { width: number; height: number };
}

/** What pdfLaTeX takes a bitmap to have when the file does not say. */
const DEFAULT_DOTS_PER_INCH = 72;
const SVG_UNITS = new Map(
  Object.entries({ '': 0.75, px: 0.75, pt: 1, pc: 12, in: 72, mm: 72 / 25.4, cm: 72 / 2.54, em: 12, ex: 6 }),
);
/** A browser's size for an SVG that gives none. */
const DEFAULT_SVG = [300, 150];

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const isPdf = (bytes: Uint8Array): boolean => asBuffer(bytes).subarray(0, 1024).includes('%PDF-');

export const isSvg = (bytes: Uint8Array): boolean =>
  /^[^<]{0,8}<[\s\S]*\bsvg/.test(asBuffer(bytes).toString('latin1', 0, 16_384).replaceAll('\0', '').trimStart());

/** PNG, JPEG, GIF or WebP. */
export const isWebBitmap = (bytes: Uint8Array): boolean =>
  /^(\x89PNG|\xff\xd8|GIF8|RIFF.{4}WEBP)/s.test(asBuffer(bytes).toString('latin1', 0, 12));

function measureSvg(bytes: Uint8Array): Measures {
  const tag = /<svg\b[^>]*>/.exec(asBuffer(bytes).toString('latin1', 0, 65_536))?.[0] ?? '';
  const attribute = (name: string) => new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1]?.trim() ?? '';
  const points = (name: string) => {
    const [, value, unit = ''] = /^([\d.]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(attribute(name)) ?? [];
    return Number(value) * (SVG_UNITS.get(unit) ?? 0) || undefined;
  };
  const view = attribute('viewBox')
    .split(/[\s,]+/)
    .slice(2)
    .map(Number);
  const [across = 1, down = 1] = view.length === 2 && view.every((side) => side > 0) ? view : DEFAULT_SVG;
  const [width, height] = [points('width'), points('height')];
  const scale = width ? width / across : height ? height / down : 0.75;
  return { format: 'svg', width: width ?? across * scale, height: height ?? down * scale };
}

function dotsPerInch(buffer: Buffer, format: string): number {
  const physical = format === 'png' ? buffer.subarray(0, Math.max(0, buffer.indexOf('IDAT'))).indexOf('pHYs') : -1;
  if (physical > 0 && buffer[physical + 12] === 1) return buffer.readUInt32BE(physical + 4) * 0.0254;
  if (format === 'jpg' && buffer.toString('latin1', 6, 10) === 'JFIF')
    return buffer.readUInt16BE(14) * ([0, 1, 2.54][buffer[13] ?? 0] ?? 0);
  return 0;
}

/** For an SVG or a web bitmap. Throws if the bitmap is cut short. */
export function measure(bytes: Uint8Array): Measures {
  if (!isWebBitmap(bytes)) return measureSvg(bytes);
  const buffer = asBuffer(bytes);
  const { type: format = '', orientation = 1, width: across = 0, height: down = 0 } = imageMeta(bytes);
  const complete =
    format === 'png' ? buffer.includes('IEND') : format !== 'jpg' || buffer.includes(Buffer.of(0xff, 0xd9));
  if (!complete || !(across > 0 && down > 0)) throw new Error('it is damaged');
  // A camera's note that the picture is on its side.
  const [width, height] = orientation > 4 ? [down, across] : [across, down];
  const density = dotsPerInch(buffer, format);
  const scale = 72 / (density >= 10 ? density : DEFAULT_DOTS_PER_INCH);
  return { format, width: width * scale, height: height * scale, pixels: { width, height } };
}
