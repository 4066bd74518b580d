import { isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import { changeLocale, type LocaleChanges, localeFor } from '../resolve/locale.ts';
import { nearest } from '../source/suggest.ts';
import { declare } from './declaration.ts';

/** What a part of a locale file must be. `*` stands for any key, and a key that ends in `!` is required. */
type Shape = 'text' | 'flag' | RegExp | [Shape] | { [key: string]: Shape };

const NUMBERED = /^[^#]*#[^#]*$/;
const NUMBERED_LIST = /^([^#|]*#[^#|]*(\||$))*$/;
const WITH_PLACE = /\{place(:[^{}]*)?\}/;
const WITH_NEAR = /\{near\}/;
const EXPECTED = new Map<Shape, string>([
  ['text', 'text'],
  ['flag', 'true or false'],
  [NUMBERED, 'text with one # for the number, in quotation marks'],
  [NUMBERED_LIST, 'wordings with | between them and one # in each, in quotation marks'],
  [WITH_PLACE, 'text with {place} in it'],
  [WITH_NEAR, 'text with {near} in it'],
]);

const all = (keys: string, shape: Shape) => Object.fromEntries(keys.split(' ').map((key) => [key, shape]));
const PHRASE: Shape = {
  ...all('after words form', 'text'),
  ...all('screen! range until whole', WITH_PLACE),
  near: WITH_NEAR,
  drops: 'flag',
};
const localeShape = (): Shape => ({
  language: 'text',
  words: all(Object.keys(localeFor('en').words).join(' '), 'text'),
  quotes: ['text'],
  capitalNouns: 'flag',
  cases: ['text'],
  places: { '*': { 'one!': NUMBERED, many: NUMBERED, short: ['text'] } },
  print: { ...all('page pages onPage onPages', NUMBERED), ...all('same next previous facing', 'text') },
  pages: {
    ...all('forms counts', NUMBERED_LIST),
    ...all('following and through joins above below commaStays', 'text'),
    bare: PHRASE,
    phrases: [PHRASE],
  },
});

type Report = (node: unknown, message: string, hint?: string) => void;

function check(node: unknown, shape: Shape, name: string, report: Report): void {
  if (typeof shape === 'string' || shape instanceof RegExp) {
    const value = isScalar(node) ? node.value : undefined;
    const fits = typeof value === (shape === 'flag' ? 'boolean' : 'string');
    if (!fits || (shape instanceof RegExp && !shape.test(String(value))))
      report(node, `Expected ${name} to be ${EXPECTED.get(shape)}`);
  } else if (Array.isArray(shape)) {
    if (!isSeq(node)) report(node, `Expected ${name} to be a list`);
    else if (name === 'quotes' && node.items.length !== 4) report(node, 'Expected four quotation marks');
    else for (const item of node.items) check(item, shape[0], `each of ${name}`, report);
  } else if (isMap(node)) {
    const known = new Map(Object.entries(shape).map(([key, inner]) => [key.replace('!', ''), inner]));
    for (const key of Object.keys(shape))
      if (key.endsWith('!') && !node.has(key.slice(0, -1))) report(node, `The key ${key.slice(0, -1)} is missing`);
    for (const { key, value } of node.items) {
      const inner = known.get(String(key)) ?? known.get('*');
      const meant = inner ? undefined : nearest(String(key), known.keys());
      if (inner) check(value ?? key, inner, String(key), report);
      else report(key, `Unknown key ${String(key)}`, meant && `Did you mean ${meant}?`);
    }
  } else report(node, `Expected ${name} to have keys and values`);
}

/** `\DocumentLocale{file}`: the author's additions to a locale, or a whole new one, in YAML or JSON. */
export const documentLocale = declare({
  signature: '{file:name}',
  read(call, { files, diagnostics }): { changes?: LocaleChanges } {
    const path = files.find(call.text('file'), call.place, { suffixes: ['', '.yaml', '.json'] });
    if (!path) return {};
    const file = files.source(path, call.place);
    const parsed = parseDocument(file.text.normalize('NFC'), { prettyErrors: false });
    let isValid = parsed.errors.length === 0;
    for (const { message, pos } of parsed.errors) diagnostics.error('locale-invalid', message, file.place(pos[0]));
    if (isValid) {
      check(parsed.contents, localeShape(), 'the file', (node, message, hint) => {
        isValid = false;
        diagnostics.error('locale-invalid', message, file.place((isNode(node) && node.range?.[0]) || 0), hint);
      });
    }
    return isValid ? { changes: parsed.toJS() } : {};
  },
  build(call, builder) {
    if (call.facts.changes) changeLocale(builder, call.facts.changes);
    return undefined;
  },
});
