import { readRequired, readUntil } from '../../parse/arguments.ts';
import { macroBody } from '../../parse/macros.ts';
import type { Parser } from '../../parse/parser.ts';
import type { RawCall } from '../../parse/raw-call.ts';
import { makeToken, stringify, type Token } from '../../parse/token.ts';
import { boldMath } from '../../resolve/formula.ts';
import { colorArgument } from '../colors.ts';
import { type Declaration, declare, each, fromTable, ignored } from '../declaration.ts';
import { texLength } from '../spacing.ts';
import { engineCommand, rewritten } from './rewrite.ts';

/** The commands that stand inside formulas and take arguments. Symbols need no declaration. */

const { raw } = String;

const ONE_ARGUMENT = `mathrm mathit mathbf mathsf mathtt mathcal mathbb mathfrak mathscr mathnormal mathsfit mathds mathbbm up@greek
  boldsymbol bm pmb hat widehat check widecheck tilde widetilde acute grave dot ddot dddot ddddot breve bar vec mathring
  overline overleftarrow overrightarrow overleftrightarrow underleftarrow underrightarrow underleftrightarrow wideparen
  overparen underparen utilde overbrace underbrace boxed substack pmod pod mathord mathop mathbin mathrel mathopen
  mathclose mathpunct mathinner bra ket braket Bra Ket Braket`;
const TWO_ARGUMENTS = 'frac dfrac tfrac binom dbinom tbinom overset underset stackrel cancelto splitfrac splitdfrac';
const ARROWS = `xrightarrow xleftarrow xRightarrow xLeftarrow xleftrightarrow xLeftrightarrow xhookleftarrow xhookrightarrow
  xmapsto xrightharpoondown xrightharpoonup xleftharpoondown xleftharpoonup xrightleftharpoons xleftrightharpoons
  xlongequal xtwoheadrightarrow xtwoheadleftarrow xtofrom`;

/** Gives the command in the argument `name` a meaning without parameters. */
export function defineAs(call: RawCall, parser: Parser, body: readonly Token[]): void {
  const name = call.tokens('name').find((token) => token.kind === 'command')?.text;
  if (name) parser.meanings.set(name, { kind: 'macro', parameters: [], body: macroBody(body), robust: true });
}

const upTo = (parser: Parser, name: string, at: Token) => readUntil(parser, [makeToken('command', name, at)]) ?? [];

/** Its argument is in mhchem's own notation, which the engine reads. */
const chemistry = (name: string) =>
  declare({
    signature: '{notation:tokens}',
    read: (call, parser) => ({ notation: stringify(parser.expandAll(call.tokens('notation'))) }),
    math: ({ facts }) => `\\${name}{${facts.notation}}`,
  });

/** A fraction with a slash, whose parts are text unless it stands in a formula. */
const slanted = rewritten('[font] {over} [bar] {under}', (_, parser) =>
  parser.tree.top.mode === 'math' ? raw`\finl@slanted{#2}{#4}` : raw`\finl@slanted{\text{#2}}{\text{#4}}`,
);

export const formulaCommands: Record<string, Declaration> = {
  ...each(ONE_ARGUMENT, (name) => engineCommand(name, 1)),
  ...each(TWO_ARGUMENTS, (name) => engineCommand(name, 2)),
  ...each(`sqrt ${ARROWS}`, (name) => engineCommand(name, 1, 1, true)),
  ...each('cancel bcancel xcancel mathllap mathrlap mathclap', (name) => engineCommand(name, 1, 1)),
  ...each('overbracket underbracket', (name) => engineCommand(name, 1, 2)),
  ...each('sideset prescript overunderset', (name) => engineCommand(name, 3)),
  ...each('ce pu', chemistry),
  ...each('nicefrac sfrac', slanted),
  'finl@slanted': engineCommand('sfrac', 2),
  cfrac: engineCommand('cfrac', 2, 1),
  hdotsfor: engineCommand('hdotsfor', 1, 1),
  mathchoice: engineCommand('mathchoice', 4),
  genfrac: engineCommand('genfrac', 6),
  operatorname: {
    signature: '*star {name:math}',
    math: (call, tex) => `\\operatorname${call.has('star') ? '*' : ''}{${tex('name')}}`,
  },
  ensuremath: { signature: '{formula:math}', math: (_, tex) => tex('formula') },
  mathpalette: rewritten(
    '{how} {what}',
    raw`\mathchoice{#1\displaystyle{#2}}{#1\textstyle{#2}}{#1\scriptstyle{#2}}{#1\scriptscriptstyle{#2}}`,
  ),
  root: {
    expand: ({ token }, parser) =>
      parser.tokenize(raw`\sqrt[{#1}]{#2}`, upTo(parser, 'of', token), readRequired(parser) ?? []),
  },
  buildrel: {
    expand: ({ token }, parser) =>
      parser.tokenize(raw`\stackrel{#1}{#2}`, upTo(parser, 'over', token), readRequired(parser) ?? []),
  },
  DeclareMathOperator: {
    signature: '*star {name:tokens} {text:tokens}',
    read: (call, parser) =>
      defineAs(call, parser, parser.tokenize(raw`\operatorname#1{#2}`, call.tokens('star'), call.tokens('text'))),
  },
  ...fromTable({ boldmath: true, unboldmath: false }, (bold) => ({
    build: (_, builder) => void builder.state.set(boldMath, bold),
  })),
  ...ignored({ '{}': 'leftroot uproot raisetag', '': 'nobreakdash' }),

  // What these commands of the text mean inside a formula.
  'math allowbreak': { math: () => raw`\allowbreak ` },
  'operator@font': { math: () => raw`\rm ` },
  'math _': { math: () => raw`\_` },
  'math -': { math: () => '' },
  'math rule': {
    signature: '[raise:length] {width:length} {height:length}',
    math: (call) =>
      `\\rule[${texLength(call.length('raise'))}]{${texLength(call.length('width'))}}{${texLength(call.length('height'))}}`,
  },
  'math raisebox': {
    signature: '{raise:length} [] [] {text:tokens}',
    read: (call, parser) => call.attach('text', parser.tokenize(raw`\text{#1}`, call.tokens('text')), 'math'),
    math: (call, tex) => `\\raise${texLength(call.length('raise'))}{${tex('text')}}`,
  },
  ...fromTable({ 'math llap': 'mathllap', 'math rlap': 'mathrlap', 'math clap': 'mathclap' }, (name) =>
    rewritten('{text}', `\\${name}{\\text{#1}}`),
  ),
  'math color': declare({
    signature: '[model:tokens] {color:tokens}',
    read: (call, parser) => ({ color: colorArgument(call, parser) }),
    // Black is the text's own colour, which a dark screen turns light.
    math: ({ facts: { color } }) => (color && color !== '#000000' ? `\\color[HTML]{${color.slice(1)}}` : ''),
  }),
};
