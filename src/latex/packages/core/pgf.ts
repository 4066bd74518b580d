import { type Declaration, ignored, type Library } from '../../../library/declaration.ts';
import { readArgument, readRequired, readUntil } from '../../../parse/arguments.ts';
import { commaList, keyValues } from '../../../parse/key-value.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { BRACKETED } from '../../../parse/signature.ts';
import {
  isControl,
  makeToken,
  splitAt,
  startsWith,
  stringify,
  type Token,
  trim,
  unbrace,
} from '../../../parse/token.ts';
import { expandEach } from '../../expansion.ts';
import { type Dialect, evaluate, FP, PGF, type Value } from './pgf-math.ts';

/** PGF's loops, arithmetic and keys, as books use them outside pictures. */

const rounded = (value: number) => Number(value.toFixed(5));

/** Fills in `1,3,...,9` and `a,...,e`. The end of a range is an item only if a step reaches it. */
function withRanges(parser: Parser, items: Token[][], at: Token): Token[][] {
  const filled: Token[][] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index] ?? [];
    if (stringify(item) !== '...') {
      filled.push(item);
      continue;
    }
    const [before, from, to] = [filled.at(-2), filled.at(-1), items[index + 1]].map((tokens) =>
      parser.plainText(tokens ?? []),
    );
    const byLetter = /^[a-z]$/i.test(from ?? '');
    const [earlier = 0, first = 0, last = 0] = [before, from, to].map((text) =>
      !text ? Number.NaN : byLetter ? text.charCodeAt(0) : evaluate(text, PGF).value,
    );
    const step = first - earlier || (last < first ? -1 : 1);
    const steps = rounded((last - first) / step);
    if (Number.isNaN(steps)) continue;
    // An end that is reached stays as it was written.
    const reachesEnd = steps > 0 && Number.isInteger(steps);
    const count = Math.max(0, reachesEnd ? steps - 1 : Math.floor(steps));
    if (!reachesEnd) index++;
    parser.budget.spend(count, at);
    for (let done = 1; done <= count; done++) {
      const value = rounded(first + done * step);
      filled.push([makeToken('text', byLetter ? String.fromCharCode(value) : String(value), at)]);
    }
  }
  return filled;
}

/** A group, or a further loop with its own body. */
function readLoopBody(parser: Parser, at: Token): Token[] {
  const { input } = parser;
  input.skipSpaces();
  const ahead = input.peek();
  if (ahead?.kind === 'open') return readRequired(parser) ?? [];
  if (ahead?.text !== 'foreach')
    return [...(readUntil(parser, [makeToken('text', ';', at)], at) ?? []), makeToken('text', ';', at)];
  const head = readUntil(parser, [makeToken('open', '{', at)], at) ?? [];
  const list = readRequired(parser) ?? [];
  return parser.tokenize(
    '#1{#2}{#3}',
    head,
    list,
    parser.nested(at, () => readLoopBody(parser, at)),
  );
}

function readLoop({ token: at }: RawCall, parser: Parser): void {
  const { input } = parser;
  const variables: Token[] = [];
  const options = new Map<string, Token[]>();
  for (let ahead = input.peek(true); ahead && !startsWith(ahead, 'in'); ahead = input.peek(true)) {
    const bracketed = startsWith(ahead, '[') && readArgument(parser, BRACKETED, at);
    input.skipSpaces();
    const token = bracketed ? undefined : input.next();
    if (bracketed) keyValues(parser, bracketed, options);
    else if (token && isControl(token)) variables.push(token);
    else if (token?.text !== '/') return;
  }
  input.skipSpaces();
  for (const _ of 'in') input.next();
  const braced = input.peek(true)?.kind === 'open';
  const list = readRequired(parser) ?? [];
  const body = readLoopBody(parser, at);
  const [counter, ...from] = options.get('count') ?? [];
  const start = Number(/-?\d+/.exec(stringify(from))?.[0] ?? 1);
  const items = withRanges(parser, commaList(braced ? list : parser.expandOnce(list)), at);
  const rounds = expandEach(parser, at, items, (item, index) => {
    const values = variables.length > 1 ? splitAt(item, '/').map(trim) : [item];
    const settings = expandEach(parser, at, variables, (name, place) =>
      parser.tokenize(String.raw`\def#1{#2}`, [name], unbrace(values[place] ?? values.at(-1) ?? [])),
    );
    const counted = counter ? parser.tokenize(String.raw`\def#1{#2}`, [counter], String(start + index)) : [];
    return parser.tokenize(String.raw`\begingroup#1#2#3\endgroup`, settings, counted, body);
  });
  input.push(rounds);
}

function valueIn(call: RawCall, parser: Parser, dialect: Dialect): Value {
  const measured = call
    .tokens('expression')
    .flatMap((token) =>
      parser.meaningOf(token)?.kind === 'register' ? parser.tokenize(String.raw`(\the#1)`, [token]) : token,
    );
  const result = evaluate(
    parser.plainText(measured).replace(/\\c@(\w+)/g, (_, name) => String(parser.counters.value(name))),
    dialect,
  );
  if (Number.isFinite(result.value)) return result;
  parser.diagnostics.warn(
    'expression-invalid',
    `Cannot work out ${call.text('expression')}, which is taken as 0`,
    call.place,
  );
  return { value: 0 };
}

const keeping = (written: (value: number, whole?: boolean) => string): Declaration => ({
  signature: '{name:tokens} {expression:tokens}',
  read(call, parser) {
    const { value, whole } = valueIn(call, parser, PGF);
    parser.input.push(parser.tokenize(String.raw`\def#1{#2}`, call.tokens('name'), written(rounded(value), whole)));
  },
});

