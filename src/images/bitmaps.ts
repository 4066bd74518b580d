import { createRequire } from 'node:module';
import type { Sharp } from 'sharp';
import { cached } from '../cache/cache.ts';

/** Work on bitmaps, which needs the optional package sharp. */

export class NoConverter extends Error {}

/** Loaded at once, so that its threads are at work while the caller goes on. */
function loadSharp(): typeof import('sharp').default {
  try {
    return createRequire(import.meta.url)('sharp');
  } catch {
    throw new NoConverter('converting it needs the package sharp');
  }
}

const transformed = (bytes: Uint8Array, what: string, change: (image: Sharp) => Sharp): Promise<Uint8Array> =>
  cached('bitmaps', [what, bytes], () => change(loadSharp()(bytes).autoOrient()).toBuffer());

/** With a width, a drawing is rendered at that size. */
export const toPng = (bytes: Uint8Array, width?: number): Promise<Uint8Array> =>
  transformed(bytes, `png ${width}`, (image) =>
    (width ? image.resize({ width }).flatten({ background: '#fff' }) : image).png(),
  );

export const scaledTo = (bytes: Uint8Array, width: number): Promise<Uint8Array> =>
  transformed(bytes, `width ${width}`, (image) => image.resize({ width }));

/** The region is in pixels. */
export const cropped = (
  bytes: Uint8Array,
  region: { left: number; top: number; width: number; height: number },
): Promise<Uint8Array> => transformed(bytes, JSON.stringify(region), (image) => image.extract(region));
