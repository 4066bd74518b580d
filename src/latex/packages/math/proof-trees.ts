import { type Declaration, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { engineCommand } from '../../../library/math/rewrite.ts';
import { readUntil } from '../../../parse/arguments.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { Slot } from '../../../parse/scope.ts';
import { makeToken, type Token, trim } from '../../../parse/token.ts';
import { capitalised } from '../../../resolve/places.ts';

/** Proof trees. Each package's notation becomes nested steps, which the mathematics engine sets as fractions. */

const { raw } = String;

type Line = 'single' | 'double' | 'none';

interface Step {
  line?: Line;
  /** Labels, as mathematics. */
  left?: readonly Token[];
  right?: readonly Token[];
}

/** The trees that wait to be premises, and what has been said of the next step. */
const pending = new Slot(() => ({ trees: [] as Token[][], next: {} as Step, always: undefined as Line | undefined }));

const leaf = (parser: Parser, formula: readonly Token[]) => parser.tokenize(raw`\finl@leaf{#1}`, formula);
const asText = (parser: Parser, words: readonly Token[]) => parser.tokenize(raw`\text{#1}`, words);
const sideBySide = (parser: Parser, trees: readonly Token[][]) =>
  trees.flatMap((tree, index) => parser.tokenize(index > 0 ? raw`\qquad#1` : '#1', tree));

function step(
  parser: Parser,
  premises: readonly Token[][],
  conclusion: readonly Token[],
  { line = 'single', left, right }: Step,
): Token[] {
  const latex = `{${left ? raw`{#4}\,` : ''}\\finl@inference{#1}{#2}{#3}${right ? raw`\,{#5}` : ''}}`;
  return parser.tokenize(latex, line, sideBySide(parser, premises), conclusion, left ?? [], right ?? []);
}

function infer(parser: Parser, call: RawCall, count: number, conclusion: readonly Token[]): void {
  const state = parser.state.get(pending);
  if (count > state.trees.length)
    parser.diagnostics.fault(
      'math-invalid',
      `\\${call.token.text} needs ${count} premises, and there are ${state.trees.length}`,
      call.place,
    );
  const premises = state.trees.splice(Math.max(0, state.trees.length - count));
  const tree = step(parser, premises, conclusion, { line: state.always, ...state.next });
  // Each step copies all that stands above it.
  parser.budget.spend(tree.length, call.token);
  state.trees.push(tree);
  state.next = {};
}

const setNext = (signature: string, change: (call: RawCall, parser: Parser) => Step): Declaration => ({
  signature,
  read: (call, parser) => void Object.assign(parser.state.get(pending).next, change(call, parser)),
});

/** `$… \fCenter …$`. */
function readSequent(parser: Parser, at: Token): Token[] {
  const dollar = [makeToken('math', '$', at)];
  readUntil(parser, dollar);
  return readUntil(parser, dollar) ?? [];
}

const shared: Record<string, Declaration> = {
  'finl@leaf': engineCommand('finl@leaf', 1),
  'finl@inference': engineCommand('finl@inference', 3),
  'finl@showproof': {
    read(_, parser) {
      const trees = sideBySide(parser, parser.state.get(pending).trees.splice(0));
      parser.reread(parser.tokenize(raw`\ensuremath{#1}`, trees), parser.here);
    },
  },
};

const ARITIES = { Unary: 1, Binary: 2, Trinary: 3, Quaternary: 4, Quinary: 5 };
const LINES = {
  no: 'none',
  single: 'single',
  double: 'double',
  solid: 'single',
  dotted: 'single',
  dashed: 'single',
} as const;

export const bussproofs: Library = {
  name: 'bussproofs',
  notes: 'A line spans the whole of its premises’ trees. Dashed and dotted lines are solid, and sequents are centred.',
  commands: {
    ...shared,
    AxiomC: {
      signature: '{text:tokens}',
      read: (call, parser) =>
        void parser.state.get(pending).trees.push(leaf(parser, asText(parser, call.tokens('text')))),
    },
    Axiom: {
      read: (call, parser) => void parser.state.get(pending).trees.push(leaf(parser, readSequent(parser, call.token))),
    },
    ...Object.fromEntries(
      Object.entries(ARITIES).flatMap(([name, count]): [string, Declaration][] => [
        [
          `${name}InfC`,
          {
            signature: '{text:tokens}',
            read: (call, parser) => infer(parser, call, count, asText(parser, call.tokens('text'))),
          },
        ],
        [`${name}Inf`, { read: (call, parser) => infer(parser, call, count, readSequent(parser, call.token)) }],
      ]),
    ),
    ...fromTable({ LeftLabel: 'left', RightLabel: 'right' }, (side) =>
      setNext('{text:tokens}', (call, parser) => ({ [side]: asText(parser, call.tokens('text')) })),
    ),
    ...Object.fromEntries(
      Object.entries(LINES).flatMap(([name, line]): [string, Declaration][] => [
        [`${name}Line`, setNext('', () => ({ line }))],
        [
          `always${capitalised(name)}Line`,
          { read: (_, parser) => void Object.assign(parser.state.get(pending), { always: line }) },
        ],
      ]),
    ),
    ...ignored({
      '': 'bottomAlignProof centerAlignProof normalAlignProof rootAtTop rootAtBottom alwaysRootAtTop alwaysRootAtBottom',
      '{}': 'insertBetweenHyps kernHyps',
    }),
  },
  macros: raw`\def\fCenter{}\def\DisplayProof{\finl@showproof}\def\prooftree{}\def\endprooftree{\[\finl@showproof\]}
    \def\defaultHypSeparation{}\def\extraVskip{}\def\labelSpacing{}\def\ScoreOverhang{}\def\proofSkipAmount{}
    \def\EnableBpAbbreviations{\let\AX\Axiom\let\AXC\AxiomC\let\UI\UnaryInf\let\UIC\UnaryInfC\let\BI\BinaryInf
      \let\BIC\BinaryInfC\let\TI\TrinaryInf\let\TIC\TrinaryInfC\let\LL\LeftLabel\let\RL\RightLabel\let\DP\DisplayProof}`,
};

const withoutAlignment = (tokens: readonly Token[]) => tokens.filter(({ kind }) => kind !== 'align');

export const ebproof: Library = {
  name: 'ebproof',
  notes: 'A line spans the whole of its premises’ trees. Templates and spacing are ignored.',
  commands: {
    ...shared,
    ...each('hypo Hypo', {
      signature: '[] {formula:tokens}',
      read: (call, parser) =>
        void parser.state.get(pending).trees.push(leaf(parser, withoutAlignment(call.tokens('formula')))),
    }),
    ...each('infer Infer', {
      signature: '[options:tokens] {count:tokens} [label:tokens] {formula:tokens}',
      read(call, parser) {
        const options = call.options('options');
        const text = (tokens: readonly Token[] | undefined) => tokens && asText(parser, tokens);
        parser.state.get(pending).next = {
          line: options.has('no rule') ? 'none' : options.has('double') ? 'double' : 'single',
          left: text(options.get('left label')),
          right: text(call.has('label') ? call.tokens('label') : options.get('right label')),
        };
        infer(parser, call, call.integer('count'), withoutAlignment(call.tokens('formula')));
      },
    }),
    ...ignored({ '{}': 'ebproofset rewrite', '{} {}': 'ebproofnewstyle ebproofnewrulestyle' }),
  },
  definitions: { 'ellipsis mm': raw`\infer[no rule]1{\vdots\mathrlap{\text{\ #1}}}\infer[no rule]1{#2}` },
  macros: raw`\newcommand\prooftree[1][]{}\def\endprooftree{\finl@showproof}
    \expandafter\newcommand\csname prooftree*\endcsname[1][]{}\@namedef{endprooftree*}{\[\finl@showproof\]}`,
};

/** Cuts premises apart at a separator outside braces. One that is itself a step stands as it is. */
function premisesOf(parser: Parser, tokens: readonly Token[], separates: (token: Token) => boolean): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += token.kind === 'open' ? 1 : token.kind === 'close' ? -1 : 0;
    if (depth === 0 && separates(token)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  const isStep = (part: readonly Token[]) =>
    /^(infer|deduce|inferrule)$/.test(part.find(({ kind }) => kind === 'command')?.text ?? '');
  return parts.filter((part) => trim(part).length > 0).map((part) => (isStep(part) ? part : leaf(parser, part)));
}

const proofStep = (usual: Line): Declaration => ({
  signature: '*star [label:tokens] {conclusion:tokens} {premises:tokens}',
  read(call, parser) {
    const premises = premisesOf(parser, call.tokens('premises'), ({ kind }) => kind === 'align');
    const right = call.has('label') ? call.tokens('label') : undefined;
    const above = call.has('star')
      ? [step(parser, premises, parser.tokenize(raw`\vdots`), { line: 'none' })]
      : premises;
    const tree = step(parser, above, call.tokens('conclusion'), { line: call.has('star') ? 'none' : usual, right });
    parser.reread(parser.tokenize(raw`\ensuremath{#1}`, tree), call.token);
  },
});

export const proofPackage: Library = {
  name: 'proof',
  commands: {
    ...shared,
    'finl@infer': proofStep('single'),
    'finl@inferdouble': proofStep('double'),
    deduce: proofStep('none'),
  },
  macros: raw`\def\infer{\@ifnextchar={\expandafter\finl@inferdouble\@gobble}\finl@infer}
    \newdimen\inferLineSkip\newdimen\inferLabelSkip\newdimen\inferTabSkip`,
};

export const mathpartir: Library = {
  name: 'mathpartir',
  notes: 'Premises stay on one line, and a rule’s name stands at its side.',
  commands: {
    ...shared,
    ...each('inferrule infer', {
      signature: '*star [label:tokens] {premises:tokens} {conclusion:tokens}',
      read(call, parser) {
        const keys = call.has('star') ? call.options('label') : new Map([['left', call.tokens('label')]]);
        const label = (names: string) => {
          const name = names
            .split(' ')
            .map((key) => keys.get(key))
            .find((tokens) => tokens?.length);
          return name && parser.tokenize(raw`\text{\textsc{#1}}`, name);
        };
        const premises = premisesOf(
          parser,
          call.tokens('premises'),
          ({ kind, text }) => kind === 'command' && /^(\\|and)$/.test(text),
        );
        const tree = step(parser, premises, call.tokens('conclusion'), {
          left: label('left Left lab Lab'),
          right: label('right Right'),
        });
        parser.reread(parser.tokenize(raw`\ensuremath{#1}`, tree), call.token);
      },
    }),
    ...ignored({ '{}': 'mprset' }),
  },
  macros: raw`\newcommand\mathpar[1][]{\let\and\\\csname gather*\endcsname}\def\endmathpar{\csname endgather*\endcsname}
    \let\mathparpagebreakable\mathpar\let\endmathparpagebreakable\endmathpar`,
};
