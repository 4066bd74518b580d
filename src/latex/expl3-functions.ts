import type { Declaration, Library } from '../library/declaration.ts';
import { commaList } from '../parse/key-value.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { grouped, makeToken, stringify, type Token, trim, unbrace, units } from '../parse/token.ts';
import { expandEach, isDefined } from './expansion.ts';

/** The few functions of LaTeX's programming layer that documents use most. The rest are reported as beyond finl. */

type Arguments = Token[][];
type Step<Result> = (given: Arguments, parser: Parser, at: Token) => Result;

/** What a letter of a function's name does to its argument. */
function prepared(letter: string, tokens: readonly Token[], parser: Parser, at: Token): Token[] {
  if (letter === 'c') return [makeToken('command', parser.plainText(tokens), at)];
  if (letter === 'V' || letter === 'o') return parser.expandOnce(tokens);
  return 'xef'.includes(letter) ? parser.expandAll(tokens) : [...tokens];
}

const VARIANTS: Record<string, string> = { N: 'Nc', n: 'nVoxe' };
/** `Nn` gives `Nn`, `cn`, `NV`, `Nx` and so on. Only the first two arguments vary. */
const variantsOf = ([first = '', second = '', ...rest]: string): string[] =>
  [...(VARIANTS[first] ?? first)].flatMap((a) =>
    [...(VARIANTS[second] ?? ' ')].map((b) => (a + b).trim() + rest.join('')),
  );

function family(head: string, result: Step<readonly Token[] | string>, suffix = ''): [string, Declaration][] {
  const [name, letters = ''] = head.split(':');
  return (letters ? variantsOf(letters) : ['']).map((variant) => {
    const all = [...(variant + suffix)];
    const argumentsOf = (call: RawCall, parser: Parser) =>
      all.map((letter, index) => prepared(letter, call.tokens(`a${index}`), parser, call.token));
    return [
      `${name}:${variant}${suffix}`,
      {
        signature: all.map((_, index) => `{a${index}:tokens}`).join(' '),
        expand: (call, parser) => result(argumentsOf(call, parser), parser, call.token),
      },
    ];
  });
}

const REWRITTEN: Record<string, string> = {
  'tl_new:N clist_new:N str_new:N seq_new:N tl_gclear:N clist_gclear:N seq_gclear:N': String.raw`\gdef#1{}`,
  'tl_clear:N clist_clear:N str_clear:N seq_clear:N': String.raw`\def#1{}`,
  'tl_set:Nn clist_set:Nn str_set:Nn': String.raw`\def#1{#2}`,
  'tl_gset:Nn tl_const:Nn clist_gset:Nn clist_const:Nn str_gset:Nn str_const:Nn': String.raw`\gdef#1{#2}`,
  'tl_put_right:Nn': String.raw`\expandafter\def\expandafter#1\expandafter{#1#2}`,
  'tl_gput_right:Nn': String.raw`\g@addto@macro#1{#2}`,
  'tl_use:N str_use:N use:n use:N': '#1',
  'use_i:nn': '#1',
  'use_ii:nn': '#2',
  'use_none:n cs_generate_variant:Nn msg_new:nnn': '',
  'exp_not:n': String.raw`\unexpanded{#1}`,
  'exp_not:N': String.raw`\noexpand#1`,
  'cs_set_eq:NN tl_set_eq:NN': String.raw`\let#1#2`,
  'cs_new_eq:NN cs_gset_eq:NN': String.raw`\global\let#1#2`,
  'int_new:N': String.raw`\newcount#1`,
  'dim_new:N': String.raw`\newdimen#1`,
  'dim_set:Nn': String.raw`\setlength#1{#2}`,
  'int_set:Nn': String.raw`#1=\numexpr#2\relax`,
  'int_gset:Nn': String.raw`\global#1=\numexpr#2\relax`,
  'int_zero:N': String.raw`#1=0\relax`,
  'int_gzero:N': String.raw`\global#1=0\relax`,
  'int_incr:N': String.raw`\advance#1 1\relax`,
  'int_gincr:N': String.raw`\global\advance#1 1\relax`,
  'int_use:N dim_use:N': String.raw`\the#1`,
  'int_eval:n int_to_arabic:n': String.raw`\the\numexpr#1\relax`,
  'bool_new:N bool_gset_false:N': String.raw`\gdef#1{0}`,
  'bool_set_false:N': String.raw`\def#1{0}`,
  'bool_set_true:N': String.raw`\def#1{1}`,
  'bool_gset_true:N': String.raw`\gdef#1{1}`,
  'text_uppercase:n': String.raw`\MakeUppercase{#1}`,
  'text_lowercase:n': String.raw`\MakeLowercase{#1}`,
  'group_begin:': String.raw`\begingroup`,
  'group_end:': String.raw`\endgroup`,
  'scan_stop: mode_leave_vertical:': String.raw`\relax`,
};

