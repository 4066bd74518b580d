import { FALSE, NO_VALUE, TRUE } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { grouped, type Token, trim, units } from '../parse/token.ts';
import { type Declaration, fromTable } from './declaration.ts';
import { isOnly } from './macro-processing.ts';
import { checkCopies } from './repetition.ts';

/** What a macro's body uses to look at its arguments. */

/** `\IfBooleanTF`, `\IfBooleanT` and `\IfBooleanF`. */
function tests(
  stem: string,
  holds: (tokens: readonly Token[], parser: Parser, call: RawCall) => boolean,
): Record<string, Declaration> {
  const signatures = {
    [`${stem}TF`]: '{yes:tokens} {no:tokens}',
    [`${stem}T`]: '{yes:tokens}',
    [`${stem}F`]: '{no:tokens}',
  };
  return fromTable(signatures, (branches) => ({
    signature: `{tested:tokens} ${branches}`,
    expand: (call, parser) => call.tokens(holds(trim(call.tokens('tested')), parser, call) ? 'yes' : 'no'),
  }));
}

function isTrue(tokens: readonly Token[], parser: Parser, call: RawCall): boolean {
  const word = parser.plainText(tokens);
  if (!parser.isTex && ![`\\${TRUE}`, `\\${FALSE}`, 'true', 'false'].includes(word)) {
    const message = `\\${call.token.text} expects a star's parameter, true or false`;
    parser.diagnostics.error('argument-invalid', message, call.place, 'To test an optional argument, use \\IfValueTF.');
  }
  return word === `\\${TRUE}` || word === 'true';
}

export const argumentCommands: Record<string, Declaration> = {
  ...tests('IfBoolean', isTrue),
  ...tests('IfNoValue', (tokens) => isOnly(NO_VALUE, tokens)),
  ...tests('IfValue', (tokens) => !isOnly(NO_VALUE, tokens)),
  ...tests('IfBlank', (tokens) => tokens.length === 0),
  ProcessList: {
    signature: '{items:tokens} {action:tokens}',
    expand(call, parser) {
      const [items, action] = [units(call.tokens('items')), call.tokens('action')];
      checkCopies(parser, items.length, action, call.token);
      return items.flatMap((item) => [...action, ...grouped(item, call.token)]);
    },
  },
  [TRUE]: {},
  [FALSE]: {},
  [NO_VALUE]: {},
};
