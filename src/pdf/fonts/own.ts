import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { Book } from '../../book/book.ts';
import { fontFilesIn } from '../../fonts/installed.ts';
import { type FontFace, facesIn } from '../../fonts/sfnt.ts';
import { isBelow } from '../../source/disk.ts';

const PACKAGE = /^npm:((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/(.*))?$/;

const packageFolder = (name: string, from: string | URL): string | undefined =>
  createRequire(from)
    .resolve.paths(name)
    ?.map((folder) => join(folder, name))
    .find((folder) => existsSync(join(folder, 'package.json')));

/** The sans-serif family that ships with finl. */
export const BUNDLED_SANS = 'Libertinus Sans';

export function bundledSans(): FontFace[] {
  const folder = packageFolder('@fontsource/libertinus-sans', import.meta.url);
  return folder ? fontFilesIn(folder).flatMap(facesIn) : [];
}

/** The fonts that the style names in `fonts.files`. */
export function ownFaces({ style, root = '.', document, diagnostics }: Book): FontFace[] {
  const place = document.metadata.style?.position;
  return style.fonts.files.flatMap((entry) => {
    const [, name, inside = ''] = PACKAGE.exec(entry) ?? [];
    const base = name
      ? (packageFolder(name, resolve(root, 'package.json')) ?? packageFolder(name, import.meta.url))
      : root;
    const path = base && resolve(base, name ? inside : entry);
    // Whether a file outside the root exists is not for a stranger's style to find out.
    if (!base || !path || (isBelow(resolve(base), path) && !existsSync(path))) {
      diagnostics.error('font-missing', `Cannot find the fonts ${entry}`, place, name && `Run: npm install ${name}`);
      return [];
    }
    const confined = (file: string) => existsSync(file) && isBelow(realpathSync(base), realpathSync(file));
    if (!confined(path)) {
      diagnostics.error('file-outside-root', `${entry} lies outside the project's root`, place);
      return [];
    }
    const faces = fontFilesIn(path).filter(confined).flatMap(facesIn);
    if (faces.length === 0)
      diagnostics.error(
        'font-missing',
        `There is no font in ${entry}`,
        place,
        'Print takes TrueType, OpenType and WOFF files.',
      );
    return faces;
  });
}
