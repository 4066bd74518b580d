import { type Declaration, each, ignored, type Library } from '../../../library/declaration.ts';
import { bundledTokens } from '../../../parse/bundled.ts';
import { commaList } from '../../../parse/key-value.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import { isControl, splitAt, type Token, trim, unbrace } from '../../../parse/token.ts';
import { currentFile, optionsInSight, withCurrentOption } from '../../options.ts';

/** As in LaTeX, the key `k` of the family `f` is the macro `\KV@f@k`, and its default is `\KV@f@k@default`. */

const presets = new Slot(() => new Map<string, readonly Token[]>());
/** The family and the prefix that kvoptions uses, by file. */
const setups = new Slot(() => new Map<string, Map<string, string>>());

function setKeys(
  parser: Parser,
  families: readonly string[],
  list: readonly Token[],
  other?: readonly Token[],
): Token[] {
  return commaList(list).flatMap((item) => {
    const [key = [], value] = splitAt(item, '=', 2);
    const written = parser.plainText(key);
    parser.budget.spend(families.length + (other?.length ?? 0), parser.here);
    const name = families.map((family) => `KV@${family}@${written}`).find((full) => parser.meanings.get(full));
    if (!name) return other ? withCurrentOption(parser, parser.plainText(item), other) : [];
    if (!value) return parser.tokenize(String.raw`\csname #1@default\endcsname`, name);
    return parser.tokenize(String.raw`\csname #1\endcsname{#2}`, name, unbrace(trim(value)));
  });
}

function setting(parser: Parser, key: 'family' | 'prefix'): string {
  const file = currentFile(parser)?.name ?? '';
  return parser.state.get(setups).get(file)?.get(key) ?? (key === 'prefix' ? `${file}@` : file);
}

const processOptions: Declaration = {
  signature: '*star [] <family:tokens>? ![] {other:tokens}?',
  expand(call, parser) {
    const family = call.text('family') || call.text('other') || setting(parser, 'family');
    const own = new Set(currentFile(parser)?.options);
    return optionsInSight(parser).flatMap((option) => {
      const tokens = bundledTokens(option).map((token) => ({
        ...token,
        file: call.token.file,
        start: call.token.start,
        end: call.token.end,
      }));
      return setKeys(parser, [family], tokens, own.has(option) ? currentFile(parser)?.declared.get('*') : undefined);
    });
  },
};

/** A declaration that stands for some LaTeX, in which `#1`… are its arguments in order. */
const rewritten = (signature: string, latex: string): Declaration => ({
  signature: signature.replace(/(\w+)(?=[\]}>])/g, '$1:tokens'),
  expand: (call, parser) =>
    parser.tokenize(latex, ...[...signature.matchAll(/(\w+)[\]}>]/g)].map(([, name = '']) => call.tokens(name))),
});

const commands: Record<string, Declaration> = {
  'define@key': rewritten(
    '[] {family} {key} [fallback] {code}',
    String.raw`\@namedef{KV@#1@#2@default}{\@nameuse{KV@#1@#2}{#3}}\@namedef{KV@#1@#2}##1{#4}`,
  ),
  setkeys: {
    signature: '*star [] {families:tokens} [] {list:tokens}',
    expand(call, parser) {
      const families = call.list('families');
      const lists = [...families.map((family) => parser.state.get(presets).get(family) ?? []), call.tokens('list')];
      return lists.flatMap((list) => setKeys(parser, families, list));
    },
  },
};

/** The properties of the kernel's `\DeclareKeys`. `#1` is the family, `#2` the key and `#3` the value. */
const PROPERTIES = new Map(
  Object.entries({
    code: String.raw`\define@key{#1}{#2}{#3}`,
    store: String.raw`\providecommand#3{}\define@key{#1}{#2}{\def#3{##1}}`,
    if: String.raw`\@ifundefined{if#3}{\expandafter\newif\csname if#3\endcsname}{}\define@key{#1}{#2}[true]{\@nameuse{#3##1}}`,
    'initial:n': String.raw`\setkeys{#1}{#2={#3}}`,
    'default:n': String.raw`\@namedef{KV@#1@#2@default}{\@nameuse{KV@#1@#2}{#3}}`,
  }),
);

const familyOf = (call: RawCall, parser: Parser) => call.text('family') || setting(parser, 'family');

/** LaTeX's kernel has these itself. They are here because they are built on the same keys. */
const kernelKeys: Record<string, Declaration> = {
  DeclareKeys: {
    signature: '[family:tokens] {keys:tokens}',
    expand: (call, parser) =>
      [...call.options('keys')].flatMap(([written, value]) => {
        const [, key = '', property = ''] = /^(.*?) ?\.([^.]*)$/.exec(written) ?? [];
        return parser.tokenize(PROPERTIES.get(property) ?? '', familyOf(call, parser), key, value);
      }),
  },
  SetKeys: {
    signature: '[family:tokens] {list:tokens}',
    expand: (call, parser) => setKeys(parser, [familyOf(call, parser)], call.tokens('list')),
  },
  DeclareUnknownKeyHandler: rewritten(
    '[] {code}',
    String.raw`\DeclareOption*{\def\finl@handler##1##2{#1}\finl@handler\CurrentOption{}}`,
  ),
  ProcessKeyOptions: { signature: '[family:tokens]', expand: processOptions.expand },
};