const same: Step<boolean> = ([a = [], b = []]) => stringify(a) === stringify(b);
const TESTS: Record<string, Step<boolean>> = {
  'str_if_eq:nn': same,
  'tl_if_eq:nn': same,
  'tl_if_empty:n': ([a = []]) => a.length === 0,
  'tl_if_blank:n': ([a = []]) => trim(a).length === 0,
  'tl_if_empty:N': ([a = []], parser) => parser.expandOnce(a).length === 0,
  'tl_if_in:nn': ([a = [], b = []]) => stringify(a).includes(stringify(b)),
  'tl_if_novalue:n': ([a = []]) => a[0]?.text === 'NoValue',
  'bool_if:N': ([a = []], parser) => /^(1|\\BooleanTrue)$/.test(parser.plainText(a)),
  'cs_if_exist:N': ([a = []], parser) => isDefined(parser, a[0]?.text ?? ''),
  'mode_if_math:': (_, parser) => parser.tree.top.mode === 'math',
  'int_compare:nNn': ([a = [], relation = [], b = []], parser) =>
    parser.plainText(parser.tokenize(String.raw`\ifnum\numexpr#1\relax#2\numexpr#3\relax1\fi`, a, relation, b)) === '1',
};

/** The code is defined anew for each item, since it may hold a map of its own. */
const mapped = (parser: Parser, items: Token[][], code: Token[], at: Token): Token[] =>
  expandEach(parser, at, items, (item) => parser.tokenize(String.raw`\def\finl@each##1{#1}\finl@each{#2}`, code, item));

function byCase([tested = [], cases = [], otherwise = []]: Arguments): Token[] {
  const pairs = units(cases);
  const wanted = stringify(tested);
  const at = pairs.findIndex((key, index) => index % 2 === 0 && stringify(key) === wanted);
  return at < 0 ? otherwise : (pairs[at + 1] ?? []);
}

/** `\cs_new:Npn \name #1 {…}` and its kin. */
function definers(): [string, Declaration][] {
  return ['new', 'set', 'gset'].flatMap((scope) =>
    ['', '_protected', '_nopar', '_protected_nopar'].flatMap((kind) => {
      const define = scope === 'set' ? String.raw`\def#1` : String.raw`\gdef#1`;
      const withPattern = family(`cs_${scope}${kind}:N`, ([name = []], parser) => parser.tokenize(define, name));
      const counted = family(`cs_${scope}${kind}:Nn`, ([name = [], body = []], parser, at) => {
        const letters = [...(name[0]?.text.split(':')[1] ?? '')];
        const pattern = letters.flatMap((_, index) => [
          makeToken('parameter', '#', at),
          makeToken('text', `${index + 1}`, at),
        ]);
        return [...parser.tokenize(define, name), ...pattern, ...grouped(body, at)];
      });
      return [
        ...withPattern.map(([name, declaration]): [string, Declaration] => [`${name}pn`, declaration]),
        ...counted,
      ];
    }),
  );
}

let library: Library | undefined;

/** Made when a document first asks for it, since the variants are many. */
export function expl3Functions(): Library {
  library ??= {
    name: 'expl3 functions',
    texOnly: true,
    commands: Object.fromEntries([
      ...definers(),
      ...Object.entries(REWRITTEN).flatMap(([heads, latex]) =>
        heads.split(' ').flatMap((head) => family(head, (given, parser) => parser.tokenize(latex, ...given))),
      ),
      ...Object.entries(TESTS).flatMap(([head, holds]) =>
        ['TF', 'T', 'F'].flatMap((branches) =>
          family(
            head,
            (given, parser, at) =>
              given.slice(-branches.length)[branches.indexOf(holds(given, parser, at) ? 'T' : 'F')] ?? [],
            branches,
          ),
        ),
      ),
      ...family('str_case:nn', byCase),
      ...family('str_case:nn', byCase, 'F'),
      ...family('clist_map_inline:nn', ([list = [], code = []], parser, at) =>
        mapped(parser, commaList(list).map(unbrace), code, at),
      ),
      ...family('clist_map_inline:Nn', ([list = [], code = []], parser, at) =>
        mapped(parser, commaList(parser.expandOnce(list)).map(unbrace), code, at),
      ),
      ...family('tl_map_inline:nn', ([list = [], code = []], parser, at) => mapped(parser, units(list), code, at)),
      ...family('tl_trim_spaces:n', ([text = []]) => trim(text)),
    ]),
    definitions: { c_space_tl: ' ', c_empty_tl: '', l_tmpa_tl: '', l_tmpb_tl: '' },
  };
  return library;
}
