import type { Metadata } from '../document/tree.ts';
import type { Artifacts, Mention } from './artifacts.ts';
import { DataFile, keyHint } from './data-file.ts';
import type { Artifact } from './home.ts';
import { STRUCTURES } from './packages.ts';

/** A type, with all that it extends. */
export interface TypeDefinition {
  structure: Metadata['type'];
  style?: Mention;
  extensions: Mention[];
  /** Files of finl, read in this order as part of the preamble. */
  preambles: Artifact[];
}

const KEYS = ['extends', 'style', 'extensions', 'preamble'];

export function readType(artifacts: Artifacts, mention: Mention, seen: readonly string[] = []): TypeDefinition {
  const { diagnostics } = artifacts;
  const artifact = artifacts.find('type', mention);
  const plain: TypeDefinition = { structure: 'article', extensions: [], preambles: [] };
  if (!artifact) return plain;
  const structure = artifact.home.bundled && STRUCTURES.find((name) => artifact.path === name);
  if (structure) return { ...plain, structure };
  const file = artifacts.source(artifact);
  if (seen.includes(file.path)) {
    const cycle = [...seen, file.path].join(' → ');
    diagnostics.error('type-invalid', `These types extend each other in a cycle: ${cycle}`, mention.place);
    return plain;
  }
  const data = DataFile.read(file, 'type-invalid', diagnostics);
  if (!data) return plain;
  for (const key of Object.keys(data.settings).filter((key) => !KEYS.includes(key)))
    diagnostics.error('type-invalid', `Unknown key ${key}`, data.placeOf([key], 'key'), keyHint(key, KEYS));

  const mentionAt = (written: unknown, ...path: PropertyKey[]): Mention | undefined => {
    if (typeof written === 'string') return { written, from: artifact, place: data.placeOf(path) };
    if (written !== undefined) diagnostics.error('type-invalid', 'Expected a name or a path', data.placeOf(path));
    return undefined;
  };
  const { extends: parent, style, extensions = [], preamble } = data.settings;
  const extended = mentionAt(parent, 'extends');
  const base = extended ? readType(artifacts, extended, [...seen, file.path]) : plain;
  const own = [extensions].flat().flatMap((written, index) => mentionAt(written, 'extensions', index) ?? []);
  const named = mentionAt(preamble, 'preamble');
  const definitions = named && artifacts.fileBeside(named.written, artifact, named.place);
  return {
    structure: base.structure,
    style: mentionAt(style, 'style') ?? base.style,
    extensions: [...base.extensions, ...own],
    preambles: definitions ? [...base.preambles, definitions] : base.preambles,
  };
}
