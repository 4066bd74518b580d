import { scaledTo } from '../images/bitmaps.ts';
import type { Picture } from '../images/pictures.ts';
import type { Item } from './items.ts';

/** Apple Books refuses an image with more. */
const MOST_PIXELS = 5_600_000;

export const imagePath = ({ fileName }: Pick<Picture, 'fileName'>): string => `images/${fileName}`;

/** A huge bitmap is scaled down, where that is possible. */
export async function imageItem(picture: Picture, properties?: string): Promise<Item> {
  const { pixels, bytes, mediaType } = picture;
  const excess = pixels ? (pixels.width * pixels.height) / MOST_PIXELS : 0;
  const content =
    pixels && excess > 1
      ? await scaledTo(bytes, Math.floor(pixels.width / Math.sqrt(excess)) - 1).catch(() => bytes)
      : bytes;
  return { href: imagePath(picture), mediaType, content, properties };
}
