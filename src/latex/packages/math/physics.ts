import { type Declaration, each, type Library } from '../../../library/declaration.ts';
import { rewritten } from '../../../library/math/rewrite.ts';
import { readArgument, readUntil } from '../../../parse/arguments.ts';
import { sizeOf } from '../../../parse/budget.ts';
import { commaList } from '../../../parse/key-value.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { parseSignature } from '../../../parse/signature.ts';
import { makeToken, startsWith, type Token } from '../../../parse/token.ts';
import { MAX_TABLE_COLUMNS } from '../../../source/limits.ts';

const { raw } = String;

/** Delimiters grow unless the command has a star, which is its first parameter. */
const sized = (call: RawCall, latex: string) =>
  `{${call.has('star') ? latex.replace(/\\(left|right|middle)(?![a-z])/g, '') : latex}}`;

const fenced = (signature: string, latex: string): Declaration =>
  rewritten(`*star ${signature}`, (call) => sized(call, latex));

/** By its first character: an argument's parameter, and the delimiters that it is set in. */
const BRACKETS = new Map([
  ['(', ['(body)', '(', ')']],
  ['[', ['[body]', '[', ']']],
  ['|', ['', '|', '|']],
]);

/** A command whose argument stands in any kind of brackets. `curly` gives the delimiters for one in braces. */
const bracketed = (before: string, inside = '#1', curly = ['\\{', '\\}']): Declaration => ({
  read({ token }, parser) {
    const ahead = parser.input.peek(true);
    const [signature, open, close] =
      ahead?.kind === 'open'
        ? ['{body}', ...curly]
        : ([...BRACKETS].find(([first]) => startsWith(ahead, first))?.[1] ?? []);
    const [parameter] = parseSignature(signature ?? '');
    const toBar = () => readUntil(parser, [makeToken('text', '|', token)]);
    const body = parameter ? readArgument(parser, parameter, token) : signature === '' && toBar() && toBar();
    const fences = open ? raw`\mathopen{}\left${open}${inside}\right${close}` : `{${inside}}`;
    parser.input.push(parser.tokenize(body ? before + fences : before, body || []));
  },
});

/** `\dv[n]{f}{x}`, `\dv{x}`, and with a star `df/dx`. */
const derivative = (d: string, mixed = false) =>
  rewritten(`*star [order] {first} {second}? ${mixed ? '{third}?' : ''} (operand)?`, (call) => {
    const order = call.has('order') ? '^{#2}' : '';
    const [above, below] = call.has('third')
      ? [`${d}^2{#3}`, raw`${d}{#4}\,${d}{#5}`]
      : call.has('second')
        ? [`${d}${order}{#3}`, `${d}{#4}${order}`]
        : [`${d}${order}`, `${d}{#3}${order}`];
    const operand = call.has('operand') ? raw`\left(#${mixed ? 6 : 5}\right)` : '';
    return (call.has('star') ? raw`\left.${above}\middle/${below}\right.` : raw`\frac{${above}}{${below}}`) + operand;
  });

const differential = (d: string) =>
  rewritten('[order] {variable}? (sum)?', (call) => {
    const sign = d + (call.has('order') ? '^{#1}' : '');
    const sum = call.has('sum') ? raw`\mathopen{}\left(#3\right)` : '';
    return call.has('variable') ? raw`\mathinner{${sign}{#2}}${sum}` : sign + sum;
  });

const starred = (signature: string, plain: string, withStar: string) =>
  rewritten(`*star ${signature}`, (call) => (call.has('star') ? withStar : plain));

const twoOrOne = (two: string, one: string) =>
  rewritten('*star {first} {second}?', (call) => sized(call, call.has('second') ? two : one));

const FUNCTIONS = `sin cos tan csc sec cot sinh cosh tanh csch sech coth arcsin arccos arctan arccsc arcsec arccot asin acos
  atan acsc asec acot log ln`;
const WORDS = 'if then else otherwise unless given using assume since let for all even odd integer and or as in';
const NABLA = raw`\boldsymbol{\nabla}`;

