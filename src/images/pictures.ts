import { digest } from '../cache/cache.ts';
import type { Document, Image } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Files } from '../source/files.ts';
import { cropped, NoConverter, toPng } from './bitmaps.ts';
import { isPdf, isSvg, isWebBitmap, type Measures, measure } from './measure.ts';
import type { PdfFigures } from './pdf-figures.ts';

/** An image in a format that every edition can show. */
export interface Picture extends Omit<Measures, 'format'> {
  /** From its content, so that equal pictures are stored once. */
  fileName: string;
  mediaType: string;
  bytes: Uint8Array;
}

/** By the `path` of the image nodes. */
export type Pictures = ReadonlyMap<string, Picture>;

const MEDIA_TYPES = new Map(
  Object.entries({ png: 'image/png', jpg: 'image/jpeg', gif: 'image/gif', webp: 'image/webp', svg: 'image/svg+xml' }),
);
const NAME_LENGTH = 16;

/** For bytes that are already in one of the editions' formats. */
export function toPicture(bytes: Uint8Array): Picture {
  const { format, ...size } = measure(bytes);
  return {
    fileName: `${digest(bytes).slice(0, NAME_LENGTH)}.${format}`,
    mediaType: MEDIA_TYPES.get(format) ?? '',
    bytes,
    ...size,
  };
}

async function trimmed(picture: Picture, { left, bottom, right, top }: NonNullable<Image['trim']>): Promise<Picture> {
  const [width, height] = [picture.width - left - right, picture.height - top - bottom];
  if (!(width > 0 && height > 0)) return picture;
  if (!picture.pixels) {
    const inner = Buffer.from(picture.bytes)
      .toString()
      .replace(/^[\s\S]*?(<svg\b[^>]*>)/, (_, tag: string) =>
        tag
          .replace(/\s(width|height|x|y)="[^"]*"/g, '')
          .replace('<svg', `<svg width="${picture.width}" height="${picture.height}"`),
      );
    const frame = `width="${width}pt" height="${height}pt" viewBox="${left} ${top} ${width} ${height}"`;
    return toPicture(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${inner}</svg>`));
  }
  const scale = picture.pixels.width / picture.width;
  const pixels = (points: number) => Math.max(0, Math.floor(points * scale));
  const region = {
    left: pixels(left),
    top: pixels(top),
    width: picture.pixels.width - pixels(left) - pixels(right),
    height: picture.pixels.height - pixels(top) - pixels(bottom),
  };
  return {
    ...toPicture(await cropped(picture.bytes, region)),
    width: region.width / scale,
    height: region.height / scale,
  };
}

/** One that is not on disk may have been written by the document, as `filecontents` does. */
const bytesAt = (path: string, files: Files): Uint8Array =>
  files.reader.stat(path) === 'missing' ? Buffer.from(files.source(path).text) : files.reader.read(path);

async function readPicture(
  image: Image,
  original: Uint8Array,
  diagnostics: Diagnostics,
  pdfs: PdfFigures,
): Promise<Picture> {
  if (isWebBitmap(original)) return toPicture(original);
  if (isPdf(original)) return toPicture(await pdfs.svg(original, image.page));
  if (!isSvg(original)) return toPicture(await toPng(original));
  const { bytes, removed } = (await import('./svg.ts')).cleanSvg(original);
  if (removed) {
    const hint = 'Embed in the SVG whatever it should show.';
    diagnostics.warn(
      'image-unsafe',
      `Scripts or outside references were removed from ${image.name}`,
      image.position,
      hint,
    );
  }
  return toPicture(bytes);
}

function placeLabels(image: Image, picture: Picture | undefined): void {
  if (!image.labelsByLongerSide || !picture) return;
  const longer = Math.max(picture.width, picture.height);
  image.labels = image.labels?.map((label) => ({
    ...label,
    x: (label.x * longer) / picture.width,
    y: (label.y * longer) / picture.height,
  }));
  image.labelsByLongerSide = undefined;
}

/**
 * Reads every image that the document shows, and points each node's `path` at its picture, with its page chosen and
 * its edges trimmed. One that cannot be read is reported, and loses its `path`.
 */
export async function loadPictures(
  document: Document,
  files: Files,
  diagnostics: Diagnostics,
  pdfs: PdfFigures,
): Promise<Pictures> {
  const pictures = new Map<string, Picture>();
  const { cover } = document.metadata;
  const images = [...findAll(document, 'image'), ...(cover ? [cover] : [])];
  for (const image of images) {
    const { path, page, trim } = image;
    if (path === undefined || (pictures.has(path) && !page && !trim)) continue;
    const key = page || trim ? JSON.stringify([path, page, trim]) : path;
    try {
      const whole = pictures.has(key) ? undefined : await readPicture(image, bytesAt(path, files), diagnostics, pdfs);
      if (whole) pictures.set(key, trim ? await trimmed(whole, trim) : whole);
      Object.assign(image, { path: key, page: undefined, trim: undefined });
    } catch (error) {
      const hint =
        error instanceof NoConverter
          ? 'Converting it needs: npm install sharp'
          : 'Save it anew as PNG, JPEG, SVG or PDF.';
      diagnostics.fault('image-unreadable', `Cannot read the image ${image.name}`, image.position, hint);
      image.path = undefined;
    }
  }
  const drawings = images.filter(({ drawing }) => drawing);
  if (drawings.length > 0) {
    for (const [image, svg] of await (await import('../drawing/index.ts')).drawPictures(drawings, diagnostics)) {
      const picture = toPicture(svg);
      pictures.set(picture.fileName, picture);
      Object.assign(image, { path: picture.fileName, drawing: undefined });
    }
  }
  for (const image of images) placeLabels(image, pictures.get(image.path ?? ''));
  return pictures;
}
