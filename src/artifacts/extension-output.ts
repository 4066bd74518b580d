import type { Library } from '../library/declaration.ts';
import { macroBody } from '../parse/macros.ts';
import type { Declared } from '../parse/meaning.ts';
import type { Parser } from '../parse/parser.ts';
import { grouped, isControl, makeToken, type Token } from '../parse/token.ts';
import { carryVerbatim } from '../parse/verbatim.ts';
import { isSettings } from './data-file.ts';
import { EXTENSION_LIBRARY, keptArguments } from './extension-arguments.ts';
import { GeneratedFile } from './generated-file.ts';

/** Turns what an extension gives back into tokens. */

/** The commands that an extension's markup means by each name, whatever the document calls them. */
export type Scope = ReadonlyMap<string, Declared>;

const ENVIRONMENT_EDGE = /(\\(?:begin|end)\s*\{)([^{}\\]+)(?=\})/g;
/** No author can type this name. */
const AS_MATHEMATICS = 'as mathematics';

export const outputSupport: Library = {
  name: 'output of extensions',
  commands: {
    [AS_MATHEMATICS]: {
      signature: '{formula:tokens}',
      expand(call, parser) {
        const formula = call.tokens('formula');
        if (parser.tree.top.mode === 'math') return formula;
        return [makeToken('command', 'ensuremath', call.token), ...grouped(formula, call.token)];
      },
    },
  },
};

export function giveMeaning(parser: Parser, name: string, declared: Declared): void {
  parser.meanings.set(name, declared, true);
  if (declared.kind === 'environment') parser.meanings.set(`end${name}`, { kind: 'end', of: declared }, true);
}

export class OutputReader {
  readonly #parser: Parser;
  readonly #scope: Scope;
  readonly #call: Token;
  readonly #shownAs: string;

  constructor(parser: Parser, scope: Scope, call: Token, shownAs: string) {
    this.#parser = parser;
    this.#scope = scope;
    this.#call = call;
    this.#shownAs = shownAs;
  }

  /** Nothing if they are not pieces. */
  tokensOf(pieces: unknown): Token[] | undefined {
    if (!Array.isArray(pieces)) return undefined;
    const output: Token[] = [];
    for (const piece of pieces) {
      const tokens = isSettings(piece) ? this.#piece(piece) : undefined;
      if (!tokens) return undefined;
      for (const token of tokens) output.push(token);
    }
    return output;
  }

  #piece({ text, source, kept, values }: Record<string, unknown>): readonly Token[] | undefined {
    if (typeof text === 'string') return text ? [makeToken('literal', text, this.#call)] : [];
    if (typeof source === 'string') return source ? this.#lexed(source) : [];
    const argument = typeof kept === 'number' ? this.#parser.state.get(keptArguments)[kept] : undefined;
    if (!argument) return undefined;
    if (argument.isMath)
      return [makeToken('command', AS_MATHEMATICS, this.#call), ...grouped(argument.tokens, this.#call)];
    if (!Array.isArray(values)) return argument.tokens;
    const given = values.map((value) => this.tokensOf(value) ?? []);
    return macroBody(argument.tokens).flatMap((token) =>
      token.kind === 'parameter' && token.text !== '#' ? (given[Number(token.text) - 1] ?? []) : token,
    );
  }

  /** The name under which the parser knows what the extension means by `name`. */
  #known(name: string, kind: Declared['kind']): string {
    const declared = this.#scope.get(name);
    if (kind === 'environment' && declared?.kind !== kind) return this.#unshadowed(name);
    if (declared?.kind !== kind || this.#parser.meanings.get(name) === declared) return name;
    const hidden = `${name} of ${declared.library}`;
    giveMeaning(this.#parser, hidden, declared);
    return hidden;
  }

  /** Commands and environments share their names, so a command that the document calls `\CD` hides `CD`. */
  #unshadowed(name: string): string {
    const parser = this.#parser;
    const meaning = parser.meanings.get(name);
    const imported = meaning?.kind === 'command' && meaning.library.startsWith(EXTENSION_LIBRARY);
    const defined = meaning?.kind === 'macro' && !meaning.body[0]?.file.bundled && !parser.meanings.get(`end${name}`);
    if (!imported && !defined) return name;
    const hidden = `${name} of finl`;
    const original = parser.original(name);
    if (original) giveMeaning(parser, hidden, original);
    else parser.meanings.set(hidden, { kind: 'foreign', name }, true);
    return hidden;
  }

  #lexed(source: string): Token[] {
    const parser = this.#parser;
    const renamed = source.replace(ENVIRONMENT_EDGE, (_, edge, name) => edge + this.#known(name, 'environment'));
    // Reading starts after one character, in the middle of a line, where a space counts.
    const file = new GeneratedFile(`.${renamed}`, this.#call, this.#shownAs);
    const whole: Token = { kind: 'source', text: renamed, file, start: 1, end: file.text.length, via: undefined };
    return parser.input.within([whole], () => {
      const tokens: Token[] = [];
      for (let token = parser.input.nextRun(); token; token = parser.input.nextRun()) {
        const name = token.kind === 'command' ? this.#known(token.text, 'command') : token.text;
        if (name !== token.text) tokens.push({ ...token, text: name });
        else tokens.push(isControl(token) ? carryVerbatim(parser, token) : token);
      }
      return tokens;
    });
  }
}
