import { type Declaration, each, ignored, type Library } from '../../../library/declaration.ts';
import { Lexer } from '../../../parse/lexer.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import { makeToken, stringify, type Token } from '../../../parse/token.ts';
import { SourceFile } from '../../../source/file.ts';
import { formatNumber, type Settings } from './si-numbers.ts';
import { formatUnit, type OwnUnits } from './si-units.ts';

const { raw } = String;

const settings = new Slot<Settings>(() => new Map());
const ownUnits = new Slot<OwnUnits>(() => ({ units: new Map(), prefixes: new Map() }));

function withOptions(call: RawCall, parser: Parser): Settings {
  const given = [...call.options('options')].map(([key, value]) => [key, stringify(value)] as const);
  return new Map([...parser.state.get(settings), ...given]);
}

/** What one command has been given. */
interface Given {
  options: Settings;
  /** An argument's numbers, as they are typed. */
  typed(name: string): string;
  unit: string;
}

/** A command that sets numbers and a unit as text, so that they can be searched for and match the words around them. */
const quantity = (signature: string, write: (given: Given) => string): Declaration => ({
  signature: `[options:tokens] ${signature.replace(/(\w+)([\]}])/g, '$1:tokens$2')}`,
  read(call, parser) {
    const options = withOptions(call, parser);
    const own = parser.state.get(ownUnits);
    // A unit's name may also be a command, as `\bar` and `\m` often are.
    const unit = formatUnit(stringify(call.tokens('unit')), own, options);
    const typed = (name: string) => {
      const numbers = stringify(parser.expandAll(call.tokens(name)));
      // The unit or a separator may be repeated for each number, and for each group of digits.
      const longest = [...options.values()].reduce((most, { length }) => Math.max(most, length), unit.length);
      parser.budget.spend((numbers.match(/[;x]|\d{3}/g)?.length ?? 0) * longest, call.token);
      return numbers;
    };
    const latex = write({ options, unit, typed });
    const lexer = new Lexer(new SourceFile('', latex, true));
    const tokens: Token[] = [];
    const rules = { ...parser.rules, atIsLetter: true, active: '' };
    for (let token = lexer.next(rules); token; token = lexer.next(rules))
      tokens.push(makeToken(token.kind, token.text, call.token));
    parser.reread(parser.tokenize(parser.tree.top.mode === 'math' ? raw`\text{#1}` : '{#1}', tokens), call.token);
  },
});

function withUnit(typed: string, { options, unit }: Given, shown = true): string {
  const { latex, compound } = formatNumber(typed, options);
  if (!unit || !shown) return latex;
  const between = typed.trim() === '' || /^[°′″]$/.test(unit) ? '' : '\u202f';
  return (compound ? `(${latex})` : latex) + between + unit;
}

/** Several numbers. The unit follows each, or only the last, as `<kind>-units` says. */
function series(numbers: readonly string[], kind: string, given: Given, separator: (last: boolean) => string): string {
  const mode = given.options.get(`${kind}-units`) ?? 'repeat';
  const items = numbers.map(
    (number, index) =>
      (index > 0 ? separator(index === numbers.length - 1) : '') + withUnit(number, given, mode === 'repeat'),
  );
  if (mode === 'repeat' || !given.unit) return items.join('');
  return `${mode.startsWith('bracket') ? `(${items.join('')})` : items.join('')}\u202f${given.unit}`;
}

const range = (given: Given) =>
  series(
    [given.typed('from'), given.typed('to')],
    'range',
    given,
    () => `{${given.options.get('range-phrase') ?? ' to '}}`,
  );

function list(given: Given): string {
  const numbers = given.typed('numbers').split(';');
  const key = (last: boolean) =>
    !last ? 'list-separator' : numbers.length === 2 ? 'list-pair-separator' : 'list-final-separator';
  return series(numbers, 'list', given, (last) => `{${given.options.get(key(last)) ?? (last ? ' and ' : ', ')}}`);
}

const product = (given: Given) =>
  series(given.typed('numbers').split(/(?<!\\[a-z]{0,30})x/), 'product', given, () => '~×~');

const angle = (given: Given) =>
  given
    .typed('numbers')
    .split(';')
    .map((part, index) => (part.trim() ? formatNumber(part, given.options).latex + ('°′″'[index] ?? '') : ''))
    .join('');

const declareName = (kind: keyof OwnUnits, signature: string): Declaration => ({
  signature,
  read(call, parser) {
    const name = call.tokens('name').find((token) => token.kind === 'command')?.text;
    if (name) parser.state.get(ownUnits)[kind].set(name, stringify(call.tokens('symbol')));
  },
});

export const siunitx: Library = {
  name: 'siunitx',
  notes: 'The commands of versions 2 and 3. An `S` column is aligned right, and not on its decimal marks.',
  commands: {
    ...each(
      'num tablenum complexnum',
      quantity('{number}', (given) => withUnit(given.typed('number'), given)),
    ),
    ...each(
      'si unit',
      quantity('{unit}', ({ unit }) => unit),
    ),
    ...each(
      'SI qty complexqty',
      quantity('{numbers} [before] {unit}', (given) => given.typed('before') + product(given)),
    ),
    numrange: quantity('{from} {to}', range),
    ...each('SIrange qtyrange', quantity('{from} {to} {unit}', range)),
    numlist: quantity('{numbers}', list),
    ...each('SIlist qtylist', quantity('{numbers} {unit}', list)),
    numproduct: quantity('{numbers}', product),
    qtyproduct: quantity('{numbers} {unit}', product),
    ang: quantity('{numbers}', angle),
    sisetup: {
      signature: '{options:tokens}',
      read: (call, parser) => parser.state.set(settings, withOptions(call, parser)),
    },
    DeclareSIUnit: declareName('units', '[] {name:tokens} [] {symbol:tokens}'),
    ...each('DeclareSIPrefix DeclareBinaryPrefix', declareName('prefixes', '{name:tokens} {symbol:tokens} {}')),
    DeclareSIQualifier: {
      signature: '{name:tokens} {symbol:tokens}',
      expand: (call, parser) =>
        parser.tokenize(raw`\DeclareSIUnit{#1}{\of{#2}}`, call.tokens('name'), call.tokens('symbol')),
    },
    ...ignored({ '': 'SendSettingsToPgf' }),
  },
  definitions: {
    'DeclareSIPower mmm': raw`\DeclareSIUnit{#1}{\raiseto{#3}}\DeclareSIUnit{#2}{\tothe{#3}}`,
    'DeclareSIPrePower mm': raw`\DeclareSIUnit{#1}{\raiseto{#2}}`,
    'DeclareSIPostPower mm': raw`\DeclareSIUnit{#1}{\tothe{#2}}`,
  },
  load(parser, options) {
    const pairs = options.map((option) => /^([^=]*?)\s*(?:=\s*(.*))?$/s.exec(option) ?? []);
    parser.state.set(settings, new Map(pairs.map(([, key = '', value = '']) => [key, value])));
  },
};
