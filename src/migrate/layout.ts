import type { Files } from '../source/files.ts';
import { extensionOf, folderOf } from '../source/paths.ts';

/** Where each file of a manuscript goes in the new folder, which has the main file at its top. */

interface Layout {
  moved(old: string): string;
  /** The sources that become finl, with their new paths. */
  renamed: Map<string, string>;
  /** What takes the place of each `../` in a path, if some files lie above the main one. */
  climb: string | undefined;
}

const SOURCES = ['tex', 'ltx', 'sty', 'cls', ''];

const withoutExtension = (path: string) => path.replace(/\.[^./]+$/, '');

/** A file above the main one loses the folders that the two share. */
function relocated(old: string, home: string, climb: string): string {
  const [own, other] = [home ? home.split('/') : [], old.split('/')];
  const shared = other.findIndex((part, at) => part !== own[at]);
  return climb.repeat(own.length - shared) + other.slice(shared).join('/');
}

export function layOut(main: string, { sources, used }: Files): Layout {
  const home = folderOf(main);
  const all = [...new Set([...used, ...sources.keys()])];
  const clash = (climb: string) => new Set(all.map((old) => relocated(old, home, climb))).size < all.length;
  // Files from above stand beside the main one, unless two would then have the same name.
  let climb = '';
  for (let tries = 1; clash(climb); tries++) climb = tries === 1 ? 'above/' : `above-${tries}/`;
  const moved = (old: string) => relocated(old, home, climb);

  const stems = new Map<string, number>();
  const stemOf = (old: string) => withoutExtension(moved(old));
  for (const old of sources.keys()) stems.set(stemOf(old), (stems.get(stemOf(old)) ?? 0) + 1);
  const renamed = new Map<string, string>();
  for (const old of sources.keys()) {
    if (old !== main && !SOURCES.includes(extensionOf(old))) continue;
    const shared = /\.(sty|cls)$/.test(old) && stems.get(stemOf(old)) !== 1;
    renamed.set(old, `${stemOf(old)}${shared ? `-${extensionOf(old)}` : ''}.finl`);
  }
  const someAbove = home !== '' && all.some((old) => !old.startsWith(`${home}/`));
  return { moved, renamed, climb: someAbove ? climb : undefined };
}