/** As many digits as a binary number holds of a decimal one, with no exponent and no negative zero. */
const inFull = (value: number) =>
  (value || 0).toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 15 });

const arithmetic: Library['commands'] = {
  pgfmathsetmacro: keeping((value, whole) => (Number.isInteger(value) && !whole ? `${value}.0` : String(value))),
  pgfmathtruncatemacro: keeping((value) => String(Math.trunc(value))),
  fpeval: { signature: '{expression:tokens}', expand: (call, parser) => inFull(valueIn(call, parser, FP).value) },
  inteval: {
    signature: '{expression:tokens}',
    expand: (call, parser) => parser.tokenize(String.raw`\the\numexpr#1\relax`, call.tokens('expression')),
  },
  pgfmathprintnumber: {
    signature: '[] {expression:tokens}',
    expand: (call, parser) => String(Number(valueIn(call, parser, PGF).value.toFixed(2))),
  },
  ...ignored({ '{}': 'pgfmathsetseed' }),
};

const pgffor: Library = {
  name: 'pgffor',
  notes: 'Lists, ranges, several variables and the option count.',
  commands: { foreach: { read: readLoop } },
};

const pgfmath: Library = {
  name: 'pgfmath',
  notes: 'Arithmetic, comparisons and the common functions.',
  commands: arithmetic,
  definitions: {
    'pgfmathparse m': String.raw`\pgfmathsetmacro\pgfmathresult{#1}`,
    'pgfmathsetlength mm': String.raw`\setlength{#1}{#2}`,
    'pgfmathsetcounter mm': String.raw`\pgfmathtruncatemacro\pgfmathresult{#2}\setcounter{#1}{\pgfmathresult}`,
  },
};

/** A key is the macro `\pgfk@path` for its value, with `/code` and `/default` after the path for those. `#1` is the path. */
const HANDLERS = new Map(
  Object.entries({
    initial: String.raw`\@namedef{pgfk@#1}{#2}`,
    default: String.raw`\@namedef{pgfk@#1/default}{#2}`,
    code: String.raw`\@namedef{pgfk@#1/code}##1{#2}`,
    style: String.raw`\@namedef{pgfk@#1/code}##1{\pgfqkeys{#3}{#2}}`,
    'store in': String.raw`\@namedef{pgfk@#1/code}##1{\def#2{##1}}`,
    'estore in': String.raw`\@namedef{pgfk@#1/code}##1{\edef#2{##1}}`,
    'is if': String.raw`\@namedef{pgfk@#1/code}##1{\@nameuse{#2##1}}\@namedef{pgfk@#1/default}{true}`,
    'is choice': String.raw`\@namedef{pgfk@#1/code}##1{\pgfkeys{#1/##1}}`,
    'is family': String.raw`\@namedef{pgfk@#1/family}{}`,
    get: String.raw`\expandafter\let\expandafter#2\csname pgfk@#1\endcsname`,
  }),
);

const WITH_DEFAULT = String.raw`\expandafter\let\expandafter\finl@value\csname pgfk@#1/default\endcsname
  \csname pgfk@#1/code\expandafter\endcsname\expandafter{\finl@value}`;

/** Carries out the first key, and leaves the others to come after it, since it may define them. */
function setKeys(parser: Parser, folder: string, list: readonly Token[]): Token[] {
  const [item = [], rest] = splitAt(list, ',', 2);
  const [key = [], written] = splitAt(item, '=', 2);
  const value = written && unbrace(trim(written));
  const name = parser.plainText(key);
  const [path = '', handler] = (name.startsWith('/') ? name : `${folder}/${name}`).split('/.');
  const has = (suffix: string) => parser.meanings.get(`pgfk@${path}${suffix}`) !== undefined;
  const enters = handler === 'cd' || (!handler && name !== '' && has('/family'));
  let latex = '';
  if (handler) latex = HANDLERS.get(handler) ?? '';
  else if (has('/code')) latex = !value && has('/default') ? WITH_DEFAULT : String.raw`\@nameuse{pgfk@#1/code}{#2}`;
  else if (has('')) latex = value ? String.raw`\@namedef{pgfk@#1}{#2}` : String.raw`\@nameuse{pgfk@#1}`;
  const next = rest ? parser.tokenize(String.raw`\pgfqkeys{#1}{#2}`, enters ? path : folder, rest) : [];
  return [...parser.tokenize(latex, path, value ?? [], path.slice(0, path.lastIndexOf('/'))), ...next];
}

const pgfkeys: Library = {
  name: 'pgfkeys',
  notes: `The handlers ${[...HANDLERS.keys(), 'cd'].map((name) => `.${name}`).join(', ')}.`,
  commands: {
    pgfqkeys: {
      signature: '{folder:tokens} {list:tokens}',
      read: (call, parser) => parser.reread(setKeys(parser, call.text('folder'), call.tokens('list')), call.token),
    },
  },
  definitions: {
    pgfkeys: String.raw`\pgfqkeys{}`,
    'pgfkeysvalueof m': String.raw`\@nameuse{pgfk@#1}`,
    'pgfkeyssetvalue m': String.raw`\@namedef{pgfk@#1}`,
    'pgfkeysgetvalue mm': String.raw`\pgfkeys{#1/.get=#2}`,
    'pgfkeysifdefined mmm': String.raw`\@ifundefined{pgfk@#1}{#3}{#2}`,
  },
};

export const pgfPackages: readonly Library[] = [
  pgffor,
  pgfkeys,
  pgfmath,
  { name: 'xfp', notes: pgfmath.notes, load: (parser) => parser.load(pgfmath) },
];
