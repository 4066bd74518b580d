import { readRequired } from '../parse/arguments.ts';
import { macroParameter } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import type { Parameter } from '../parse/signature.ts';
import { stringify, type Token } from '../parse/token.ts';

export interface SignatureFault {
  message: string;
  at: Token;
}

const MOST_PARAMETERS = 9;

/** The signature of `\NewDocumentCommand`, in the letters of LaTeX's xparse: `s O{plain} m`. */
export function readMacroSignature(parser: Parser, tokens: readonly Token[]): Parameter[] | SignatureFault {
  const { input } = parser;
  return input.within(tokens, () => {
    const parameters: Parameter[] = [];
    let tight = false;
    for (let token = input.next(); token; token = input.next()) {
      if (token.kind === 'space' || token.text === '+') continue;
      const character = () => stringify(readRequired(parser) ?? []);
      const add = (parameter: Partial<Parameter>) => parameters.push(macroParameter({ ...parameter, tight }));
      const letter = token.kind === 'text' ? token.text : '';
      const fallback = () => (letter === letter.toUpperCase() ? readRequired(parser) : undefined);
      if (letter === 'm') add({});
      else if (letter === 'v') add({ format: 'any-delimiter', type: 'verbatim' });
      else if (letter === 's' || letter === 't')
        add({ format: 'flag', optional: true, open: letter === 's' ? '*' : character() });
      else if (/^o$/i.test(letter))
        add({ format: 'delimited', optional: true, open: '[', close: ']', fallback: fallback() });
      else if (/^g$/i.test(letter)) add({ format: 'braced', optional: true, fallback: fallback() });
      else if (/^[rd]$/i.test(letter)) {
        const [open, close] = [character(), character()];
        if (!open || !close)
          return { message: `Expected two delimiters after ${letter}, as in ${letter}()`, at: token };
        add({ format: 'delimited', optional: /d/i.test(letter), open, close, fallback: fallback() });
      } else if (letter === 'e') {
        for (const open of character()) add({ format: 'embellishment', optional: true, open });
      } else if (letter !== '!') {
        return {
          message: `Expected one of s o O m v r R d D e t in a signature, not ${stringify([token])}`,
          at: token,
        };
      }
      tight = letter === '!';
      if (parameters.length > MOST_PARAMETERS)
        return { message: `Expected at most ${MOST_PARAMETERS} parameters`, at: token };
    }
    return parameters;
  });
}
