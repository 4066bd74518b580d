import type { Document, Image } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';

/** Images that a reader who cannot see them is told nothing about. `alt={}` marks one as decoration, and is enough. */
export const undescribedImages = (document: Document): Image[] =>
  findAll(document, 'image').filter((image) => image.alt === undefined);

/** The list that `finl check` prints. They are no diagnostics, since a book is valid without descriptions. */
export function listUndescribed(document: Document): string {
  const lines = undescribedImages(document).map(
    ({ name, position }) => `  ${position?.file}:${position?.start.line}:${position?.start.column}: ${name}`,
  );
  const heading = String.raw`Images without a description (add alt={…} to \includegraphics, or alt={} for decoration):`;
  return lines.length > 0 ? [heading, ...lines.map((line) => line.replace(/\p{Cc}/gu, ' '))].join('\n') : '';
}
