import { type Declaration, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { readRequired, sameToken } from '../../../parse/arguments.ts';
import { bundledMacro } from '../../../parse/bundled.ts';
import { addHook } from '../../../parse/environments.ts';
import { commaList } from '../../../parse/key-value.ts';
import { macroBody } from '../../../parse/macros.ts';
import type { Meaning } from '../../../parse/meaning.ts';
import type { Parser } from '../../../parse/parser.ts';
import { dimensionOf, inPoints, takeKeyword } from '../../../parse/quantities.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { takePrefixes } from '../../../parse/registers.ts';
import { characters, keyOf, makeToken, splitAt, stringify, type Token, trim, unbrace } from '../../../parse/token.ts';
import { choosing, expandEach, identity, isDefined, visibleMeaning } from '../../expansion.ts';
import { extendCommand } from '../../patching.ts';
import { compare, isTrue, newBoolean } from './ifthen.ts';

/** Most commands come in two forms: one takes `\name`, and one with `cs` takes `{name}`. */
function named(call: RawCall, parser: Parser, argument = 'name'): Token {
  // The author may have given the command another name.
  const command = parser.meaningOf(call.token);
  const byName = command?.kind === 'command' && command.name.includes('cs');
  return (byName ? undefined : trim(call.tokens(argument))[0]) ?? makeToken('command', call.text(argument), call.token);
}

function meaningOf(call: RawCall, parser: Parser): Meaning | undefined {
  const name = named(call, parser);
  return visibleMeaning(parser, keyOf(name)) && parser.meaningOf(name);
}

const bodyOf = (meaning: Meaning | undefined) => (meaning?.kind === 'macro' ? meaning.body : undefined);
const ofName = (holds: (meaning: Meaning | undefined) => boolean) =>
  choosing('{name:tokens}', (call, parser) => holds(meaningOf(call, parser)));
const isRelax = (meaning: Meaning | undefined) => !meaning || (meaning.kind === 'command' && meaning.name === 'relax');
const length = (call: RawCall, parser: Parser, name: string) => inPoints(dimensionOf(parser, call.tokens(name)));

/** `\appto`, `\csgpreto`, `\xappto` and the rest. */
const adding = (command: string): Declaration => ({
  signature: '{name:tokens} {code:tokens}',
  read(call, parser) {
    const [, mode = '', side] = /([gex]?)(app|pre)to$/.exec(command) ?? [];
    const global = takePrefixes(parser).global || /[gx]/.test(mode);
    const code = /[ex]/.test(mode) ? macroBody(parser.expandAll(call.tokens('code'))) : call.tokens('code');
    const name = named(call, parser);
    if (!isDefined(parser, name.text)) parser.meanings.set(keyOf(name), bundledMacro('', ''), global);
    extendCommand(parser, name, side === 'pre' ? 'before' : 'after', code, global);
  },
});

const extending = (side: 'before' | 'after'): Declaration => ({
  signature: '{name:tokens} {code:tokens} {yes:tokens} {}',
  read(call, parser) {
    extendCommand(parser, named(call, parser), side, macroBody(call.tokens('code')));
    parser.input.push(call.tokens('yes'));
  },
});

/** LaTeX's own macros are not there to patch. That counts as success, since authors answer a failure with an error. */
const patchcmd: Declaration = {
  signature: '[] {name:tokens} {search:tokens} {replacement:tokens} {yes:tokens} {no:tokens}',
  read(call, parser) {
    const name = named(call, parser);
    const macro = parser.meaningOf(name);
    let patched = true;
    if (macro?.kind === 'macro' && !macro.body[0]?.file.bundled) {
      const [body, search] = [macro.body.flatMap(characters), macroBody(call.tokens('search')).flatMap(characters)];
      const at = body.findIndex((_, from) => {
        const differs = search.findIndex((token, index) => !sameToken(body[from + index], token));
        parser.budget.spend(differs + 1, call.token);
        return differs < 0;
      });
      patched = at >= 0;
      const replaced = [
        ...body.slice(0, at),
        ...macroBody(call.tokens('replacement')),
        ...body.slice(at + search.length),
      ];
      if (patched) parser.meanings.set(keyOf(name), { ...macro, body: replaced });
    }
    parser.input.push(call.tokens(patched ? 'yes' : 'no'));
  },
};

function readBooleanOperand(parser: Parser): boolean {
  const argument = () => readRequired(parser) ?? [];
  if (takeKeyword(parser, 'not')) return !parser.nested(parser.here, () => readBooleanOperand(parser));
  if (takeKeyword(parser, 'togl')) return isTrue(parser, `toggle ${parser.plainText(argument())}`);
  if (takeKeyword(parser, 'bool')) return isTrue(parser, parser.plainText(argument()));
  if (takeKeyword(parser, 'test')) return parser.plainText(parser.tokenize('#1{1}{0}', argument())) === '1';
  const inner = takeKeyword(parser, '\\(') && parser.nested(parser.here, () => readBoolean(parser));
  takeKeyword(parser, '\\)');
  return inner;
}

function readBoolean(parser: Parser): boolean {
  let holds = readBooleanOperand(parser);
  for (;;) {
    if (takeKeyword(parser, 'and')) holds = readBooleanOperand(parser) && holds;
    else if (takeKeyword(parser, 'or')) holds = readBooleanOperand(parser) || holds;
    else return holds;
  }
}

const itemsOf = (call: RawCall, parser: Parser) =>
  splitAt(bodyOf(meaningOf(call, parser)) ?? [], '|')
    .filter((item) => item.length > 0)
    .map(unbrace);
const handed = (call: RawCall, parser: Parser, items: Token[][]) =>
  expandEach(parser, call.token, items, (item) => parser.tokenize('#1{#2}', call.tokens('handler'), item));

const RELATIONS = { equal: '=', greater: '>', less: '<' };
const PAIR = '{a:tokens} {b:tokens}';
const byName = (command: string) => String.raw`\expandafter${command}\csname #1\endcsname`;

const commands: Record<string, Declaration> = {
  ...each(
    'ifdef ifcsdef',
    ofName((meaning) => meaning !== undefined && meaning.kind !== 'foreign'),
  ),
  ...each(
    'ifundef ifcsundef',
    ofName((meaning) => isRelax(meaning) || meaning?.kind === 'foreign'),
  ),
  ...each(
    'ifdefmacro ifcsmacro',
    ofName((meaning) => meaning?.kind === 'macro'),
  ),
  ...each(
    'ifdefempty ifcsempty',
    ofName((meaning) => bodyOf(meaning)?.length === 0),
  ),
  ...each(
    'ifdefvoid ifcsvoid',
    ofName((meaning) => isRelax(meaning) || bodyOf(meaning)?.length === 0),
  ),
  ...each(
    'ifdeflength ifcslength ifdefdimen ifcsdimen',
    ofName((meaning) => meaning?.kind === 'register' && meaning.holds === 'length'),
  ),
  ...each(
    'ifdefequal ifcsequal ifdefstrequal ifcsstrequal',
    choosing(
      PAIR,
      (call, parser) => identity(parser, named(call, parser, 'a')) === identity(parser, named(call, parser, 'b')),
    ),
  ),
  ...each(
    'ifdefstring ifcsstring',
    choosing('{name:tokens} {text:tokens}', (call, parser) => {
      const body = bodyOf(meaningOf(call, parser));
      return body !== undefined && stringify(body) === stringify(call.tokens('text'));
    }),
  ),
  ifltxcounter: choosing('{name:tokens}', (call, parser) => parser.counters.has(call.text('name'))),
  ifstrequal: choosing(PAIR, (call) => stringify(call.tokens('a')) === stringify(call.tokens('b'))),
  ifstrempty: choosing('{text:tokens}', (call) => call.tokens('text').length === 0),
  ifblank: choosing('{text:tokens}', (call) => trim(call.tokens('text')).length === 0),
  ifnumcomp: choosing('{a:tokens} {is:tokens} {b:tokens}', (call) =>
    compare(call.integer('a'), call.text('is'), call.integer('b')),
  ),
  ifdimcomp: choosing('{a:tokens} {is:tokens} {b:tokens}', (call, parser) =>
    compare(length(call, parser, 'a'), call.text('is'), length(call, parser, 'b')),
  ),
  ifnumodd: choosing('{a:tokens}', (call) => call.integer('a') % 2 !== 0),
  ...each('newbool providebool', newBoolean),
  ifbool: choosing('{name:tokens}', (call, parser) => isTrue(parser, call.text('name'))),
  ifboolexpr: choosing('{test:tokens}', (call, parser) =>
    parser.input.within(call.tokens('test'), () => readBoolean(parser)),
  ),
  ...each(
    ['', 'cs']
      .flatMap((form) => ['', 'g', 'e', 'x'].flatMap((mode) => [`${form}${mode}appto`, `${form}${mode}preto`]))
      .join(' '),
    adding,
  ),
  ...each('pretocmd xpretocmd', extending('before')),
  ...each('apptocmd xapptocmd', extending('after')),
  ...each('patchcmd xpatchcmd', patchcmd),
  forcsvlist: {
    signature: '{handler:tokens} {list:tokens}',
    expand: (call, parser) => handed(call, parser, commaList(call.tokens('list')).map(unbrace)),
  },
  ...each('forlistloop forlistcsloop', {
    signature: '{handler:tokens} {name:tokens}',
    expand: (call, parser) => handed(call, parser, itemsOf(call, parser)),
  }),
  ...each(
    'ifinlist ifinlistcs xifinlist xifinlistcs',
    choosing('{item:tokens} {name:tokens}', (call, parser) =>
      itemsOf(call, parser)
        .map((item) => parser.plainText(item))
        .includes(call.text('item')),
    ),
  ),
  ...fromTable({ AtEndPreamble: 'before', AfterPreamble: 'begin', AfterEndPreamble: 'begin' } as const, (point) => ({
    signature: '{code:tokens}',
    read: (call, parser) => addHook(parser, point, 'document', call.tokens('code')),
  })),
  ...ignored({ '{}': 'robustify protecting AfterEndDocument', '': 'tracingpatches' }),
};

const definitions: Record<string, string> = {
  newrobustcmd: String.raw`\DeclareRobustCommand`,
  renewrobustcmd: String.raw`\DeclareRobustCommand`,
  providerobustcmd: String.raw`\providecommand`,
  ...Object.fromEntries(['def', 'gdef', 'edef', 'xdef'].map((define) => [`cs${define} m`, byName(`\\${define}`)])),
  'cslet m': byName(String.raw`\let`),
  'letcs mm': String.raw`\ifcsdef{#2}{\expandafter\let\expandafter#1\csname #2\endcsname}{\undef#1}`,
  'csletcs m': byName(String.raw`\letcs`),
  'csuse m': String.raw`\ifcsname #1\endcsname\csname #1\expandafter\endcsname\fi`,
  'undef m': String.raw`\let#1\@undefined`,
  'gundef m': String.raw`\global\let#1\@undefined`,
  'csundef m': byName(String.raw`\undef`),
  'csgundef m': byName(String.raw`\gundef`),
  'expandonce m': String.raw`\unexpanded\expandafter{#1}`,
  'csexpandonce m': byName(String.raw`\expandonce`),
  'numdef mm': String.raw`\edef#1{\the\numexpr#2\relax}`,
  'numgdef mm': String.raw`\xdef#1{\the\numexpr#2\relax}`,
  'dimdef mm': String.raw`\edef#1{\the\dimexpr#2\relax}`,
  'csnumdef m': byName(String.raw`\numdef`),
  'csnumgdef m': byName(String.raw`\numgdef`),
  'defcounter mm': String.raw`\setcounter{#1}{#2}`,
  deflength: String.raw`\setlength`,
  'booltrue m': String.raw`\csname #1true\endcsname`,
  'boolfalse m': String.raw`\csname #1false\endcsname`,
  'setbool mm': String.raw`\csname #1#2\endcsname`,
  'notbool mmm': String.raw`\ifbool{#1}{#3}{#2}`,
  'notblank mmm': String.raw`\ifblank{#1}{#3}{#2}`,
  'newtoggle m': String.raw`\newbool{toggle #1}`,
  'providetoggle m': String.raw`\newbool{toggle #1}`,
  'toggletrue m': String.raw`\booltrue{toggle #1}`,
  'togglefalse m': String.raw`\boolfalse{toggle #1}`,
  'settoggle m': String.raw`\setbool{toggle #1}`,
  'iftoggle m': String.raw`\ifbool{toggle #1}`,
  'nottoggle m': String.raw`\notbool{toggle #1}`,
  ifboolexpe: String.raw`\ifboolexpr`,
  'whileboolexpr mm': String.raw`\ifboolexpr{#1}{#2\whileboolexpr{#1}{#2}}{}`,
  ...Object.fromEntries(
    Object.entries(RELATIONS).flatMap(([word, sign]) =>
      ['num', 'dim'].map((kind) => [`if${kind}${word} m`, `\\if${kind}comp{#1}${sign}`]),
    ),
  ),
  docsvlist: String.raw`\forcsvlist\do`,
  dolistloop: String.raw`\forlistloop\do`,
  dolistcsloop: String.raw`\forlistcsloop\do`,
  ...Object.fromEntries(
    ['', 'cs'].flatMap((form) =>
      ['', 'g', 'e', 'x'].map((mode) => [`list${form}${mode}add mm`, `\\${form}${mode}appto{#1}{{#2}|}`]),
    ),
  ),
};

export const etoolbox: Library = {
  name: 'etoolbox',
  notes: "Patches apply to the author's macros. Those to LaTeX's own are appearance, and are ignored.",
  commands,
  definitions,
};
