import { MAX_NESTING } from '../../../source/limits.ts';

/** The arithmetic of `\pgfmathparse` and `\fpeval`. */

const DEGREE = Math.PI / 180;
const FUNCTIONS = new Map<string, (...values: number[]) => number>(
  Object.entries({
    int: Math.trunc,
    trunc: Math.trunc,
    floor: Math.floor,
    ceil: Math.ceil,
    abs: Math.abs,
    sqrt: Math.sqrt,
    exp: Math.exp,
    ln: Math.log,
    log10: Math.log10,
    log2: Math.log2,
    pow: Math.pow,
    min: Math.min,
    max: Math.max,
    round: (value: number, places = 0) => Math.round(value * 10 ** places) / 10 ** places,
    mod: (value: number, by: number) => value % by,
    div: (value: number, by: number) => Math.trunc(value / by),
    ifthenelse: (test: number, yes: number, no: number) => (test ? yes : no),
    sin: (angle: number) => Math.sin(angle * DEGREE),
    cos: (angle: number) => Math.cos(angle * DEGREE),
    tan: (angle: number) => Math.tan(angle * DEGREE),
    pi: () => Math.PI,
    e: () => Math.E,
  }),
);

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
const SIGN = 5;

/** The value of an expression, or NaN if it is not one. */
export function evaluate(expression: string): number {
  const words = (expression.match(/[\d.]+|[a-z]\w*|[<>=!]=|&&|\|\||\S/gi) ?? []).filter((word) => word !== 'pt');
  let at = 0;
  const takes = (word: string) => words[at] === word && ++at > 0;
  const list = (depth: number): number[] => {
    const values = [binary(0, depth + 1)];
    while (takes(',')) values.push(binary(0, depth + 1));
    return takes(')') ? values : [Number.NaN];
  };
  const operand = (depth: number): number => {
    const word = words[at++] ?? '';
    if (word === '-' || word === '+') return (word === '-' ? -1 : 1) * binary(SIGN, depth + 1);
    if (word === '(') return list(depth)[0] ?? Number.NaN;
    return (
      FUNCTIONS.get(word)?.(...(takes('(') ? list(depth).slice(0, MAX_NESTING) : [])) ?? Number(word || Number.NaN)
    );
  };
  const binary = (above: number, depth: number): number => {
    if (depth > MAX_NESTING) return Number.NaN;
    let value = operand(depth);
    for (let next = OPERATORS.get(words[at] ?? ''); next && next[0] > above; next = OPERATORS.get(words[at] ?? '')) {
      at++;
      value = next[1](value, binary(next[0], depth + 1));
    }
    if (above > 0 || !takes('?')) return value;
    const yes = binary(0, depth + 1);
    const no = takes(':') ? binary(0, depth + 1) : Number.NaN;
    return value ? yes : no;
  };
  const value = binary(0, 0);
  return at === words.length ? value : Number.NaN;
}
