import { noFiles } from '../source/files.ts';
import { joinPath } from '../source/paths.ts';
import { templatePath } from '../source/templates.ts';
import { isSettings, type Settings } from './data-file.ts';
import { type Home, holds, homeAt, nodeFs, nodePath } from './home.ts';
import { type Coordinates, type Kind, packageNameOf } from './request.ts';

/** Where artifacts with coordinates lie: among finl's templates, or in `node_modules`. */

export interface Release {
  home: Home;
  version: string;
  /** Absent if the package has nothing of the kind that was asked for. */
  path?: string;
}

/** The bundled types. They are built in, and have no files. */
export const STRUCTURES = ['article', 'report', 'book'] as const;
/** Of the bundled types and styles. A bundled extension is a package, and states its own. */
const BUNDLED_VERSION = '1.0.0';
const USUAL_FILES: Record<Kind, readonly string[]> = {
  type: ['type.yaml'],
  style: ['style.yaml'],
  extension: ['index.js', 'index.ts', 'extension.py'],
};

function manifestOf({ reader }: Home, path: string): Settings {
  try {
    const manifest: unknown =
      typeof reader.stat(path) === 'number' && JSON.parse(new TextDecoder().decode(reader.read(path)));
    return isSettings(manifest) ? manifest : {};
  } catch {
    return {};
  }
}

/** The file that `exports` gives to `import`. */
function exported(target: unknown): unknown {
  return isSettings(target) ? exported(target['.'] ?? target.import ?? target.node ?? target.default) : target;
}

/** What a folder holds of one kind: the file that its `package.json` names under `finl`, or else the usual one. */
export function releaseIn(home: Home, folder: string, kind: Kind): Release {
  const manifest = manifestOf(home, joinPath(folder, 'package.json'));
  const named = isSettings(manifest.finl) ? manifest.finl[kind] : undefined;
  const entries = kind === 'extension' ? [exported(manifest.exports), manifest.main] : [];
  const path = (named === undefined ? [...entries, ...USUAL_FILES[kind]] : [named])
    .flatMap((name) => (typeof name === 'string' ? joinPath(folder, name) : []))
    .find((candidate) => holds(home, candidate));
  return { home, path, version: typeof manifest.version === 'string' ? manifest.version : '0.0.0' };
}

export function bundledRelease(kind: Kind, { namespace, name }: Coordinates): Release | undefined {
  if (kind === 'type') {
    const known = namespace === 'finl' && STRUCTURES.some((structure) => structure === name);
    return known ? { home: { reader: noFiles, bundled: true }, path: name, version: BUNDLED_VERSION } : undefined;
  }
  const home = { ...homeAt(templatePath('')), bundled: true };
  const stem = `${kind}s/${namespace === 'finl' ? '' : `${namespace}/`}${name}`;
  const release =
    kind === 'extension' ? releaseIn(home, stem, kind) : { home, path: `${stem}.yaml`, version: BUNDLED_VERSION };
  return release.path && holds(home, release.path) ? release : undefined;
}

/** As a document would write them. */
export function bundledNames(kind: Kind): string[] {
  if (kind === 'type') return [...STRUCTURES];
  const ending = kind === 'extension' ? /\/package\.json$/ : /\.yaml$/;
  return nodeFs()
    .readdirSync(templatePath(`${kind}s`), { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => ending.test(path))
    .map((path) => path.replace(ending, '').replace('/', ':'))
    .sort();
}

/** Looks where Node would, so that each package gets the version that npm installed for it. */
export function installedRelease(kind: Kind, coordinates: Coordinates, start: string): Release | undefined {
  const { dirname, join } = nodePath();
  const name = packageNameOf(coordinates);
  for (let folder = start; ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name);
    if (nodeFs().existsSync(join(candidate, 'package.json')))
      return releaseIn({ ...homeAt(candidate), package: name }, '', kind);
    if (folder === dirname(folder)) return undefined;
  }
}
