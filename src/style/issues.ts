import type { z } from 'zod';
import { type DataFile, isSettings, keyHint, type Settings } from '../artifacts/data-file.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import { nearest } from '../source/suggest.ts';
import { styleJsonSchema } from './json-schema.ts';
import { styleSchema } from './schema.ts';

/** Words what is wrong with a style, at the line that says it. */

type Path = readonly PropertyKey[];

/** A file with more is no style at all, and finding each one's line takes time. */
const MOST_ISSUES = 50;

const TYPE_NAMES = new Map(
  Object.entries({
    boolean: 'true or false',
    number: 'a number',
    int: 'a whole number',
    string: 'text',
    array: 'a list, such as [a, b]',
    object: 'keys and values',
    record: 'keys and values',
  }),
);

const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce<unknown>(
    (value, step) =>
      typeof value === 'object' && value && Object.hasOwn(value, step) ? Reflect.get(value, step) : undefined,
    root,
  );

function keysOf(schema: unknown): Settings {
  return isSettings(schema) && isSettings(schema.properties) ? schema.properties : {};
}

let jsonSchema: Settings | undefined;

function hintFor(key: string, path: Path): string {
  jsonSchema ??= styleJsonSchema();
  const root = jsonSchema;
  const schema = path.reduce<unknown>(
    (outer, step) => valueAt(keysOf(outer), [step]) ?? valueAt(outer, ['additionalProperties']),
    root,
  );
  const known = Object.keys(keysOf(schema));
  if (nearest(key, known)) return keyHint(key, known);
  // The key may be right and its place wrong.
  const home = Object.entries(keysOf(root)).find(([, group]) => Object.hasOwn(keysOf(group), key))?.[0];
  return keyHint(key, known) + (home ? ` There is a key ${key} under ${home}.` : '');
}

function expected(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES.get(issue.expected) ?? issue.expected;
    case 'invalid_value':
      return `one of ${issue.values.join(', ')}`;
    case 'too_small':
      return issue.origin === 'number' ? `a number of at least ${issue.minimum}` : 'something that is not empty';
    case 'too_big':
      return `a number of at most ${issue.maximum}`;
    default:
      return issue.message;
  }
}

/** What is still wrong at `path` if this text stands there. */
function issueWithText(path: Path, text: string): z.core.$ZodIssue | undefined {
  const alone = path.reduceRight<unknown>(
    (inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }),
    text,
  );
  return styleSchema.safeParse(alone).error?.issues.find((issue) => issue.path.join('.') === path.join('.'));
}

/** `files` are the style's own and those that it extends, the most basic first. */
export function reportIssues(
  issues: readonly z.core.$ZodIssue[],
  settings: Settings,
  files: readonly DataFile[],
  diagnostics: Diagnostics,
): void {
  const placeOf = (path: Path, part: 'key' | 'value') =>
    (files.findLast((file) => valueAt(file.settings, path) !== undefined) ?? files.at(-1))?.placeOf(path, part);
  for (const issue of issues.slice(0, MOST_ISSUES)) {
    const { path } = issue;
    if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys.slice(0, MOST_ISSUES)) {
        const whole = [...path, key];
        diagnostics.error('style-invalid', `Unknown key ${whole.join('.')}`, placeOf(whole, 'key'), hintFor(key, path));
      }
      continue;
    }
    const value = valueAt(settings, path);
    // `size: 10` is told what a length looks like, and not merely that it should be text.
    const finer = issue.code === 'invalid_type' && issue.expected === 'string' && issueWithText(path, String(value));
    const found = value === null || value === undefined ? 'nothing' : typeof value === 'object' ? 'this' : value;
    const message = `Expected ${expected(finer || issue)} for ${path.join('.')}, not ${found}`;
    const hint = value === null && /colou?r/.test(message) ? 'Put it in quotes, since # starts a comment.' : undefined;
    diagnostics.error('style-invalid', message, placeOf(path, 'value'), hint);
  }
}
