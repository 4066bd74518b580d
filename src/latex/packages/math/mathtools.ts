import { type Declaration, each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import { rewritten } from '../../../library/math/rewrite.ts';
import { macroBody } from '../../../parse/macros.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import type { Token } from '../../../parse/token.ts';
import { applyEquationOptions } from '../../page-layout.ts';

const { raw } = String;
const MOST_PARAMETERS = 9;

/**
 * `\name` reads a star or a size, and goes on as `\name body`: a macro with the author's parameters, which ends the
 * group that the first step began.
 */
function definePair(call: RawCall, parser: Parser, count: number, inside: readonly Token[]): void {
  const name = call.tokens('name').find(({ kind }) => kind === 'command')?.text;
  if (!name) return;
  const parts = ['before', 'open', 'close', 'after'].map((part) => call.tokens(part));
  const parameters = Array.from({ length: Math.min(count, MOST_PARAMETERS) }, (_, index) => `##${index + 1}`).join('');
  parser.execute(
    raw`\expandafter\def\csname #1 body\endcsname${parameters}{#2\finl@open#3#6\finl@close#4\endgroup#5}`,
    name,
    ...parts,
    inside,
  );
  const body = parser.tokenize(raw`\finl@pair{#1}`, name);
  parser.meanings.set(name, { kind: 'macro', parameters: [], body: macroBody(body), robust: true });
}

const pair = rewritten('{name} *star [size]', (call) => {
  const size = call.tokens('size').find(({ text }) => /^[bB]igg?$/.test(text))?.text;
  const [open, middle, close] = call.has('star')
    ? [raw`\left`, raw`\middle`, raw`\right`]
    : size
      ? [`\\${size}l`, `\\${size}`, `\\${size}r`]
      : [raw`\finl@plain\mathopen`, '', raw`\finl@plain\mathclose`];
  return raw`\begingroup\def\finl@open{${open}}\def\delimsize{${middle}}\def\finl@close{${close}}\csname #1 body\endcsname`;
});

const declarePair = (signature: string): Declaration => ({
  signature: signature.replace(/(\w+)([\]}])/g, '$1:tokens$2'),
  read: (call, parser) =>
    call.has('inside')
      ? definePair(call, parser, call.integer('count'), call.tokens('inside'))
      : definePair(call, parser, 1, parser.tokenize('#1')),
});

export const mathtools: Library = {
  name: 'mathtools',
  load: applyEquationOptions,
  notes: '`showonlyrefs` and tag forms are ignored: every numbered row shows its number, in parentheses.',
  commands: {
    DeclarePairedDelimiter: declarePair('{name} {open} {close}'),
    DeclarePairedDelimiterX: declarePair('{name} [count] {open} {close} {inside}'),
    DeclarePairedDelimiterXPP: declarePair('{name} [count] {before} {open} {close} {after} {inside}'),
    'finl@pair': pair,
    ...each('newcases renewcases', {
      signature: '{name:tokens} {} {} {} {open:tokens} {close:tokens}',
      read: (call, parser) =>
        parser.execute(
          raw`\@namedef{#1}{\left#2\array{@{}ll@{}}}\@namedef{end#1}{\endarray\right#3}`,
          call.text('name'),
          call.tokens('open'),
          call.tokens('close'),
        ),
    }),
    Aboxed: {
      signature: '{row:tokens}',
      expand(call, parser) {
        const at = call.tokens('row').findIndex(({ kind }) => kind === 'align');
        if (at < 0) return parser.tokenize(raw`\boxed{#1}`, call.tokens('row'));
        const [left, right] = [call.tokens('row').slice(0, at), call.tokens('row').slice(at + 1)];
        return parser.tokenize(
          raw`\mathrlap{\boxed{#1#2}}\mkern5.4mu\phantom{#1}&\phantom{{}#2}\mkern5.4mu`,
          left,
          right,
        );
      },
    },
    MoveEqLeft: rewritten('[ems]', (call) =>
      call.has('ems') ? raw`\hspace{#1em}&\hspace{-#1em}` : raw`\hspace{2em}&\hspace{-2em}`,
    ),
    mathmakebox: rewritten('[width] [align] {formula}', '{#3}'),
    ArrowBetweenLines: rewritten('*star [arrow]', (call) =>
      call.has('arrow') ? raw`#2\notag\\` : raw`\Updownarrow\notag\\`,
    ),
    ...ignored({
      '': 'adjustlimits MTFlushSpaceAbove MTFlushSpaceBelow SwapAboveDisplaySkip',
      '{}': 'mathtoolsset usetagform noeqref',
      '[] {}': 'xmathstrut',
      '{} [] {} {}': 'newtagform renewtagform',
      '{} {} {}': 'reDeclarePairedDelimiterInnerWrapper',
    }),
  },
  definitions: {
    'finl@plain mm': raw`\ifx.#2\else#1{#2}\fi`,
    'refeq m': raw`\ref{#1}`,
    'cramped om': '{#1#2}',
    'smashoperator om': '#2',
    'vdotswithin m': raw`\mathrlap{\phantom{{}#1}\mathllap{\vdots\,\,}}\phantom{{}#1{}}`,
    'shortvdotswithin sm': raw`&\vdotswithin{#2}\notag\\`,
  },
  environments: { spreadlines: keepsBody('{}') },
  macros: raw`\RequirePackage{amsmath}`,
};
