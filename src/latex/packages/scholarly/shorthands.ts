import { parseTable, Substituter } from '../../../charsub/index.ts';
import { baseOf, tagOf } from '../../../languages/names.ts';
import { currentLanguage } from '../../../languages/quotes.ts';
import { type Declaration, fromTable } from '../../../library/declaration.ts';
import { Slot } from '../../../parse/scope.ts';
import { stringify } from '../../../parse/token.ts';
import { type Builder, substitutions } from '../../../resolve/builder.ts';
import { readTemplate } from '../../../source/templates.ts';
import { ownShorthandCommands, resting } from './active-characters.ts';

/**
 * babel's shorthands are substitutions in running text, and not active characters, so that they leave code,
 * mathematics, labels and pictures alone.
 */

type Table = Readonly<Record<string, string>>;

/** What follows `"`, for each letter in both cases. */
const accented = (letters: string, mark: string): Table =>
  Object.fromEntries([...letters, ...letters.toUpperCase()].map((letter) => [letter, (letter + mark).normalize()]));

const BREAKS = { '-': '\u00ad', '|': '\u200c', '"': '\u200b', '~': '\u2011', '=': '-', '/': '/\u200b' };
const GUILLEMETS = { '<': '«', '>': '»' };
const LOW_QUOTES = { '`': '„', "'": '“' };
const unchanged = (groups: string): Table =>
  Object.fromEntries(`${groups} ${groups.toUpperCase()}`.split(' ').map((group) => [group, group]));

const GERMAN = {
  ...BREAKS,
  ...GUILLEMETS,
  ...LOW_QUOTES,
  ...accented('aeiou', '\u0308'),
  ...unchanged('ck ff ll mm nn pp rr tt'),
  ...{ s: 'ß', z: 'ß', S: 'SS', Z: 'SZ' },
};
const CYRILLIC = {
  ...BREAKS,
  ...GUILLEMETS,
  ...LOW_QUOTES,
  '---': '—',
  '--~': '—',
  '--*': '—\u00a0',
  '--* ': '—\u00a0',
  ',': '\u202f',
};
const IBERIAN = { ...BREAKS, ...GUILLEMETS, ...accented('u', '\u0308'), ...accented('c', '\u0327') };
const SPANISH = { ...IBERIAN, ...accented('i', '\u0308'), a: '.ª', o: '.º', er: '.ᵉʳ', '`': '“', "'": '”' };
const NORDIC = { ...BREAKS, ...GUILLEMETS, ...LOW_QUOTES };

const AFTER_QUOTE: Readonly<Record<string, Table>> = {
  de: GERMAN,
  ...{ ru: CYRILLIC, uk: CYRILLIC, be: CYRILLIC, bg: CYRILLIC, mn: CYRILLIC },
  ...{ es: SPANISH, gl: SPANISH, pt: { ...BREAKS, ...GUILLEMETS } },
  ca: { ...IBERIAN, ...accented('i', '\u0308'), l: 'l·', L: 'L·' },
  nl: { ...BREAKS, ...accented('aeiou', '\u0308'), y: 'ij', Y: 'IJ', '`': '„', "'": '”' },
  ...{ cs: NORDIC, sk: NORDIC, da: NORDIC, nb: NORDIC, nn: NORDIC, is: NORDIC, hr: NORDIC },
  sv: { ...BREAKS, ...accented('ao', '\u0308'), w: 'å', W: 'Å' },
  fi: { ...BREAKS, ...GUILLEMETS, '`': '„', "'": '”' },
  sl: { ...NORDIC, ...accented('csz', '\u030c') },
  et: { ...NORDIC, ...accented('aou', '\u0308') },
  pl: {
    ...{ ...BREAKS, ...GUILLEMETS, '`': '„', "'": '”', l: 'ł', L: 'Ł', r: 'ż', R: 'Ż' },
    ...accented('ae', '\u0328'),
    ...accented('cnosz', '\u0301'),
  },
};