export const physics: Library = {
  name: 'physics',
  notes: 'A `\\bra` and a `\\ket` are not joined, and `\\xmat`, `\\admat` and `\\pmat` are left out.',
  commands: {
    ...each('qty quantity', bracketed('')),
    ...each('mqty matrixquantity', bracketed('', raw`\begin{matrix}#1\end{matrix}`, [])),
    ...each('smqty smallmatrixquantity', bracketed('', raw`\begin{smallmatrix}#1\end{smallmatrix}`, [])),
    ...each('abs absolutevalue vqty', fenced('{body}', raw`\left|#2\right|`)),
    pqty: fenced('{body}', raw`\left(#2\right)`),
    bqty: fenced('{body}', raw`\left[#2\right]`),
    Bqty: fenced('{body}', raw`\left\{#2\right\}`),
    norm: fenced('{body}', raw`\left\lVert#2\right\rVert`),
    order: fenced('{body}', raw`\mathcal{O}\mathopen{}\left(#2\right)`),
    ...each('eval evaluated', rewritten('*star {body}', raw`\left.#2\vphantom{\int}\right|`)),
    ...each('comm commutator', fenced('{first} {second}', raw`\left[#2,#3\right]`)),
    ...each(
      'acomm acommutator anticommutator pb poissonbracket',
      fenced('{first} {second}', raw`\left\{#2,#3\right\}`),
    ),
    ...each('vb vectorbold', starred('{body}', raw`\mathbf{#2}`, raw`\boldsymbol{#2}`)),
    ...each('va vectorarrow', starred('{body}', raw`\vec{\mathbf{#2}}`, raw`\vec{\boldsymbol{#2}}`)),
    ...each('vu vectorunit', starred('{body}', raw`\hat{\mathbf{#2}}`, raw`\hat{\boldsymbol{#2}}`)),
    ...each('grad gradient', bracketed(NABLA, '#1', [])),
    ...each('div divergence', bracketed(raw`${NABLA}\boldsymbol{\cdot}`, '#1', [])),
    curl: bracketed(raw`${NABLA}\boldsymbol{\times}`, '#1', []),
    laplacian: bracketed(raw`\nabla^2`, '#1', []),
    ...each(FUNCTIONS, (name) =>
      rewritten(
        '[power] (argument)?',
        (call) =>
          `\\operatorname{${name}}${call.has('power') ? '^{#1}' : ''}${call.has('argument') ? raw`\mathopen{}\left(#2\right)` : ''}`,
      ),
    ),
    ...each('Re Im', (name) =>
      rewritten(
        '{argument}?',
        (call) => `\\operatorname{${name}}${call.has('argument') ? raw`\mathopen{}\left\{#1\right\}` : ''}`,
      ),
    ),
    ...each('dd differential', differential(raw`\mathrm{d}`)),
    ...each('var variation', differential(raw`\delta`)),
    ...each('dv derivative', derivative(raw`\mathrm{d}`)),
    ...each('pdv pderivative partialderivative', derivative(raw`\partial`, true)),
    ...each('fdv functionalderivative', derivative(raw`\delta`)),
    bra: fenced('{body}', raw`\left\langle#2\right|`),
    ket: fenced('{body}', raw`\left|#2\right\rangle`),
    ...each(
      'braket ip innerproduct',
      twoOrOne(raw`\left\langle#2\middle|#3\right\rangle`, raw`\left\langle#2\middle|#2\right\rangle`),
    ),
    ...each(
      'ketbra op dyad outerproduct',
      twoOrOne(
        raw`\left|#2\middle\rangle\!\middle\langle#3\right|`,
        raw`\left|#2\middle\rangle\!\middle\langle#2\right|`,
      ),
    ),
    ...each(
      'ev expval expectationvalue',
      twoOrOne(raw`\left\langle#3\middle|#2\middle|#3\right\rangle`, raw`\left\langle#2\right\rangle`),
    ),
    ...each(
      'mel matrixel matrixelement',
      fenced('{bra} {body} {ket}', raw`\left\langle#2\middle|#3\middle|#4\right\rangle`),
    ),
    ...each('qq qqtext', starred('{text}', raw`\quad\text{#2}\quad`, raw`\text{#2}\quad`)),
    ...Object.fromEntries(WORDS.split(' ').map((word) => [`q${word}`, rewritten('*star', `\\qq#1{${word}}`)])),
    ...each('imat identitymatrix', {
      signature: '{size:tokens}',
      expand: (call, parser) =>
        diagonal(
          parser,
          Array.from({ length: Math.min(call.integer('size'), MAX_TABLE_COLUMNS) }, () => parser.tokenize('1')),
          parser.tokenize('0'),
        ),
    }),
    ...each('dmat diagonalmatrix', {
      signature: '[filler:tokens] {entries:tokens}',
      expand: (call, parser) => diagonal(parser, commaList(call.tokens('entries')), call.tokens('filler')),
    }),
  },
  definitions: {
    ...Object.fromEntries(['tr', 'Tr', 'rank', 'erf', 'Res'].map((name) => [name, `\\operatorname{${name}}`])),
    ...Object.fromEntries(
      ['p', 'b', 'v'].map((letter) => [`${letter}mqty m`, `\\begin{${letter}matrix}#1\\end{${letter}matrix}`]),
    ),
    'mdet m': raw`\vmqty{#1}`,
    'flatfrac mm': raw`\left.#1\middle/#2\right.`,
    trace: raw`\tr`,
    Trace: raw`\Tr`,
    vdot: raw`\boldsymbol{\cdot}`,
    dotproduct: raw`\vdot`,
    cross: raw`\boldsymbol{\times}`,
    cp: raw`\cross`,
    crossproduct: raw`\cross`,
    divisionsymbol: raw`\mathbin{÷}`,
    real: 'ℜ',
    imaginary: 'ℑ',
    pv: raw`\mathop{\mathcal{P}}\nolimits`,
    PV: raw`\operatorname{P.V.}`,
    qc: raw`,\quad`,
    qcomma: raw`,\quad`,
    qcc: raw`\qq{c.c.}`,
  },
};

function diagonal(parser: Parser, entries: readonly Token[][], filler: readonly Token[]): Token[] {
  parser.budget.spend(entries.length ** 2 * sizeOf(filler), parser.here);
  return entries.flatMap((entry, row) =>
    entries.flatMap((_, column) =>
      parser.tokenize(column > 0 ? '&#1' : row > 0 ? raw`\\\relax#1` : '#1', column === row ? entry : filler),
    ),
  );
}
