import { makeToken, slice, type Token, trim } from '../parse/token.ts';

/** makeindex's syntax: `a!b`, `key@shown`, `|format`, and `"` before a character that stands for itself. */

interface IndexSyntax {
  levels: { key?: Token[]; shown: Token[] }[];
  format: Token[];
}

const DEEPEST_ENTRY = 3;
const SPECIAL = /["!@|]/g;

/**
 * makeindex rejects an entry with a second `@`. In `c@page@\texttt{c@page}`, which a macro makes of a command's name,
 * the key plainly runs up to the markup, so each earlier `@` is quoted.
 */
function withKeyQuoted(tokens: readonly Token[]): readonly Token[] {
  const end = tokens.findIndex(({ kind }) => kind !== 'text');
  const key = tokens.slice(0, Math.max(0, end));
  const written = key.map(({ text }) => text).join('');
  if (!key[0] || !written.endsWith('@') || /["!|]/.test(written) || written.indexOf('@') === written.length - 1)
    return tokens;
  return [makeToken('text', `${written.slice(0, -1).replaceAll('@', '"@')}@`, key[0]), ...tokens.slice(end)];
}

export function readIndexEntry(given: readonly Token[]): IndexSyntax {
  if (given.every(({ kind, text }) => kind === 'text' && text.search(SPECIAL) < 0))
    return { levels: [{ shown: trim(given) }], format: [] };
  const tokens = withKeyQuoted(given);
  let level: IndexSyntax['levels'][number] = { shown: [] };
  const entry: IndexSyntax = { levels: [level], format: [] };
  let into = level.shown;
  let [depth, isQuoted, inFormula] = [0, false, false];

  /** Says whether the character was markup. */
  function act(character: string): boolean {
    if (depth > 0 || inFormula || into === entry.format) return false;
    if (character === '|') into = entry.format;
    else if (character === '@' && !level.key) {
      level.key = level.shown;
      into = level.shown = [];
    } else if (character === '!' && entry.levels.length < DEEPEST_ENTRY) {
      into = [];
      level = { shown: into };
      entry.levels.push(level);
    } else return false;
    return true;
  }

  // A lone dollar sign is a sort key, as in `$@\texttt{\$}`.
  const lone =
    tokens.filter(({ kind }) => kind === 'math').length % 2 === 1
      ? tokens.find(({ kind }) => kind === 'math')
      : undefined;
  for (const [index, written] of tokens.entries()) {
    const token: Token = written === lone ? { ...written, kind: 'text' } : written;
    if (token.kind !== 'text' && token.kind !== 'active') {
      if (token.kind === 'open' || token.kind === 'close') depth += token.kind === 'open' ? 1 : -1;
      if (token.kind === 'math') inFormula = !inFormula;
      into.push(token);
      isQuoted = false;
      continue;
    }
    let from = 0;
    let quotedAt = isQuoted ? 0 : -1;
    for (const { 0: character, index: at } of token.text.matchAll(SPECIAL)) {
      if (at === quotedAt) continue;
      const before = into;
      // Where babel has made it a shorthand, "a is an umlaut.
      const quotes = character === '"' && (token.kind === 'text' || /^["!@|]/.test(tokens[index + 1]?.text ?? ''));
      if (quotes) quotedAt = at + 1;
      else if (!act(character)) continue;
      if (at > from) before.push(slice(token, from, at));
      from = at + 1;
    }
    if (from < token.text.length) into.push(slice(token, from, undefined, isQuoted ? 'text' : token.kind));
    isQuoted = quotedAt === token.text.length;
  }
  return {
    levels: entry.levels.map(({ key, shown }) => ({ key, shown: trim(shown) })),
    format: trim(entry.format),
  };
}
