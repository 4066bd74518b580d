import type { Declaration } from '../../../library/declaration.ts';
import { CATEGORY, lexicalRules, withCategory } from '../../../parse/categories.ts';
import { addHook } from '../../../parse/environments.ts';
import type { Parser } from '../../../parse/parser.ts';
import { Slot } from '../../../parse/scope.ts';
import { activeKey, makeToken, stringify, type Token } from '../../../parse/token.ts';

/** Characters that the author makes into commands, through csquotes or babel. */

/** The author's shorthands, by the one or two characters that are typed. */
const ownShorthands = new Slot(() => new Map<string, readonly Token[]>());
/** The characters that `\shorthandoff` has named. */
export const resting = new Slot(() => '');

/** Gives a character a meaning from the start of the text. */
export function makeActive(parser: Parser, character: string, body: readonly Token[]): void {
  parser.meanings.set(activeKey(character), { kind: 'macro', parameters: [], body }, true);
  const activate = parser.tokenize(String.raw`\finl@activate{#1}`, character);
  if (parser.inPreamble) addHook(parser, 'begin', 'document', activate);
  else parser.input.push(activate);
}

export const activation: Record<string, Declaration> = {
  'finl@activate': {
    signature: '{character:tokens}',
    read: (call, parser) =>
      parser.state.set(lexicalRules, withCategory(parser.rules, call.text('character'), CATEGORY.active)),
  },
};

/** Unlike a language's own shorthands, these may stand for commands that take arguments. */
export const ownShorthandCommands: Record<string, Declaration> = {
  ...activation,
  defineshorthand: {
    signature: '[] {input:tokens} {code:tokens}',
    read(call, parser) {
      const input = stringify(call.tokens('input'));
      if (!input) return;
      parser.state.get(ownShorthands).set(input, call.tokens('code'));
      makeActive(parser, input.charAt(0), parser.tokenize(String.raw`\finl@shorthand{#1}`, input.charAt(0)));
    },
  },
  'finl@shorthand': {
    signature: '{first:tokens}',
    read(call, { state, input, tree }) {
      const first = stringify(call.tokens('first'));
      const shorthands =
        tree.top.mode === 'math' || state.get(resting).includes(first) ? undefined : state.get(ownShorthands);
      const ahead = input.peek();
      const pair =
        ahead?.kind === 'text' || ahead?.kind === 'active' ? shorthands?.get(first + ahead.text.charAt(0)) : undefined;
      if (pair) input.next();
      input.push(pair ?? shorthands?.get(first) ?? [makeToken('text', first, call.token)]);
    },
  },
};
