import { parametersOf, readRequired } from '../../parse/arguments.ts';
import type { Parser } from '../../parse/parser.ts';
import type { RawCall } from '../../parse/raw-call.ts';
import { grouped } from '../../parse/token.ts';
import type { Declaration } from '../declaration.ts';

/** Two short ways to declare a command of mathematics. */

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];

/** TeX's primitives expand what follows them, so `\sqrt\frac{a}{b}` and `\overline\mathbf{x}` work in a manuscript too. */
function completeArgument(call: RawCall, parser: Parser, name: string): void {
  const [command, more] = call.tokens(name);
  if (!parser.isTex || command?.kind !== 'command' || more) return;
  const wanted = parametersOf(parser.meaningOf(command)).filter(({ format }) => format === 'required');
  if (wanted.length > 0)
    call.attach(name, [command, ...wanted.flatMap(() => grouped(readRequired(parser) ?? [], command))], 'math');
}

/**
 * A command that the engine knows. Declaring its parameters makes `\frac 1\sqrt{2}` read as it looks, and lets it stand
 * outside a formula. `options` is how many optional arguments come first; `keepsOption` hands the first on.
 */
export function engineCommand(name: string, count: number, options = 0, keepsOption = false): Declaration {
  const names = ORDINALS.slice(0, count);
  const optional = Array.from({ length: options }, (_, index) => (index === 0 && keepsOption ? '[option:math]' : '[]'));
  return {
    signature: [...optional, ...names.map((argument) => `{${argument}:math}`)].join(' '),
    read: (call, parser) => completeArgument(call, parser, names.at(-1) ?? ''),
    math(call, tex) {
      const option = call.has('option') ? `[${tex('option').replace(/^.*\].*$/s, '{$&}')}]` : '';
      return `\\${name}${option}${names.map((argument) => `{${tex(argument)}}`).join('')}`;
    },
  };
}

/** A command that stands for some LaTeX, in which `#1`… are its named parameters in order. */
export function rewritten(signature: string, latex: string | ((call: RawCall, parser: Parser) => string)): Declaration {
  const names = [...signature.matchAll(/\w+/g)].map(([name]) => name);
  return {
    signature: signature.replace(/(\w+)([\]})])/g, '$1:tokens$2'),
    expand: (call, parser) =>
      parser.tokenize(
        typeof latex === 'string' ? latex : latex(call, parser),
        ...names.map((name) => call.tokens(name)),
      ),
  };
}
