/** How a document names a type, a style or an extension. */

export type Kind = 'type' | 'style' | 'extension';

export interface Coordinates {
  namespace: string;
  name: string;
  /** Absent for `LATEST`. */
  version?: string;
}

export type Request = Coordinates | { path: string };

const PATH = /^\.\.?\/|^[^:]*\.(?:ya?ml|[cm]?[jt]s|py)$/i;
const PART = /^[a-z\d][a-z\d._-]*$/i;
const VERSION = /^(?:[\d^~<>=*]|latest$)/i;

/** `namespace:name:version`, of which only the name is needed, or a relative path. */
export function parseRequest(written: string): Request | undefined {
  if (PATH.test(written)) return { path: written };
  const parts = written.split(':').map((part) => part.trim());
  if (parts.length === 1 || (parts.length === 2 && VERSION.test(parts[1] ?? ''))) parts.unshift('finl');
  const [namespace = '', name = '', version = 'LATEST', extra] = parts;
  if (extra !== undefined || !PART.test(namespace) || !PART.test(name)) return undefined;
  return { namespace: namespace.toLowerCase(), name, version: /^latest$/i.test(version) ? undefined : version };
}

export const packageNameOf = ({ namespace, name }: Coordinates): string => `@${namespace}/finl-${name.toLowerCase()}`;

/** The line for a shell that installs it. */
export function installLine(coordinates: Coordinates, version = coordinates.version): string {
  const wanted = packageNameOf(coordinates) + (version ? `@${version}` : '');
  return `npm install ${/^[\w@/.+-]+$/.test(wanted) ? wanted : `"${wanted}"`}`;
}
