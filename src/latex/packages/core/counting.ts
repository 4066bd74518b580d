import { type Declaration, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import type { Builder } from '../../../resolve/builder.ts';

/** Numbers in words, in English, and dates. */

const UNITS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = '- - twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const IRREGULAR = new Map(
  Object.entries({
    one: 'first',
    two: 'second',
    three: 'third',
    five: 'fifth',
    eight: 'eighth',
    nine: 'ninth',
    twelve: 'twelfth',
  }),
);
const SUFFIXES = new Map(Object.entries({ one: 'st', two: 'nd', few: 'rd' }));

function cardinal(value: number): string {
  if (!(value >= 0 && value < 1_000_000)) return String(value);
  if (value < 20) return UNITS[value] ?? '';
  if (value < 100) return `${TENS[Math.floor(value / 10)]}${value % 10 ? `-${cardinal(value % 10)}` : ''}`;
  const [unit, name] = value < 1000 ? [100, 'hundred'] : [1000, 'thousand'];
  const rest = value % unit;
  return `${cardinal(Math.floor(value / unit))} ${name}${rest ? `${rest < 100 ? ' and' : ''} ${cardinal(rest)}` : ''}`;
}

const ordinal = (value: number) =>
  cardinal(value).replace(/[a-z]+$/, (word) => IRREGULAR.get(word) ?? `${word.replace(/y$/, 'ie')}th`);
const shortOrdinal = (value: number) =>
  `${value}${SUFFIXES.get(new Intl.PluralRules('en', { type: 'ordinal' }).select(value)) ?? 'th'}`;
const titled = (words: string) => words.replace(/\b(?!and\b)[a-z]/g, (letter) => letter.toUpperCase());

const WORDINGS: Record<string, (value: number) => string> = {
  ordinal: shortOrdinal,
  numberstring: cardinal,
  Numberstring: (value) => titled(cardinal(value)),
  NUMBERstring: (value) => cardinal(value).toUpperCase(),
  ordinalstring: ordinal,
  Ordinalstring: (value) => titled(ordinal(value)),
  ORDINALstring: (value) => ordinal(value).toUpperCase(),
};

const ofNumber = (word: (value: number) => string): Declaration => ({
  signature: '{value:tokens} ![]',
  expand: (call) => word(call.integer('value')),
});

const fmtcount: Library = {
  name: 'fmtcount',
  notes: 'The words are English.',
  commands: {
    ...fromTable(WORDINGS, (word) => ({
      signature: '{counter:tokens} ![]',
      expand: (call, parser) => word(parser.counters.value(call.text('counter'))),
    })),
    ...Object.fromEntries(Object.entries(WORDINGS).map(([name, word]) => [`${name}num`, ofNumber(word)])),
    ...ignored({ '{}': 'fmtcountsetoptions' }),
  },
};

/** memoir's names for the same. */
export const numberWords = fromTable(
  {
    numtoname: cardinal,
    numtoName: (value: number) => cardinal(value).replace(/^[a-z]/, (letter) => letter.toUpperCase()),
    NumToName: (value: number) => titled(cardinal(value)),
    ordinaltoname: ordinal,
    OrdinalToName: (value: number) => titled(ordinal(value)),
  },
  ofNumber,
);

function dateIn(
  { metadata }: Builder,
  date: Date,
  options: Intl.DateTimeFormatOptions = { dateStyle: 'long' },
): string | undefined {
  return Number.isNaN(date.getTime())
    ? undefined
    : date.toLocaleDateString(metadata.language, { ...options, timeZone: 'UTC' });
}

const dated = (signature: string): Declaration => ({
  signature,
  build(call, builder) {
    const [year = 0, month = 1, day = 1] = ['year', 'month', 'day'].map((name) => Number(call.value(name)));
    return dateIn(builder, new Date(Date.UTC(year, month - 1, day)));
  },
});

const monthName = (signature: string): Declaration => ({
  signature,
  build: (call, builder) =>
    dateIn(builder, call.has('month') ? new Date(Date.UTC(2000, Number(call.value('month')) - 1)) : builder.now, {
      month: 'long',
    }),
});

const DATES = "Dates take the usual form of the book's language.";

export const countingPackages: readonly Library[] = [
  fmtcount,
  { name: 'nth', commands: { nth: ofNumber(shortOrdinal) } },
  {
    name: 'engord',
    commands: { engordnumber: ofNumber(shortOrdinal) },
    definitions: { 'engord m': String.raw`\engordnumber{\value{#1}}` },
  },
  {
    name: 'datetime',
    notes: DATES,
    commands: {
      formatdate: dated('{day:integer} {month:integer} {year:integer}'),
      monthname: monthName('[month:integer]'),
      ...ignored({ '': 'longdate shortdate usdate ddmmyyyydate yyyymmdddate currenttime', '[] {}': 'settimeformat' }),
    },
    definitions: {
      'newdateformat mm': String.raw`\@namedef{#1}{}`,
      'newdate mmmm': String.raw`\@namedef{date #1}{\formatdate{#2}{#3}{#4}}`,
      'displaydate m': String.raw`\@nameuse{date #1}`,
    },
  },
  {
    name: 'datetime2',
    notes: DATES,
    commands: {
      DTMdate: {
        signature: '{date:name}',
        build(call, builder) {
          // `new Date` would read 2016-2-1 in the machine's time zone.
          const [, year, month, day] = /^(\d+)-(\d+)-(\d+)$/.exec(call.text('date')) ?? [];
          return dateIn(builder, new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)))) ?? call.text('date');
        },
      },
      DTMdisplaydate: dated('{year:integer} {month:integer} {day:integer} {}'),
      DTMmonthname: monthName('{month:integer}'),
      ...ignored({ '{}': 'DTMsetstyle DTMsetdatestyle DTMsetup', '[] {}': 'DTMlangsetup', '': 'DTMcurrenttime' }),
    },
    definitions: { DTMtoday: String.raw`\today`, DTMnow: String.raw`\today` },
  },
];
