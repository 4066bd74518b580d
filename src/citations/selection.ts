import { commaList } from '../parse/key-value.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { splitAt } from '../parse/token.ts';
import type { Selection, Test } from './model.ts';
import { currentPart } from './reading.ts';

const FIELDS = new Map<string, Test['field']>([
  ['type', 'type'],
  ['subtype', 'entrysubtype'],
  ['keyword', 'keywords'],
  ['category', 'category'],
]);

/** What `\defbibfilter` has defined. */
export const filters = new Slot(() => new Map<string, string>());

/** `keyword=x`, or `notkeyword=x`. */
function testOf(key: string, value: string): Test[] {
  const field = FIELDS.get(key.replace(/^not\s*/, ''));
  return field ? [{ field, value, wanted: !key.startsWith('not') }] : [];
}

/** `type=book and not keyword=x or type=thesis`. Brackets are ignored. */
const alternativesIn = (filter: string): Test[][] =>
  filter
    .split(/\sor\s/)
    .map((part) =>
      [...part.matchAll(/((?:not\s+)?\w+)\s*=\s*([^\s()]+)/g)].flatMap(([, key = '', value = '']) =>
        testOf(key, value),
      ),
    );

/** What the options of `\printbibliography` ask for. A key may come several times. */
export function selectionOf(call: RawCall, parser: Parser): Selection {
  const selection: Selection = { section: currentPart(parser).section, alternatives: [[]] };
  const tests: Test[] = [];
  for (const option of commaList(call.tokens('options'))) {
    const [key = '', value = ''] = splitAt(option, '=', 2).map((part) => parser.plainText(part));
    if (key === 'section' || key === 'segment') selection[key] = Number(value);
    else if (key === 'filter') selection.alternatives = alternativesIn(parser.state.get(filters).get(value) ?? '');
    else tests.push(...testOf(key, value));
  }
  return { ...selection, alternatives: selection.alternatives.map((alternative) => [...alternative, ...tests]) };
}
