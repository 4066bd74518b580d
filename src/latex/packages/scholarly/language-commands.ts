import { currentLanguage } from '../../../languages/quotes.ts';
import { type Declaration, each, fromTable, ignored, keepsText, type Library } from '../../../library/declaration.ts';
import { listDefaults } from '../../../library/list-options.ts';
import { symbol } from '../../../library/symbols.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { Token } from '../../../parse/token.ts';

/** The commands that one language brings, under babel and polyglossia alike. */

const operators = (names: string) =>
  names
    .split(' ')
    .map((name) => String.raw`\providecommand\NAME{\operatorname{NAME}}`.replaceAll('NAME', name))
    .join('');

const lettered = (alphabet: string): Declaration => ({
  signature: '{counter:tokens}',
  expand: (call, parser) => {
    const value = parser.counters.value(call.text('counter'));
    return [...alphabet][value - 1] ?? String(value);
  },
});

const RUSSIAN_LETTERS = 'абвгдежзиклмнопрстуфхцчшщэюя';
/** LaTeX's names for the letters: `\cyrya`, and `\CYRYA` for the capital. */
const cyrillicLetters =
  'a b v g d e yo zh z i ishrt k l m n o p r s t u f h c ch sh shch hrdsn ery sftsn erev yu ya ii yi ie gup ushrt'
    .split(' ')
    .flatMap((name, at) => {
      const letter = 'абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґў'.charAt(at);
      return [
        [`cyr${name}`, symbol(letter)],
        [`CYR${name.toUpperCase()}`, symbol(letter.toUpperCase())],
      ];
    });
const ARABIC_DIGITS = '٠١٢٣٤٥٦٧٨٩';

function setBullet(parser: Parser, label: readonly Token[] | undefined): void {
  const defaults = new Map(parser.state.get(listDefaults));
  parser.state.set(listDefaults, defaults.set('itemize/', new Map(label && [['label', label]])));
}

const french: Library = {
  name: 'French',
  commands: {
    ...fromTable({ degre: '°', degres: '°', at: '@', circonflexe: '^', boi: '\\' }, symbol),
    ...ignored({
      '': `NoAutoSpacing AutoSpaceBeforeFDP NoAutoSpaceBeforeFDP FrenchFootnotes StandardFootnotes AddThinSpaceBeforeFootnotes
        DecimalMathComma StandardMathComma FrenchLayout StandardLayout`,
    }),
    nombre: keepsText('{text}'),
    'finl@frenchlists': { read: (_, parser) => setBullet(parser, parser.tokenize(String.raw`\FrenchLabelItem`)) },
    ...each('frenchsetup frenchbsetup FBsetup', {
      signature: '{options:tokens}',
      read(call, parser) {
        const options = call.options('options');
        const isOn = (key: string) => options.has(key) && parser.plainText(options.get(key) ?? []) !== 'false';
        if (['StandardLayout', 'StandardLists', 'StandardItemLabels'].some(isOn)) setBullet(parser, undefined);
        else if (options.has('ItemLabels')) setBullet(parser, options.get('ItemLabels'));
      },
    }),
  },
  macros: String.raw`
    \def\og{«~\ignorespaces}\def\fg{»}
    \newcommand\frquote{\enquote}\def\up#1{\textsuperscript{#1}}\let\fup\up\def\bsc#1{\textsc{#1}}
    \def\ier{\up{er}}\def\iers{\up{ers}}\def\iere{\up{re}}\def\ieres{\up{res}}\def\ieme{\up{e}}\def\iemes{\up{es}}
    \def\no{n\up{o}~}\def\No{N\up{o}~}\def\nos{n\up{os}~}\def\Nos{N\up{os}~}
    \def\FrenchEnumerate#1{#1\up{o}~}\def\primo{1\up{o}~}\def\secundo{2\up{o}~}\def\tertio{3\up{o}~}\def\quarto{4\up{o}~}
    \def\FrenchLabelItem{—}\def\CaptionSeparator{ – }`,
};