const entriesFor = (language: string): [string, string][] =>
  Object.entries(AFTER_QUOTE[language] ?? {}).flatMap(([input, output]): [string, string][] =>
    // The dash of Russian prose keeps to the word before it.
    input === '---'
      ? [
          [' "---', '\u00a0—'],
          ['"---', '—'],
        ]
      : [[`"${input}`, output]],
  );

/** The ligatures of T1 and the Cyrillic font encodings. */
const LIGATURES: [string, string][] = [
  ['<<', '«'],
  ['>>', '»'],
  [',,', '„'],
];

interface Settings {
  languages: boolean;
  ligatures: boolean;
  /** Latin letters in a Greek passage stand for Greek ones, as in the font encoding LGR. */
  greek: boolean;

  /** Made when first needed, by language. */
  tables: Map<string, Substituter>;
}

const settings = new Slot<Settings | undefined>(() => undefined);
const switchedOff = new Slot(() => false);
/** `\languageshorthands` takes those of another language. */
const borrowed = new Slot(() => '');

const isGreek = (language: string) => ['el', 'grc'].includes(baseOf(language));
let greekLetters: Substituter | undefined;

class WithShorthands extends Substituter {
  readonly #next: Substituter;
  readonly #builder: Builder;
  readonly #settings: Settings;

  constructor(builder: Builder, chosen: Settings) {
    super([]);
    this.#next = builder.state.get(substitutions);
    this.#builder = builder;
    this.#settings = chosen;
  }

  override replace(text: string): string {
    const { state } = this.#builder;
    const { languages, ligatures, tables } = this.#settings;
    const language = state.get(switchedOff) ? '' : baseOf(state.get(borrowed) || currentLanguage(this.#builder));
    if (
      this.#settings.greek &&
      isGreek(currentLanguage(this.#builder)) &&
      !isGreek(this.#builder.metadata.language) &&
      !/\p{sc=Greek}/u.test(text)
    ) {
      greekLetters ??= new Substituter(parseTable(readTemplate('substitutions/greek.txt')));
      return this.#next.replace(greekLetters.replace(text));
    }
    let table = tables.get(language);
    if (!table) {
      const usual = languages ? entriesFor(language) : [];
      table = new Substituter([...(ligatures ? LIGATURES : []), ...usual]);
      tables.set(language, table);
    }
    return this.#next.replace(table.replace(text));
  }
}

/** The settings, for a change. The first use puts shorthands before the other substitutions. */
function changing(builder: Builder): Settings {
  let chosen = builder.state.get(settings);
  if (!chosen) {
    chosen = { languages: false, ligatures: false, greek: false, tables: new Map() };
    builder.state.set(settings, chosen, true);
    builder.state.set(substitutions, new WithShorthands(builder, chosen), true);
  }
  chosen.tables.clear();
  return chosen;
}

export const enabling = (feature: 'languages' | 'ligatures' | 'greek'): Declaration => ({
  build(_, builder) {
    changing(builder)[feature] = true;
    return undefined;
  },
});

export const shorthandCommands: Record<string, Declaration> = {
  'finl@shorthands': enabling('languages'),
  'finl@greek': enabling('greek'),
  ...fromTable({ shorthandoff: true, shorthandon: false }, (off) => ({
    signature: '*star {characters:name}',
    read(call, { state }) {
      const named = stringify(call.tokens('characters'));
      const others = [...state.get(resting)].filter((character) => !named.includes(character)).join('');
      state.set(resting, off ? others + named : others);
    },
    build(call, { state }) {
      if (call.text('characters').includes('"')) state.set(switchedOff, off);
      return undefined;
    },
  })),
  languageshorthands: {
    signature: '{language:name}',
    build(call, { state }) {
      state.set(borrowed, tagOf(call.text('language')) ?? 'und');
      return undefined;
    },
  },
  ...ownShorthandCommands,
};
