import { baseOf, LANGUAGE_NAMES, tagOf } from '../../../languages/names.ts';
import { currentLanguage } from '../../../languages/quotes.ts';
import { type Declaration, each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import {
  declaredLanguages,
  inLanguage,
  languageOf,
  passage,
  spacingRules,
  switchLanguage,
  variantsOf,
} from '../../../library/languages.ts';
import { addHook } from '../../../parse/environments.ts';
import type { Parser } from '../../../parse/parser.ts';
import { Slot } from '../../../parse/scope.ts';
import { isControl, makeToken, trim } from '../../../parse/token.ts';
import type { Builder } from '../../../resolve/builder.ts';
import { classOptions } from '../../options.ts';
import { bidi } from './bidi.ts';
import { fontspec } from './encodings.ts';
import { LANGUAGE_COMMANDS, QUOTATION_MARKS } from './language-commands.ts';
import { shorthandCommands } from './shorthands.ts';

/** The name of the language whose captions are in force. */
const captioned = new Slot(() => '');

function declareLanguage(parser: Parser, name: string, tag: string, main: boolean): void {
  parser.state.get(declaredLanguages).set(name, tag);
  const own = LANGUAGE_COMMANDS.get(baseOf(tag));
  if (own) parser.load(own);
  for (const hook of ['captions', 'extras', 'noextras', 'date']) {
    if (!parser.meanings.get(hook + name))
      parser.meanings.set(hook + name, { kind: 'macro', parameters: [], body: [] }, true);
  }
  if (main && baseOf(tag) === 'fr') parser.execute(String.raw`\finl@frenchlists`);
  if (main)
    parser.execute(
      String.raw`\DocumentLanguage{#1}\gdef\languagename{#2}\global\let\mainlanguagename\languagename`,
      tag,
      name,
    );
}

/** Puts back the words that the last language's captions changed, and runs those of the next. */
const useCaptions: Declaration = {
  signature: '{language:tokens}',
  read(call, parser) {
    const name = call.text('language');
    const before = parser.meanings.get(`captions${parser.state.get(captioned)}`);
    for (const { kind, text } of before?.kind === 'macro' ? before.body : []) {
      const original = kind === 'command' && text.endsWith('name') && parser.original(text);
      if (original) parser.meanings.set(text, original);
    }
    parser.state.set(captioned, name);
    const hooks = ['captions', 'extras', 'date'].filter((hook) => parser.meanings.get(hook + name));
    const tokens = hooks.map((hook) => makeToken('command', hook + name, call.token));
    parser.execute(String.raw`\def\languagename{#1}#2`, name, tokens);
  },
};

/** What babel and polyglossia have in common. */
const multilingual: Library = {
  name: 'multilingual',
  commands: {
    ...QUOTATION_MARKS,
    ...shorthandCommands,
    'finl@captions': useCaptions,
    'finl@frenchspacing': {
      build(_, { state }) {
        state.get(spacingRules).supplyFrench = true;
        return undefined;
      },
    },
    addto: {
      signature: '{hook:tokens} {code:tokens}',
      read(call, parser) {
        const [hook] = trim(call.tokens('hook'));
        if (!hook || !isControl(hook)) return;
        const before = parser.meanings.get(hook.text);
        const body = [...(before?.kind === 'macro' ? before.body : []), ...call.tokens('code')];
        parser.meanings.set(hook.text, { kind: 'macro', parameters: [], body }, true);
      },
    },
    ...each('iflanguage IfLanguageName', {
      signature: '{language:tokens} {yes:tokens} {no:tokens}',
      expand(call, parser) {
        const current = parser.plainText(parser.tokenize(String.raw`\languagename`));
        return call.tokens(current === call.text('language') ? 'yes' : 'no');
      },
    }),
    ...ignored({ '*star {}': 'useshorthands', '{} {}': 'aliasshorthand', '[] {}': 'babelhyphenation babelpatterns' }),
  },
  environments: { hyphenrules: keepsBody('{}') },
  macros: String.raw`
    \def\languagename{english}\finl@frenchspacing
    \let\finl@selectlanguage\selectlanguage
    \RenewDocumentCommand\selectlanguage{s o m}{%
      \IfValueTF{#2}{\finl@selectlanguage[#2]{#3}}{\finl@selectlanguage{#3}}\finl@captions{#3}}
    \def\setlocalecaption#1#2#3{\expandafter\addto\csname captions#1\endcsname{\@namedef{#2name}{#3}}}`,
  load(parser) {
    addHook(parser, 'begin', 'document', parser.tokenize(String.raw`\finl@captions{\languagename}`));
  },
};

/** `\textgerman{…}` and the environment `german`, under a name of the author's choice. */
function defineShortForms(parser: Parser, alias: string, name: string): void {
  // `\arabic` prints a counter, so that environment has a capital.
  const environment = alias === 'arabic' ? 'Arabic' : alias;
  parser.load({
    name: `language ${alias}`,
    commands: { [`text${alias}`]: passage('[options:tokens] {text}', name) },
    environments: { [environment]: passage('![options:tokens]', name) },
  });
}

/** For a few words in the Latin alphabet. */
const latinLanguage = (builder: Builder): string =>
  [currentLanguage(builder), builder.metadata.language].find(
    (tag) => new Intl.Locale(tag).maximize().script === 'Latn',
  ) ?? 'en';

const HYPHENS = new Map(Object.entries({ soft: '\u00ad', hard: '-', repeat: '-', nobreak: '\u2011', empty: '\u200b' }));

export const babel: Library = {
  name: 'babel',
  notes: 'Hyphenation patterns and fonts come from the style, and shorthands act only in running text.',
  commands: {
    babelprovide: {
      signature: '[settings:tokens] {language:tokens}',
      read(call, parser) {
        const [name, settings] = [call.text('language'), call.options('settings')];
        const tag = tagOf(parser.plainText(settings.get('import') ?? [])) ?? languageOf(call, parser);
        if (tag) declareLanguage(parser, name, tag, settings.has('main'));
      },
    },
    babeltags: {
      signature: '{aliases:tokens}',
      read(call, parser) {
        for (const [alias, name] of call.options('aliases')) defineShortForms(parser, alias, parser.plainText(name));
      },
    },
    languageattribute: {
      signature: '{language:tokens} {options:tokens}',
      read(call, parser) {
        const tag = languageOf(call, parser);
        if (tag) parser.state.get(declaredLanguages).set(call.text('language'), tag);
      },
    },
    babelhyphen: {
      signature: '*star {kind:name}',
      build: (call) => HYPHENS.get(call.text('kind')) ?? call.text('kind'),
    },
    ...ignored({ '[] {} [] {}': 'babelfont', '{}': 'babeladjust', '[] {}': 'babelensure' }),
    textlatin: {
      signature: '{text}',
      build: (call, builder) => inLanguage(builder, latinLanguage(builder), () => call.content('text')),
    },
    latintext: { build: (_, builder) => switchLanguage(builder, latinLanguage(builder)) },
  },
  macros: String.raw`\def\babelsublr#1{\LR{#1}}`,
  load(parser, given) {
    parser.load(multilingual);
    const options = [...parser.state.get(classOptions), ...given].map((option) => option.replace(/\s/g, ''));
    const chosen = options.find((option) => option.startsWith('main='))?.slice('main='.length);

    const named = [...options, ...(chosen ? [chosen] : [])]
      .map((option) => option.split('.'))
      .filter(([name = '']) => LANGUAGE_NAMES.has(name));
    for (const [index, [name = '', ...modifiers]] of named.entries()) {
      declareLanguage(parser, name, tagOf(name, modifiers) ?? name, index === named.length - 1);
      if (name.endsWith('greek')) {
        defineShortForms(parser, 'greek', name);
        parser.execute(String.raw`\def\greektext{\finl@selectlanguage{#1}}`, name);
        addHook(parser, 'begin', 'document', parser.tokenize(String.raw`\ifdefined\fontspec\else\finl@greek\fi`));
      }
    }
    parser.load(bidi);
    if (!options.includes('shorthands=off')) parser.execute(String.raw`\finl@shorthands`);
  },
};

const setLanguages = (main: boolean): Declaration => ({
  signature: '[options:tokens] {language:tokens}',
  read(call, parser) {
    for (const name of call.list('language')) {
      const tag = languageOf(call, parser, name);
      if (!tag) continue;
      declareLanguage(parser, name, tag, main);
      defineShortForms(parser, name, name);
    }
    const wantsShorthands = call.options('options').has('babelshorthands');
    if (wantsShorthands && !variantsOf(call, parser).includes('false')) parser.execute(String.raw`\finl@shorthands`);
  },
});

export const polyglossia: Library = {
  name: 'polyglossia',
  notes: 'Of a language’s options, the variant and `babelshorthands` count.',
  commands: {
    ...each('setmainlanguage setdefaultlanguage', setLanguages(true)),
    ...each('setotherlanguage setotherlanguages', setLanguages(false)),
    textlang: passage('[options:tokens] {language:tokens} {text}'),
    setlanguagealias: {
      signature: '*star [] {language:tokens} {alias:tokens}',
      read: (call, parser) => defineShortForms(parser, call.text('alias'), call.text('language')),
    },
    ...ignored({ '{} {}': 'PolyglossiaSetup', '{}': 'disablehyphenation enablehyphenation' }),
  },
  environments: { lang: passage('[options:tokens] {language:tokens}') },
  load(parser, options) {
    for (const library of [fontspec, multilingual, bidi]) parser.load(library);
    if (options.some((option) => /^babelshorthands(=true)?$/.test(option)))
      parser.execute(String.raw`\finl@shorthands`);
  },
};

/** The packages from before babel, each for one language. */
export const singleLanguagePackages: readonly Library[] = ['german', 'ngerman', 'french', 'czech'].map((name) => ({
  name,
  notes: 'Read as babel with this language.',
  load: (parser) => parser.load(babel, [name]),
}));
