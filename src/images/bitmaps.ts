import type { Sharp } from 'sharp';
import { cached } from '../cache/cache.ts';

/** Work on bitmaps, which needs the optional package sharp. */

export class NoConverter extends Error {}

async function transformed(bytes: Uint8Array, what: string, change: (image: Sharp) => Sharp): Promise<Uint8Array> {
  return cached('bitmaps', [what, bytes], async () => {
    const sharp = await import('sharp').catch(() => undefined);
    if (!sharp) throw new NoConverter('converting it needs the package sharp');
    return change(sharp.default(bytes).autoOrient()).toBuffer();
  });
}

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
