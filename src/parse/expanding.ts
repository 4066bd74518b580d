import { readGeneralText, readRequired } from './arguments.ts';
import type { Parser } from './parser.ts';
import { isControl, type Token } from './token.ts';

/** Expands tokens ahead of their turn, without carrying anything out. */

export function expandOnce(parser: Parser, tokens: readonly Token[]): Token[] {
  return parser.input.within(tokens, () => {
    const first = parser.input.nextRun(true);
    const output = first && !parser.expand(first) ? [first] : [];
    for (let token = parser.input.nextRun(true); token; token = parser.input.nextRun(true)) output.push(token);
    return output;
  });
}

/** With `asBody` the result is a definition's body, in which a `#` that was kept from expanding is no parameter. */
export function expandAll(parser: Parser, tokens: readonly Token[], robustToo: boolean, asBody = false): Token[] {
  if (!tokens.some(isControl)) return [...tokens];
  return parser.input.within(tokens, () => {
    const output: Token[] = [];
    const keep = (kept: readonly Token[]) => {
      for (const token of kept) {
        output.push(token);
        if (asBody && token.kind === 'parameter') output.push(token);
      }
    };
    for (let token = parser.input.nextRun(true); token; token = parser.input.nextRun(true)) {
      const meaning = parser.meaningOf(token);
      const name = meaning?.kind === 'command' ? meaning.name : undefined;
      if (meaning?.kind === 'command' && name === 'unexpanded') {
        keep(readGeneralText(parser));
      } else if (name === 'the' && parser.meaningOf(parser.peekExpanded(true) ?? token)?.kind === 'register') {
        // What a token register gives is not expanded further.
        keep(parser.expandOnce([token, ...(readRequired(parser) ?? [])]));
      } else if (name === 'noexpand' || (name === 'protect' && !robustToo)) {
        output.push(parser.input.next(true) ?? token);
      } else if (
        token.kind === 'active' ||
        (meaning?.kind === 'macro' && meaning.robust && !robustToo) ||
        !parser.expand(token, meaning)
      ) {
        output.push(token);
      }
    }
    return output;
  });
}

function inName({ kind, text }: Token): string {
  if (kind === 'space' || kind === 'par') return ' ';
  if (kind === 'open' || kind === 'close') return '';
  if (kind !== 'command' || /^[_#%&$~{} ]$/.test(text)) return text;
  return /^(relax|\/|-)$/.test(text) ? '' : `\\${text}`;
}

export function nameFrom(expanded: readonly Token[]): string {
  const name = expanded.reduce((start, token) => start + inName(token), '');
  return name.trim().normalize('NFC');
}
