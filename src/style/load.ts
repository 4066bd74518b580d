import { parse } from 'yaml';
import type { Metadata } from '../document/tree.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Files } from '../source/files.ts';
import { readTemplate, templateNames } from '../source/templates.ts';
import { type Style, styleSchema } from './schema.ts';

type Settings = Record<string, unknown>;

const isSettings = (value: unknown): value is Settings =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function merge(base: Settings, over: Settings): Settings {
  const entries = Object.entries(over).map(([key, value]) => {
    const under = base[key];
    return [key, isSettings(under) && isSettings(value) ? merge(under, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

function bundled(name: string): Settings {
  const { extends: parent, ...own }: Settings = parse(readTemplate(`styles/${name.replace(/^finl:/, '')}.yaml`));
  return typeof parent === 'string' ? merge(bundled(parent), own) : own;
}

/** The document's style: `override`, else the one it asks for, else its type's own. */
export function loadStyle(metadata: Metadata, _files: Files, diagnostics: Diagnostics, override?: string): Style {
  const asked = (override ?? metadata.style?.name)?.replace(/^finl:/, '');
  const known = templateNames('styles');
  if (asked && known.includes(asked)) return styleSchema.parse(bundled(asked));
  if (asked)
    diagnostics.error(
      'artifact-missing',
      `There is no style ${asked}`,
      metadata.style?.position,
      `The styles are ${known.join(', ')}.`,
    );
  const hinted = styleSchema.safeParse(merge(bundled(metadata.type), metadata.styleHints ?? {}));
  return hinted.data ?? styleSchema.parse(bundled(metadata.type));
}
