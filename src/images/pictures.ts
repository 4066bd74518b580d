import { createHash } from 'node:crypto';
import { imageSize } from 'image-size';
import type { Document, Image } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Files } from '../source/files.ts';
import { compile, typst } from './typst.ts';

/** An image in a format that every edition can show. */
export interface Picture {
  /** From its content, so that equal pictures are stored once. */
  fileName: string;
  mediaType: string;
  bytes: Uint8Array;
  /** Its natural size, in points. */
  width: number;
  height: number;
}

/** By the `path` of the image nodes. */
export type Pictures = ReadonlyMap<string, Picture>;

const MEDIA_TYPES = new Map(
  Object.entries({ png: 'image/png', jpg: 'image/jpeg', gif: 'image/gif', webp: 'image/webp', svg: 'image/svg+xml' }),
);
const POINTS_PER_PIXEL = 0.75;

const digest = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex').slice(0, 16);

/** Typst converts a PDF's page to SVG, and embeds that in its own. */
function svgOfPdf(bytes: Uint8Array, page: number): Uint8Array {
  const name = `${digest(bytes)}.pdf`;
  const source = `#set page(width: auto, height: auto, margin: 0pt, fill: none)\n#image("/${name}", page: ${Math.trunc(page)})`;
  const embedded = /href="data:image\/svg\+xml;base64,([^"]+)"/.exec(
    typst().plainSvg(compile(source, [[name, bytes]])),
  )?.[1];
  if (!embedded) throw new Error('its page is empty');
  return Buffer.from(embedded, 'base64');
}

export function toPicture(original: Uint8Array, page = 1): Picture {
  const isPdf = Buffer.from(original.subarray(0, 1024)).includes('%PDF-');
  const bytes = isPdf ? svgOfPdf(original, page) : original;
  const { type = '', width, height } = imageSize(bytes);
  const mediaType = MEDIA_TYPES.get(type);
  if (!mediaType) throw new Error(`${type} is not one of PNG, JPEG, GIF, WebP, SVG and PDF`);
  const unit = isPdf ? 1 : POINTS_PER_PIXEL;
  return { fileName: `${digest(bytes)}.${type}`, mediaType, bytes, width: width * unit, height: height * unit };
}

const keyOf = ({ path, page }: Image) => (page ? `${path}#${page}` : path);

/** Reads every image that the document shows. One that cannot be read is reported, and loses its `path`. */
export async function loadPictures(document: Document, files: Files, diagnostics: Diagnostics): Promise<Pictures> {
  const pictures = new Map<string, Picture>();
  for (const image of findAll(document, 'image')) {
    const key = keyOf(image);
    if (image.path === undefined || key === undefined) continue;
    try {
      if (!pictures.has(key)) pictures.set(key, toPicture(files.reader.read(image.path), image.page));
      image.path = key;
    } catch {
      const hint = 'Save it as PNG, JPEG, SVG or PDF.';
      diagnostics.fault('image-unreadable', `Cannot read the image ${image.name}`, image.position, hint);
      image.path = undefined;
    }
  }
  return pictures;
}
