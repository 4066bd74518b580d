import { parentPort } from 'node:worker_threads';
import { digest } from '../cache/cache.ts';
import { compile, typst } from './typst.ts';

/** The worker thread behind `pdf-figures.ts`. */

export interface PageRequest {
  id: number;
  bytes: Uint8Array;
  page: number;
}

export interface PageReply {
  id: number;
  /** Absent if the page cannot be read. */
  svg?: string;
}

/** Its sizes are in points, which it leaves unsaid. */
function inPoints(tag: string): string {
  const [, , width, height] = /viewBox="([^"]*)"/.exec(tag)?.[1]?.split(/[\s,]+/) ?? [];
  return tag.replace(/\s(width|height)="[^"]*"/g, '').replace('<svg', `<svg width="${width}pt" height="${height}pt"`);
}

/** Typst converts a PDF's page to SVG, and embeds that in its own. */
function convert({ bytes, page }: PageRequest): string | undefined {
  const name = `${digest(bytes)}.pdf`;
  const source = `#set page(width: auto, height: auto, margin: 0pt, fill: none)\n#image("/${name}", page: ${Math.trunc(page)})`;
  try {
    const embedded = /href="data:image\/svg\+xml;base64,([^"]+)"/.exec(
      typst().plainSvg(compile(source, [[name, bytes]])),
    )?.[1];
    return (
      embedded &&
      Buffer.from(embedded, 'base64')
        .toString()
        .replace(/<svg\b[^>]*>/, inPoints)
    );
  } catch {
    return undefined;
  }
}

parentPort?.on('message', (request: PageRequest) =>
  parentPort?.postMessage({ id: request.id, svg: convert(request) } satisfies PageReply),
);
