import { type Document, isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Place, SourceFile } from '../source/file.ts';
import { nearest } from '../source/suggest.ts';

export type Settings = Record<string, unknown>;

export const isSettings = (value: unknown): value is Settings =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

type ParsedYaml = { document: Document; value: unknown } | { problem: string; offset: number };

/** Many times the largest style. The parser compares each key with all before it. */
const MOST_KILOBYTES = 100;

function containsItself(value: unknown): boolean {
  try {
    JSON.stringify(value);
    return false;
  } catch {
    return true;
  }
}

export function parseYaml(text: string): ParsedYaml {
  try {
    const document = parseDocument(text, { prettyErrors: false, logLevel: 'error' });
    const [error] = document.errors;
    if (error) return { problem: error.message, offset: error.pos[0] };
    const value: unknown = document.toJS();
    return containsItself(value) ? { problem: 'an alias may not contain itself', offset: 0 } : { document, value };
  } catch (error) {
    // An alias with no anchor, or aliases that multiply without bound.
    return { problem: error instanceof Error ? error.message : String(error), offset: 0 };
  }
}

/** A file of keys and values in YAML, which knows where each of them is written. */
export class DataFile {
  readonly settings: Settings;
  readonly #file: SourceFile;
  readonly #document: Document;

  private constructor(file: SourceFile, document: Document, settings: Settings) {
    this.#file = file;
    this.#document = document;
    this.settings = settings;
  }

  static read(file: SourceFile, ruleId: string, diagnostics: Diagnostics): DataFile | undefined {
    if (file.text.length > MOST_KILOBYTES * 1024) {
      diagnostics.error(ruleId, `This file is larger than the limit of ${MOST_KILOBYTES} KB`, file.place(0));
      return undefined;
    }
    const parsed = parseYaml(file.text);
    if ('problem' in parsed) {
      diagnostics.error(ruleId, `Expected YAML: ${parsed.problem}`, file.place(parsed.offset));
      return undefined;
    }
    const settings = parsed.value ?? {};
    if (isSettings(settings)) return new DataFile(file, parsed.document, settings);
    diagnostics.error(ruleId, 'Expected keys and values, as in "key: value"', file.place(0));
    return undefined;
  }

  /** Where the last step of `path` is written, or else the last step that is. */
  placeOf(path: readonly PropertyKey[], part: 'key' | 'value' = 'value'): Place {
    let node: unknown = this.#document.contents;
    let found = node;
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && `${key.value}` === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      if (!pair && !node) break;
      found = pair && (part === 'key' || !isScalar(node) || node.value === null) ? pair.key : node;
    }
    const [start = 0, end = 0] = (isNode(found) && found.range) || [];
    return this.#file.place(start, end);
  }
}

export function keyHint(key: string, known: readonly string[]): string {
  const meant = nearest(key, known);
  return meant ? `Did you mean ${meant}?` : `Expected one of ${known.join(', ')}.`;
}
