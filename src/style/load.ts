import { isAbsolute, parse, resolve } from 'node:path';
import type { Artifacts, Mention } from '../artifacts/artifacts.ts';
import { DataFile, isSettings, type Settings } from '../artifacts/data-file.ts';
import { type Artifact, homeAt, liesIn, pathFrom } from '../artifacts/home.ts';
import { parseRequest } from '../artifacts/request.ts';
import type { Document, Metadata } from '../document/tree.ts';
import { findAll } from '../document/walk.ts';
import { Abort, type Diagnostics } from '../source/diagnostics.ts';
import { folderOf, joinPath } from '../source/paths.ts';
import { nearest } from '../source/suggest.ts';
import { reportIssues } from './issues.ts';
import { type Style, styleSchema } from './schema.ts';

/** Their scripts need more room between lines than the bundled styles give to Latin. */
const TALL_SCRIPTS = /^(zh|ja|ko|ar|fa|ur|hi|bn|ta|th)\b/;
const TALL_BASELINE = 1.5;
const INDENTS_IN_EMS = new Map(Object.entries({ zh: 2, ja: 1 }));

/** Compiling the schema costs more than checking one style without. */
const ONCE = { jitless: true };

/** One file of a style, without its `extends`. */
interface Layer {
  data: DataFile;
  settings: Settings;
}

