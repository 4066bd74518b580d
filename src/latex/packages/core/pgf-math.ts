import { MAX_NESTING } from '../../../source/limits.ts';

/** The arithmetic of `\pgfmathparse` and `\fpeval`. */

export interface Value {
  value: number;
  /** PGF writes it with no `.0`, so that `\ifnum` can read it. */
  whole?: boolean;
}

type Functions = Record<string, (...values: number[]) => number>;

export interface Dialect {
  functions: ReadonlyMap<string, Functions[string]>;
  /** Whether `2^3^2` is `2^(3^2)`. */
  powersFromRight: boolean;
}

const COMMON: Functions = {
  int: Math.trunc,
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  log10: Math.log10,
  log2: Math.log2,
  pow: Math.pow,
  min: Math.min,
  max: Math.max,
  trunc: toPlaces(Math.trunc),
  floor: toPlaces(Math.floor),
  ceil: toPlaces(Math.ceil),
  mod: (value, by) => value % by,
  div: (value, by) => Math.trunc(value / by),
  pi: () => Math.PI,
  e: () => Math.E,
};

/** Rounds the decimal number that was meant, and not its nearest binary one. */
function toPlaces(round: (value: number) => number) {
  return (value: number, places = 0) => round(Number((value * 10 ** places).toPrecision(15))) / 10 ** places;
}

const halfAway = (value: number) => Math.sign(value) * Math.round(Math.abs(value));
const halfToEven = (value: number) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));
/** Without the last digits' noise, so that the cosine of 90 is 0. */
const ofDegrees = (ratio: (radians: number) => number) => (angle: number) =>
  Number(ratio((angle * Math.PI) / 180).toFixed(15));
const [sind, cosd, tand] = [ofDegrees(Math.sin), ofDegrees(Math.cos), ofDegrees(Math.tan)];
const withCommon = (own: Functions) => new Map(Object.entries({ ...COMMON, ...own }));

export const PGF: Dialect = {
  functions: withCommon({ round: toPlaces(halfAway), sin: sind, cos: cosd, tan: tand }),
  powersFromRight: false,
};

/** LaTeX's own, whose angles are radians. */
export const FP: Dialect = {
  functions: withCommon({ round: toPlaces(halfToEven), sin: Math.sin, cos: Math.cos, tan: Math.tan, sind, cosd, tand }),
  powersFromRight: true,
};

/** How tightly each operator binds, and what it does. */
const OPERATORS = new Map<string, [number, (left: number, right: number) => number]>([
  ['||', [1, (left, right) => Number(Boolean(left || right))]],
  ['&&', [2, (left, right) => Number(Boolean(left && right))]],
  ['==', [3, (left, right) => Number(left === right)]],
  ['!=', [3, (left, right) => Number(left !== right)]],
  ['<=', [3, (left, right) => Number(left <= right)]],
  ['>=', [3, (left, right) => Number(left >= right)]],
  ['<', [3, (left, right) => Number(left < right)]],
  ['>', [3, (left, right) => Number(left > right)]],
  ['+', [4, (left, right) => left + right]],
  ['-', [4, (left, right) => left - right]],
  ['*', [5, (left, right) => left * right]],
  ['/', [5, (left, right) => left / right]],
  ['^', [6, (left, right) => left ** right]],
]);
const [COMPARISON, SIGN, POWER] = [3, 5, 6];
const WORD = /[\d.]+(?:e[+-]?\d+|pt)?|[a-z]\w*|[<>=!]=|&&|\|\||\S/gi;
const INVALID: Value = { value: Number.NaN };

function applied(name: string, given: readonly Value[], { functions }: Dialect): Value {
  if (name === 'ifthenelse') return given[given[0]?.value ? 1 : 2] ?? INVALID;
  const values = given.slice(0, MAX_NESTING).map(({ value }) => value);
  return { value: functions.get(name)?.(...values) ?? Number.NaN, whole: name === 'int' || name === 'div' };
}

/** The value of an expression, which is NaN if it is not one. */
export function evaluate(expression: string, dialect: Dialect): Value {
  const words = (expression.replaceAll('**', '^').match(WORD) ?? []).filter((word) => word !== 'pt');
  let at = 0;
  const takes = (word: string) => words[at] === word && ++at > 0;
  const list = (depth: number): Value[] => {
    const values = [binary(0, depth + 1)];
    while (takes(',')) values.push(binary(0, depth + 1));
    return takes(')') ? values : [INVALID];
  };
  const operand = (depth: number): Value => {
    const word = words[at++] ?? '';
    if (word === '-' || word === '+') return { value: (word === '-' ? -1 : 1) * binary(SIGN, depth + 1).value };
    if (word === '(') return list(depth)[0] ?? INVALID;
    if (/^[\d.]/.test(word)) return { value: Number(word.replace('pt', '')), whole: /^\d+$/.test(word) };
    return applied(word, takes('(') ? list(depth) : [], dialect);
  };
  const binary = (above: number, depth: number): Value => {
    if (depth > MAX_NESTING) return INVALID;
    let left = operand(depth);
    for (let next = OPERATORS.get(words[at] ?? ''); next && next[0] > above; next = OPERATORS.get(words[at] ?? '')) {
      const [binding, operate] = next;
      at++;
      const right = binary(binding === POWER && dialect.powersFromRight ? SIGN : binding, depth + 1);
      left = { value: operate(left.value, right.value), whole: binding <= COMPARISON };
    }
    if (above > 0 || !takes('?')) return left;
    const yes = binary(0, depth + 1);
    const no = takes(':') ? binary(0, depth + 1) : INVALID;
    return left.value ? yes : no;
  };
  const result = binary(0, 0);
  return at === words.length ? result : INVALID;
}
