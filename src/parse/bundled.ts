import { SourceFile } from '../source/file.ts';
import type { LexicalRules } from './categories.ts';
import { Lexer } from './lexer.ts';
import { macroBody, macroParameter } from './macros.ts';
import type { Macro } from './meaning.ts';
import type { Token } from './token.ts';

/** LaTeX that finl itself supplies. */

const RULES: LexicalRules = { atIsLetter: true, active: '' };
const snippets = new Map<string, readonly Token[]>();

export function bundledTokens(latex: string): readonly Token[] {
  let tokens = snippets.get(latex);
  if (!tokens) {
    const lexer = new Lexer(new SourceFile('', latex, true));
    lexer.state = 'mid-line';
    tokens = lexer.rest(RULES);
    snippets.set(latex, tokens);
  }
  return tokens;
}

const PARAMETERS = {
  m: macroParameter(),
  o: macroParameter({ format: 'delimited', open: '[', close: ']', optional: true, fallback: [] }),
  s: macroParameter({ format: 'flag', open: '*', optional: true }),
};

const parametersFor = (letters: string) =>
  letters.split('').map((letter) => PARAMETERS[letter === 'o' || letter === 's' ? letter : 'm']);
const bodies = new Map<string, Token[]>();

/** One getter for all, since the engine is slow with objects that each have their own. */
const LAZY_BODY = {
  enumerable: true,
  get(this: { latex: string }): Token[] {
    const body = bodies.get(this.latex) ?? macroBody(bundledTokens(this.latex));
    bodies.set(this.latex, body);
    return body;
  },
};

/** A macro whose body is not read until it is used. `letters` has `m`, `o` or `s` for each parameter. */
export function bundledMacro(letters: string, latex: string): Macro {
  const head: Omit<Macro, 'body'> & { latex: string } = { kind: 'macro', parameters: parametersFor(letters), latex };
  return Object.defineProperty(head, 'body', LAZY_BODY) as typeof head & Pick<Macro, 'body'>;
}
