import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The fonts that a web page brings with it, from Fontsource's packages. */
export interface WebFonts {
  css: string;
  files: Map<string, Uint8Array>;
}

const BUNDLED = ['@fontsource/libertinus-serif', '@fontsource/libertinus-sans'];
const FACES = ['400', '400-italic', '700', '700-italic'];
const FACE = /@font-face\s*\{[^}]*\}/g;

function folderOf(name: string, from: string): string | undefined {
  try {
    return dirname(createRequire(from).resolve(`${name}/index.css`));
  } catch {
    return undefined;
  }
}

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** Whether a face's `unicode-range` has any of the characters. */
function covers(face: string, characters: readonly number[]): boolean {
  const ranges = [...face.matchAll(/U\+([\dA-F]+)(?:-([\dA-F]+))?/gi)].map(([, from = '', to = from]) => ({
    from: Number.parseInt(from, 16),
    to: Number.parseInt(to, 16),
  }));
  return ranges.length === 0 || ranges.some(({ from, to }) => characters.some((code) => code >= from && code <= to));
}

/**
 * The faces of `families` that `text` needs. `sources` are a style's font sources, of which only Fontsource's are
 * published: the licence of any other font may forbid it.
 */
export function webFonts(
  families: readonly string[],
  text: string,
  sources: readonly string[],
  root?: string,
): WebFonts {
  const wanted = new Set(families.map((family) => family.toLowerCase()));
  // A face that has one character of ASCII has them all.
  const samples = new Set((text.match(/[!-~]/)?.[0] ?? '') + text.replace(/[\0-\x7f]+/g, ''));
  const characters = [...samples].map((character) => character.codePointAt(0) ?? 0);
  const own = sources.flatMap((source) => /^npm:(@fontsource\/[a-z\d-]+)$/.exec(source)?.[1] ?? []);
  const fonts: WebFonts = { css: '', files: new Map() };
  for (const name of new Set([...BUNDLED, ...own])) {
    const folder = (root && folderOf(name, join(root, 'package.json'))) || folderOf(name, import.meta.url);
    if (!folder) continue;
    const before = fonts.files.size;
    for (const face of FACES.flatMap((sheet) => readOrEmpty(join(folder, `${sheet}.css`)).match(FACE) ?? [])) {
      const family = /font-family:\s*'([^']+)'/.exec(face)?.[1] ?? '';
      const file = /url\(\.\/files\/([\w-]+\.woff2)\)/.exec(face)?.[1];
      if (!file || !wanted.has(family.toLowerCase()) || !covers(face, characters)) continue;
      fonts.files.set(file, readFileSync(join(folder, 'files', file)));
      fonts.css += `${face.replace(/src:[^;]*/, `src: url(${file}) format('woff2')`).replace(/\s+/g, ' ')}\n`;
    }
    if (fonts.files.size > before)
      fonts.files.set(`${name.split('/')[1]}-license.txt`, Buffer.from(readOrEmpty(join(folder, 'LICENSE'))));
  }
  return fonts;
}
