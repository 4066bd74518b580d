import type * as Semver from 'semver';

/** Most documents name no version, so the library is loaded only for those that do. */
const semver = (): typeof Semver => process.getBuiltinModule('node:module').createRequire(import.meta.url)('semver');

const PLAIN = /^\d+\.\d+\.\d+$/;

export const isExact = (version: string): boolean => PLAIN.test(version) || semver().valid(version) !== null;

export const isRange = (version: string): boolean => PLAIN.test(version) || semver().validRange(version) !== null;

export const satisfies = (version: string, range: string | undefined): boolean =>
  range === undefined || range === version || semver().satisfies(version, range);

/** A bundled artifact also stands in for its own earlier releases, so that a newer finl strands no document. */
export function standsInFor(version: string, range: string | undefined): boolean {
  if (range === undefined || satisfies(version, range)) return true;
  return semver().intersects(range, `>=${semver().major(version)}.0.0 <=${version}`);
}
