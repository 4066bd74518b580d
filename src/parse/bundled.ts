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

/** A macro whose body is not read until it is used. `letters` has `m`, `o` or `s` for each parameter. */
export function bundledMacro(letters: string, latex: string): Macro {
  let body: Token[] | undefined;
  return {
    kind: 'macro',
    parameters: [...letters].map((letter) => PARAMETERS[letter === 'o' || letter === 's' ? letter : 'm']),
    get body() {
      body ??= macroBody(bundledTokens(latex));
      return body;
    },
  };
}