/** Maps merge, and lists replace each other. An empty key changes nothing. */
function merge(base: Settings, over: Settings): Settings {
  const entries = Object.entries(over).map(([key, value]) => {
    const under = Object.hasOwn(base, key) ? base[key] : undefined;
    return [key, isSettings(under) && isSettings(value ?? {}) ? merge(under, isSettings(value) ? value : {}) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** A font's path, from the root or from its package, since the style's own folder is not known later. */
function fontPath(written: unknown, { home, path }: Artifact, root: string | undefined): unknown {
  if (typeof written !== 'string' || written.startsWith('npm:')) return written;
  const inHome = joinPath(folderOf(path), written);
  if (home.package) return `npm:${home.package}/${inHome}`;
  return `./${root && home.folder ? pathFrom(root, resolve(home.folder, inHome)) : inHome}`;
}

/** The style after all that it extends, the most basic first. Nothing if one of them cannot be read. */
function layersOf(artifacts: Artifacts, mention: Mention, base: Mention[], seen: string[] = []): Layer[] | undefined {
  const { diagnostics } = artifacts;
  const artifact = artifacts.find('style', mention);
  if (!artifact) return undefined;
  const file = artifacts.source(artifact);
  if (seen.includes(file.path)) {
    const cycle = [...seen, file.path].join(' → ');
    diagnostics.error('style-invalid', `These styles extend each other in a cycle: ${cycle}`, mention.place);
    return undefined;
  }
  const data = DataFile.read(file, 'style-invalid', diagnostics);
  if (!data) return undefined;
  const { extends: written, $schema: _, ...settings } = data.settings;
  const place = data.placeOf(['extends']);
  if (written !== undefined && typeof written !== 'string') {
    diagnostics.error('style-invalid', 'Expected the name of one style after extends, such as finl:book', place);
    return undefined;
  }
  const { fonts } = settings;
  if (isSettings(fonts) && fonts.files)
    fonts.files = [fonts.files].flat().map((font) => fontPath(font, artifact, artifacts.document.home.folder));
  // A style of the author's that extends nothing starts from that of the document's type.
  const [usual, ...rest] = artifact.home.bundled ? [] : base;
  const parents =
    written === undefined
      ? usual
        ? layersOf(artifacts, usual, rest)
        : []
      : layersOf(artifacts, { written, from: artifact, place, unlocked: mention.unlocked }, base, [...seen, file.path]);
  return parents && [...parents, { data, settings }];
}

function settingsOf(layers: readonly Layer[]): Settings {
  const settings = layers.reduce((under, layer) => merge(under, layer.settings), {} as Settings);
  const fontFiles = layers.flatMap(({ settings: { fonts } }) => (isSettings(fonts) ? (fonts.files ?? []) : []));
  return merge(settings, { fonts: { files: [...new Set(fontFiles)] } });
}

/** A file that the user names is relative to the working folder, and may lie outside the root. */
function overriding(artifacts: Artifacts, written: string): Mention {
  const { document } = artifacts;
  const root = document.home.folder;
  const isPath = isAbsolute(written) || 'path' in (parseRequest(written) ?? {});
  if (root === undefined || !isPath) return { written, from: document, unlocked: true };
  const file = resolve(written);
  const home = liesIn(root, file) ? document.home : homeAt(parse(file).root);
  return { written: `./${pathFrom(home.folder ?? root, file)}`, from: { ...document, home, path: '' }, unlocked: true };
}

function checkVariants(document: Document, { variants }: Style, diagnostics: Diagnostics): void {
  for (const node of findAll(document, 'heading', 'theorem', 'division')) {
    if (node.variant === undefined || Object.hasOwn(variants, node.variant)) continue;
    const meant = nearest(node.variant, Object.keys(variants));
    const hint = meant
      ? `Did you mean <${meant}>?`
      : 'Declare it under variants in the style. If it is text, write {} before it.';
    // Changing the style must not need an edit after the preamble.
    diagnostics.warn('variant-unknown', `The style has no variant ${node.variant}`, node.position, hint);
    node.variant = undefined;
  }
}

/** For a document that names no style. */
function suitedTo(language: string, style: Style): Style {
  const script = TALL_SCRIPTS.exec(language)?.[1];
  if (!script) return style;
  const { size, baseline, indent } = style.text;
  const ems = INDENTS_IN_EMS.get(script);
  const changes = {
    baseline: Math.max(baseline, TALL_BASELINE * size),
    indent: ems && indent.value > 0 ? ({ value: ems, unit: 'em' } as const) : indent,
  };
  return { ...style, text: { ...style.text, ...changes } };
}

function chosenStyle(metadata: Metadata, artifacts: Artifacts, override?: string): Style | undefined {
  const { document, typeStyle, diagnostics } = artifacts;
  const plain: Mention = { written: `finl:${metadata.type}`, from: document, unlocked: true };
  const base = typeStyle ? [typeStyle, plain] : [plain];
  const { name, position } = metadata.style ?? {};
  const own =
    name === artifacts.style?.written ? artifacts.style : name && { written: name, from: document, place: position };
  const asked = override === undefined ? own || undefined : overriding(artifacts, override);
  if (override !== undefined) artifacts.lock?.keep('style');
  const layers = asked ? layersOf(artifacts, asked, base) : layersOf(artifacts, typeStyle ?? plain, [plain]);
  if (!layers) return undefined;
  const settings = settingsOf(layers);
  // What a LaTeX class says about the page holds only where no style is named, and only if it makes sense.
  const hinted =
    !asked && metadata.styleHints && styleSchema.safeParse(merge(settings, metadata.styleHints), ONCE).data;
  if (hinted) return suitedTo(metadata.language, hinted);
  const { data, error } = styleSchema.safeParse(settings, ONCE);
  if (error)
    reportIssues(
      error.issues,
      settings,
      layers.map((layer) => layer.data),
      diagnostics,
    );
  return data && !asked && !typeStyle ? suitedTo(metadata.language, data) : data;
}

function plainStyle(type: Metadata['type'], artifacts: Artifacts): Style {
  const mention = { written: `finl:${type}`, from: artifacts.document, unlocked: true };
  return styleSchema.parse(settingsOf(layersOf(artifacts, mention, []) ?? []));
}

/** The document's style: `override`, else the one it asks for, else its type's own. */
export function styleOf(document: Document, artifacts: Artifacts, override?: string): Style {
  try {
    const style = chosenStyle(document.metadata, artifacts, override);
    if (style) {
      checkVariants(document, style, artifacts.diagnostics);
      return style;
    }
  } catch (error) {
    if (!(error instanceof Abort)) throw error;
  }
  return plainStyle(document.metadata.type, artifacts);
}