const cyrillic: Library = {
  name: 'Cyrillic',
  commands: {
    asbuk: lettered(RUSSIAN_LETTERS),
    Asbuk: lettered(RUSSIAN_LETTERS.toUpperCase()),
    ...fromTable({ No: '№', cyrdash: '—' }, symbol),
    textcyrillic: keepsText('{text}'),
    ...Object.fromEntries(cyrillicLetters),
    ...ignored({ '': 'cyrillictext cyr' }),
  },
  macros: String.raw`${operators('tg ctg arctg arcctg cosec sh ch cth Prob Variance')}
    \def\Russian{\selectlanguage{russian}}\let\Rus\Russian\def\English{\selectlanguage{english}}\let\Eng\English
    \let\finl@thorn\th\def\th{\ifmmode\operatorname{th}\else\finl@thorn\fi}
    \providecommand\nod{\operatorname{н.о.д.}}\providecommand\nok{\operatorname{н.о.к.}}
    \providecommand\NOD{\operatorname{НОД}}\providecommand\NOK{\operatorname{НОК}}`,
};

const spanish: Library = {
  name: 'Spanish',
  commands: ignored({
    '': 'decimalpoint decimalcomma deactivatequoting activatequoting deactivatetilden unaccentedoperators accentedoperators spanishplainpercent',
    '{}': 'spanishdecimal spanishdeactivate spanishoperators',
  }),
  macros: String.raw`${operators('sen tg arcsen arctg cotg cosec senh tgh')}
    \def\sptext#1{.\textsuperscript{#1}}\def\lsc#1{\textsc{\MakeLowercase{#1}}}\newenvironment{quoting}{«}{»}`,
};

const czech: Library = {
  name: 'Czech',
  macros: String.raw`\def\uv#1{„#1“}\def\clqq{„}\def\crqq{“}\def\clq{‚}\def\crq{‘}`,
};

const italian: Library = {
  name: 'Italian',
  macros: String.raw`\def\ap#1{\textsuperscript{#1}}\def\ped#1{\textsubscript{#1}}`,
};

const arabic: Library = {
  name: 'Arabic',
  commands: {
    arabicdigits: {
      signature: '{number}',
      build: (call) => call.text('number').replace(/\d/g, (digit) => ARABIC_DIGITS.charAt(Number(digit))),
    },
    Hijritoday: {
      signature: '[]',
      build: (_, builder) =>
        builder.now.toLocaleDateString(currentLanguage(builder), {
          calendar: 'islamic-civil',
          dateStyle: 'long',
          timeZone: 'UTC',
        }),
    },
    aemph: {
      signature: '{text}',
      build: (call, builder) => builder.withFont({ emphasis: true }, () => call.content('text')),
    },
  },
  macros: String.raw`\let\arabicnumber\arabicdigits\let\abjad\arabicdigits`,
};

const hebrew: Library = {
  name: 'Hebrew',
  definitions: {
    L: '\\LR',
    R: '\\RL',
    sethebrew: '\\selectlanguage{hebrew}',
    unsethebrew: '\\selectlanguage{english}',
  },
};

/** By the first part of the language's tag. */
export const LANGUAGE_COMMANDS: ReadonlyMap<string, Library> = new Map(
  Object.entries({
    fr: french,
    he: hebrew,
    ...{ ru: cyrillic, uk: cyrillic, be: cyrillic, bg: cyrillic },
    ...{ es: spanish, gl: spanish, cs: czech, sk: czech, it: italian, ar: arabic, fa: arabic },
  }),
);

/** Every language has these. */
export const QUOTATION_MARKS = fromTable(
  { glqq: '„', grqq: '“', glq: '‚', grq: '‘', flqq: '«', frqq: '»', flq: '‹', frq: '›', dq: '"' },
  symbol,
);
