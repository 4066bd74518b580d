import { readRequired } from '../parse/arguments.ts';
import { macroParameter } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import type { Parameter } from '../parse/signature.ts';
import { characters, makeToken, stringify, type Token, units } from '../parse/token.ts';

interface SignatureFault {
  message: string;
  at: Token;
}

export interface MacroParameter extends Parameter {
  /** From `>{\SplitList{,}}`, in the order written. */
  processors?: Token[][];
  /** `b`: the environment's body. */
  takesBody?: boolean;
}

const MOST_PARAMETERS = 9;
const OPTIONAL = { format: 'delimited', optional: true, open: '[', close: ']' } as const;

/** The parameters that one letter stands for, or what was expected. */
function parametersFor(parser: Parser, token: Token, inEnvironment: boolean): Partial<MacroParameter>[] | string {
  const letter = token.kind === 'text' ? token.text : '';
  const character = () => stringify(readRequired(parser) ?? []);
  const defaulted = (parameter: Partial<Parameter>) => {
    if (letter === letter.toLowerCase()) return [parameter];
    const fallback = readRequired(parser);
    return fallback ? [{ ...parameter, fallback }] : `a default in braces after ${letter}`;
  };
  if (letter === 'm') return [{}];
  if (letter === 'v') return [{ format: 'any-delimiter', type: 'verbatim' }];
  if (letter === 'b' && inEnvironment) return [{ takesBody: true }];
  if (letter === 'o' || letter === 'O') return defaulted(OPTIONAL);
  if (letter === 's' || letter === 't') {
    const open = letter === 's' ? '*' : character();
    return open ? [{ format: 'flag', optional: true, open }] : 'a character after t, as in t+';
  }
  if (/^[rd]$/i.test(letter)) {
    const [open, close] = [character(), character()];
    if (!open || !close) return `two delimiters after ${letter}, as in ${letter}()`;
    return defaulted({ format: 'delimited', optional: /d/i.test(letter), open, close });
  }
  if (letter === 'e' || letter === 'E') {
    const marks = [...character().replaceAll(' ', '')];
    const fallbacks = letter === 'E' ? units(readRequired(parser) ?? []) : [];
    if (marks.length === 0) return `characters after ${letter}, as in ${letter}{^_}`;
    return marks.map((open, index) => ({ format: 'embellishment', optional: true, open, fallback: fallbacks[index] }));
  }
  // The letters that LaTeX has given up are for manuscripts only.
  if (parser.isTex && /^g$/i.test(letter)) return defaulted({ format: 'braced', optional: true });
  if (parser.isTex && letter === 'l') return [{ format: 'until', until: [makeToken('open', '{', token)] }];
  if (parser.isTex && letter === 'u')
    return [{ format: 'until', until: (readRequired(parser) ?? []).flatMap(characters) }];
  return `one of s o O m v r R d D e E t${inEnvironment ? ' b' : ''} in a signature, not ${stringify([token])}`;
}

/** The signature of `\NewDocumentCommand`, in the letters of LaTeX's xparse: `s O{plain} m`. */
export function readMacroSignature(
  parser: Parser,
  tokens: readonly Token[],
  inEnvironment = false,
): MacroParameter[] | SignatureFault {
  const { input } = parser;
  return input.within(tokens, () => {
    const parameters: MacroParameter[] = [];
    let tight = false;
    let processors: Token[][] | undefined;
    for (let token = input.next(); token; token = input.next()) {
      if (token.kind === 'space' || token.kind === 'par' || token.text === '+') continue;
      if (token.text === '!') tight = true;
      else if (token.text === '>') processors = [...(processors ?? []), readRequired(parser) ?? []];
      else if (token.text === '=' && parser.isTex) readRequired(parser);
      else {
        const found = parameters.at(-1)?.takesBody ? 'nothing after b' : parametersFor(parser, token, inEnvironment);
        if (typeof found === 'string') return { message: `Expected ${found}`, at: token };
        for (const parameter of found) parameters.push({ ...macroParameter({ ...parameter, tight }), processors });
        if (parameters.length > MOST_PARAMETERS)
          return { message: `Expected at most ${MOST_PARAMETERS} parameters`, at: token };
        [tight, processors] = [false, undefined];
      }
    }
    return parameters;
  });
}