export const keyval: Library = { name: 'keyval', commands: { ...commands, ...kernelKeys } };

/** Keeps the value of a choice in the first macro given, and its place among the choices in the second. */
const choose: Declaration = {
  signature: '{kept:tokens} {choices:tokens} {value:tokens}',
  expand(call, parser) {
    const values = [call.tokens('value'), String(call.list('choices').indexOf(call.text('value')))];
    const names = call.tokens('kept').filter(isControl).slice(0, values.length);
    return names.flatMap((name, index) => parser.tokenize(String.raw`\def#1{#2}`, [name], values[index] ?? []));
  },
};

export const xkeyval: Library = {
  name: 'xkeyval',
  notes: 'Key prefixes and pointers are not followed.',
  commands: {
    ...commands,
    'define@cmdkey': {
      signature: '[] {family:tokens} [prefix:tokens] {key:tokens} [fallback:tokens] {code:tokens}',
      expand(call, parser) {
        const prefix = call.has('prefix') ? call.text('prefix') : `cmdKV@${call.text('family')}@`;
        const given = ['family', 'key', 'fallback', 'code'].map((name) => call.tokens(name));
        return parser.tokenize(String.raw`\define@key{#1}{#2}[{#3}]{\@namedef{#5#2}{##1}#4}`, ...given, prefix);
      },
    },
    'define@boolkey': {
      signature: '[] {family:tokens} [prefix:tokens] {key:tokens} [] {code:tokens}',
      expand(call, parser) {
        const name = (call.has('prefix') ? call.text('prefix') : `KV@${call.text('family')}@`) + call.text('key');
        const latex = String.raw`\expandafter\newif\csname if#4\endcsname\define@key{#1}{#2}[true]{\@nameuse{#4##1}#3}`;
        return parser.tokenize(latex, call.tokens('family'), call.tokens('key'), call.tokens('code'), name);
      },
    },
    'define@choicekey': rewritten(
      '*star [] {family} {key} [kept] {choices} [fallback] {code}',
      String.raw`\define@key{#1}{#2}[{#5}]{\finl@choose{#3}{#4}{##1}#6}`,
    ),
    'finl@choose': choose,
    presetkeys: {
      signature: '[] {family:tokens} {head:tokens} {}',
      read: (call, parser) => void parser.state.get(presets).set(call.text('family'), call.tokens('head')),
    },
    DeclareOptionX: {
      signature: '*star',
      expand: (call, parser) =>
        parser.tokenize(call.has('star') ? String.raw`\DeclareOption*` : String.raw`\finl@optionx`),
    },
    'finl@optionx': rewritten('<>? {key} [fallback] {code}', String.raw`\define@key{\@currname}{#1}[{#2}]{#3}`),
    ExecuteOptionsX: rewritten('<>? {list}', String.raw`\setkeys{\@currname}{#1}`),
    ProcessOptionsX: { signature: '*star [] <>?', expand: processOptions.expand },
    ...ignored({ '[] {} {}': 'disable@keys' }),
  },
};

export const kvoptions: Library = {
  name: 'kvoptions',
  commands: {
    ...commands,
    SetupKeyvalOptions: {
      signature: '{options:tokens}',
      read(call, parser) {
        const values = [...call.options('options')].map(([key, value]) => [key, parser.plainText(value)] as const);
        parser.state.get(setups).set(currentFile(parser)?.name ?? '', new Map(values));
      },
    },
    ...each('finl@family finl@prefix', (name) => ({
      expand: (_, parser) => setting(parser, name === 'finl@family' ? 'family' : 'prefix'),
    })),
    DeclareStringOption: rewritten(
      '[initial] {key} [fallback]',
      String.raw`\@namedef{\finl@prefix#2}{#1}\expanded{\noexpand\finl@stringkey{\finl@family}{\finl@prefix}}{#2}{#3}`,
    ),
    ProcessKeyvalOptions: processOptions,
  },
  definitions: {
    'finl@stringkey mmmm': String.raw`\define@key{#1}{#3}[{#4}]{\@namedef{#2#3}{##1}}`,
    'finl@boolkey mmm': String.raw`\define@key{#1}{#2}[true]{\@nameuse{#3##1}}`,
    'finl@notkey mmm': String.raw`\define@key{#1}{#2}[true]{\@nameuse{#3\if t\@car##1\@nil false\else true\fi}}`,
    'DeclareBoolOption om': String.raw`\expandafter\newif\csname if\finl@prefix#2\endcsname\@ifempty{#1}{}{\@nameuse{\finl@prefix#2#1}}%
      \expanded{\noexpand\finl@boolkey{\finl@family}{#2}{\finl@prefix#2}}`,
    'DeclareComplementaryOption mm': String.raw`\expanded{\noexpand\finl@notkey{\finl@family}{#1}{\finl@prefix#2}}`,
    'DeclareVoidOption mm': String.raw`\expanded{\noexpand\define@key{\finl@family}}{#1}{#2}`,
    DeclareDefaultOption: String.raw`\DeclareOption*`,
    kvsetkeys: String.raw`\setkeys`,
  },
};
