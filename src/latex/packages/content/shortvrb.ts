import type { Declaration, Library } from '../../../library/declaration.ts';
import { charactersOf } from '../../../library/options.ts';
import { readUntil } from '../../../parse/arguments.ts';
import { lexicalRules } from '../../../parse/categories.ts';
import type { Parser } from '../../../parse/parser.ts';
import { activeKey, grouped, makeToken, stringify, type Token } from '../../../parse/token.ts';

/** The characters up to the next `mark` on the line, from the file itself where that can still be seen. */
function readStretch(parser: Parser, mark: Token): string | undefined {
  const { lexer } = parser.input;
  if (!lexer) {
    const tokens = readUntil(parser, [mark]);
    return tokens && stringify(tokens);
  }
  const end = lexer.file.text.indexOf(mark.text, lexer.offset);
  if (end < 0 || end >= lexer.end || /[\r\n]/.test(lexer.file.text.slice(lexer.offset, end))) return undefined;
  return lexer.take('literal', lexer.offset, end, end + mark.text.length).text;
}

/** Makes a character enclose the verbatim argument of `command`, as in `|x_1|`. */
export function defineShortVerb(parser: Parser, written: readonly Token[], command: readonly Token[]): void {
  const character = charactersOf(written).trim().charAt(0);
  if (!character) return;
  const declaration: Declaration = {
    read({ token }) {
      const stretch = parser.tree.top.mode === 'math' ? undefined : readStretch(parser, token);
      if (stretch === undefined) parser.tree.text(makeToken('text', character, token));
      else parser.input.push([...command, ...grouped([makeToken('literal', stretch, token)], token)]);
    },
  };
  parser.meanings.set(
    activeKey(character),
    { kind: 'command', name: 'short verb', library: 'shortvrb', declaration },
    true,
  );
  parser.state.set(lexicalRules, { ...parser.rules, active: parser.rules.active + character });
}

export const undefineShortVerb: Declaration = {
  signature: '{character:tokens}',
  read(call, parser) {
    const active = parser.rules.active.replaceAll(charactersOf(call.tokens('character')).trim(), '');
    parser.state.set(lexicalRules, { ...parser.rules, active });
  },
};

export const shortvrb: Library = {
  name: 'shortvrb',
  commands: {
    MakeShortVerb: {
      signature: '*star {character:tokens}',
      read: (call, parser) =>
        defineShortVerb(parser, call.tokens('character'), parser.tokenize(call.has('star') ? '\\verb*' : '\\verb')),
    },
    DeleteShortVerb: undefineShortVerb,
  },
};
