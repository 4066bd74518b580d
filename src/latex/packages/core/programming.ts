import { type Declaration, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { define, defineEnvironment, type Intent, readBody } from '../../../library/definitions.ts';
import { readEnvironmentBody } from '../../../parse/arguments.ts';
import { macroBody, macroParameter } from '../../../parse/macros.ts';
import type { Macro } from '../../../parse/meaning.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { registerToken } from '../../../parse/registers.ts';
import { isControl, makeToken, trim } from '../../../parse/token.ts';
import { widthOf } from '../../box-registers.ts';
import { isRequested } from '../../requested.ts';
import { etoolbox } from './etoolbox.ts';
import { ifthen, xifthen } from './ifthen.ts';
import { keyval, kvoptions, xkeyval } from './keyval.ts';
import { xstring } from './xstring.ts';

/** Packages that give authors more ways to define things. */

const MOST_PARAMETERS = 9;

/** xargs lists the optional parameters by number: `[3][1, 3=default]`. */
function withListedOptions(call: RawCall, parser: Parser): Macro {
  const optional = call.options('optional');
  const parameters = Array.from({ length: Math.min(MOST_PARAMETERS, call.integer('count')) }, (_, index) => {
    const fallback = optional.get(String(index + 1));
    return macroParameter(fallback && { format: 'delimited', open: '[', close: ']', optional: true, fallback });
  });
  return { kind: 'macro', parameters, body: macroBody(readBody(parser, call)), robust: optional.size > 0 };
}

const XARGS = '*star {name:tokens} [count:tokens] [optional:tokens]';
const INTENTS: Record<string, Intent> = {
  newcommandx: 'new',
  renewcommandx: 'renew',
  providecommandx: 'provide',
  DeclareRobustCommandx: 'declare',
};

const xargs: Library = {
  name: 'xargs',
  commands: {
    ...fromTable(INTENTS, (intent) => ({
      signature: XARGS,
      read(call, parser) {
        const [name, macro] = [call.tokens('name').find(isControl), withListedOptions(call, parser)];
        if (name) define(parser, name, macro, intent);
      },
    })),
    ...each('newenvironmentx renewenvironmentx', {
      signature: XARGS,
      read(call, parser) {
        const begin = withListedOptions(call, parser);
        const end: Macro = { kind: 'macro', parameters: [], body: macroBody(readBody(parser, call)) };
        defineEnvironment(parser, call.text('name'), call.token, begin, end, 'declare');
      },
    }),
  },
};

const twoopt: Library = {
  ...xargs,
  name: 'twoopt',
  definitions: Object.fromEntries(
    ['new', 'renew', 'provide'].map((intent) => [
      `${intent}commandtwoopt smooo`,
      `\\${intent}commandx{#2}[#3][1={#4},2={#5}]`,
    ]),
  ),
};

const NO_SPACE_BEFORE = /^[,.'/?;:!~)\]’”»…-]/;
const SPACING_COMMANDS = /^([ /]|space|footnote|footnotemark|bgroup|egroup|xspace)$/;

const xspace: Library = {
  name: 'xspace',
  commands: {
    xspace: {
      read(call, parser) {
        const next = parser.input.peek();
        if (!next || parser.tree.top.mode === 'math' || next.kind === 'open' || next.kind === 'close') return;
        if ((next.kind === 'command' ? SPACING_COMMANDS : NO_SPACE_BEFORE).test(next.text)) return;
        parser.input.push([makeToken('space', ' ', call.token)]);
      },
    },
    ...ignored({ '{}': 'xspaceaddexceptions xspaceremoveexception' }),
  },
};

/** Hands the body of the environment just begun to a macro. */
const collectBody: Declaration = {
  signature: '{handler:tokens}',
  read(call, parser) {
    const body = trim(readEnvironmentBody(parser, parser.tree.environmentName ?? ''));
    parser.reread(parser.tokenize('#1{#2}', call.tokens('handler'), body), call.token);
  },
};

const environ: Library = {
  name: 'environ',
  commands: {
    ...each('collect@body Collect@Body', collectBody),
    ...each('NewEnviron RenewEnviron', {
      signature: '{name:tokens} [count:tokens] [fallback:tokens] {code:tokens} [final:tokens]',
      expand(call, parser) {
        const counts = call.has('fallback') ? '[#2][{#3}]' : '[0#2]';
        const given = ['name', 'count', 'fallback', 'code', 'final'].map((name) => call.tokens(name));
        return parser.tokenize(
          String.raw`\renewenvironment{#1}${counts}{\collect@body{\finl@withbody{#4}}}{#5}`,
          ...given,
        );
      },
    }),
    ...ignored({ '{}': 'environfinalcode' }),
  },
  definitions: { 'finl@withbody mm': String.raw`\def\BODY{#2}#1` },
};

const calc: Library = {
  name: 'calc',
  notes: 'Nothing is typeset while reading, so \\widthof is an estimate.',
  commands: {
    widthof: {
      signature: '{text:tokens}',
      expand: (call, parser) => [
        registerToken(parser, 'box measure', 'length', call.token, widthOf(parser, call.tokens('text'))),
      ],
    },
  },
  definitions: {
    'heightof m': '0.7em',
    'depthof m': '0.2em',
    'totalheightof m': '0.9em',
    'maxof mm': String.raw`\ifdim\dimexpr#1\relax>\dimexpr#2\relax(#1)\else(#2)\fi`,
    'minof mm': String.raw`\ifdim\dimexpr#1\relax<\dimexpr#2\relax(#1)\else(#2)\fi`,
  },
};

const UNICODE_PACKAGES = ['fontspec', 'polyglossia', 'xeCJK', 'ctex', 'unicode-math', 'xltxtra', 'mathspec'];

/** The engine that the manuscript was written for, so far as it says. */
function engineOf(parser: Parser): 'pdf' | 'xe' | 'lua' {
  const opening = parser.files.sources.get(parser.root.position?.file ?? '')?.text.slice(0, 500) ?? '';
  const named = /program *= *(xe|lua)latex/i.exec(opening)?.[1]?.toLowerCase();
  if (named) return named === 'xe' ? 'xe' : 'lua';
  return UNICODE_PACKAGES.some((name) => isRequested(parser, name)) ? 'xe' : 'pdf';
}

const ENGINES = {
  'ifpdftex ifPDFTeX': 'pdf',
  'ifxetex ifXeTeX': 'xe',
  'ifluatex ifLuaTeX ifluahbtex ifLuaHBTeX': 'lua',
  'iftutex ifTUTeX': 'xe lua',
  'ifpdf ifetex ifeTeX': 'pdf xe lua',
  'ifvtex ifVTeX ifptex ifpTeX ifuptex ifupTeX ifalephtex': '',
};

const engineTests: Library['commands'] = Object.assign(
  ignored({ '': 'RequireXeTeX RequireLuaTeX RequirePDFTeX RequireTUTeX RequireeTeX' }),
  ...Object.entries(ENGINES).map(([names, engines]) =>
    each(names, { test: (_, parser) => engines.includes(engineOf(parser)) }),
  ),
);

const loops: Library[] = [
  {
    name: 'forloop',
    commands: ifthen.commands,
    definitions: {
      ...ifthen.definitions,
      'forloop ommmm': String.raw`\setcounter{#2}{#3}\whiledo{#4}{#5\addtocounter{#2}{\@ifempty{#1}{1}{#1}}}`,
    },
  },
  {
    name: 'letltxmacro',
    definitions: { 'LetLtxMacro mm': String.raw`\let#1#2`, 'GlobalLetLtxMacro mm': String.raw`\global\let#1#2` },
  },
];

export const programmingPackages: readonly Library[] = [
  etoolbox,
  { ...etoolbox, name: 'xpatch' },
  ifthen,
  xifthen,
  keyval,
  xkeyval,
  kvoptions,
  xargs,
  twoopt,
  xspace,
  xstring,
  environ,
  calc,
  ...loops,
  { name: 'xparse' },
  {
    name: 'expl3',
    notes: 'Token lists, integers, booleans, comma lists and their tests. Other functions get one warning.',
  },
  ...['iftex', 'ifpdf', 'ifxetex', 'ifluatex'].map((name) => ({
    name,
    notes: 'The engine is pdfTeX, unless a first-line comment or a package loaded before implies another.',
    commands: engineTests,
  })),
];
