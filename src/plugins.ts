import type { Root } from 'hast';
import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { type ArtifactOptions, Artifacts } from './artifacts/artifacts.ts';
import type { Document } from './document/tree.ts';
import { blocksToHast } from './hast/to-hast.ts';
import type { SyntaxRoot } from './parse/syntax.ts';
import { Reading, type ReadOptions } from './read.ts';

export interface ParseOptions extends ReadOptions, ArtifactOptions {}

/** Each file's reading, and how many of its diagnostics the file already has as messages. */
const readings = new WeakMap<VFile, { reading: Reading; told: number }>();

const pathOf = (file: VFile) => file.path?.replaceAll('\\', '/') ?? 'document.finl';

function tell(file: VFile): void {
  const entry = readings.get(file);
  if (!entry) return;
  const { all } = entry.reading.diagnostics;
  for (const { message, ruleId, severity, hint, line, column, file: path } of all.slice(entry.told)) {
    Object.assign(file.message(message, { ruleId, source: 'finl', place: { line, column } }), {
      fatal: severity === 'error',
      note: hint,
      file: path,
    });
  }
  entry.told = all.length;
}

function documentOf(tree: SyntaxRoot | Document, file: VFile): Document {
  if (tree.type === 'document') return tree;
  const entry = readings.get(file) ?? { reading: new Reading(pathOf(file)), told: 0 };
  readings.set(file, entry);
  const document = entry.reading.resolve(tree);
  tell(file);
  return document;
}

/** Reads finl or LaTeX into the syntax tree. */
export const finlParse: Plugin<[ParseOptions?], string, SyntaxRoot> = function (options = {}) {
  this.parser = (source, file) => {
    const reading = new Reading(pathOf(file), options);
    readings.set(file, { reading, told: 0 });
    const { runners } = new Artifacts(pathOf(file), reading.files, reading.diagnostics, options);
    try {
      return reading.parse(source);
    } finally {
      runners.stop();
      tell(file);
    }
  };
};

/** Turns the syntax tree into the document tree, for plugins that work on that. */
export const finlResolve: Plugin<[], SyntaxRoot, Document> = () => documentOf;

/** Turns either tree into hast. */
export const finlRehype: Plugin<[], SyntaxRoot | Document, Root> =
  () =>
  (tree: SyntaxRoot | Document, file: VFile): Root => {
    const document = documentOf(tree, file);
    return { type: 'root', children: blocksToHast(document.children, document) };
  };
