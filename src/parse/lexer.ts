import type { SourceFile } from '../source/file.ts';
import { CATEGORY, categoryOf, type LexicalRules } from './categories.ts';
import type { Token, TokenKind } from './token.ts';

const SPECIAL = new Map<string, TokenKind>(
  Object.entries({ '{': 'open', '}': 'close', $: 'math', '&': 'align', '#': 'parameter' } as const),
);
const ENDS_RUN = new Uint8Array(128);
for (const character of '\\{}$&#% \t\r\n') ENDS_RUN[character.charCodeAt(0)] = 1;

/** What nearly every name is, and a quicker search. */
const PLAIN_WORD = /[a-zA-Z]+(?![@-Za-z\x80-\uffff])/y;
const WORD = /\p{L}[\p{L}\p{M}]*/uy;
const WORD_WITH_AT = /[\p{L}@][\p{L}\p{M}@]*/uy;
const LONGEST_GRAPHEME = 32;
/** A run ends at the first space after this many characters, so that looking ahead never costs a whole line. */
const LONG_RUN = 500;
/** One with no space ends after this many. */
const LONGEST_RUN = 2000;
const JOINER = 0x200d;
/** Latin or Han, and so no mark or second half of the character before. */
const startsCharacter = (code: number) => code < 0x300 || (code >= 0x4e00 && code <= 0x9fff);
const CARETS = /\^\^(?:\^\^([\da-f]{4})|([\da-f]{2})|([?-_]))/y;
const KINDS: Partial<Record<number, TokenKind>> = {
  [CATEGORY.open]: 'open',
  [CATEGORY.close]: 'close',
  [CATEGORY.math]: 'math',
  [CATEGORY.align]: 'align',
  [CATEGORY.parameter]: 'parameter',
  [CATEGORY.active]: 'active',
};
const STANDS_FOR: Partial<Record<TokenKind, string>> = { open: '{', close: '}', math: '$', align: '&', parameter: '#' };
const isLineEnd = (character: string) => character === '\n' || character === '\r';
let graphemes: Intl.Segmenter | undefined;

export type LexerState = 'line-start' | 'mid-line' | 'skipping';

/** The last token that was looked at, which is nearly always the next to be taken. */
interface LookAhead {
  from: number;
  before: LexerState;
  rules: LexicalRules | undefined;
  end: number;
  token: Token | undefined;
  to: number;
  after: LexerState;
}

/** Reads tokens from one stretch of a file, by TeX's rules for spaces, line ends and comments. */
export class Lexer {
  readonly file: SourceFile;
  offset: number;
  end: number;
  state: LexerState;
  /** Runs when the input moves past this file. */
  onEnd: (() => void) | undefined;
  readonly #ahead: LookAhead = {
    from: -1,
    before: 'mid-line',
    rules: undefined,
    end: 0,
    token: undefined,
    to: 0,
    after: 'mid-line',
  };

  constructor(file: SourceFile, start = 0, end = file.text.length) {
    this.file = file;
    this.offset = start === 0 && file.text.charCodeAt(0) === 0xfeff ? 1 : start;
    this.end = end;
    this.state = start === 0 ? 'line-start' : 'mid-line';
  }

  next(rules: LexicalRules): Token | undefined {
    const ahead = this.#ahead;
    if (ahead.from !== this.offset || ahead.before !== this.state || ahead.rules !== rules || ahead.end !== this.end)
      return this.#read(rules);
    // Each token is taken once, since its identity tells one call from another.
    ahead.from = -1;
    this.offset = ahead.to;
    this.state = ahead.after;
    return ahead.token;
  }

  /** What `next` would give, without moving. */
  peek(rules: LexicalRules, pastSpaces: boolean): Token | undefined {
    const { offset, state } = this;
    const ahead = this.#ahead;
    let token = this.next(rules);
    ahead.from = offset;
    ahead.before = state;
    ahead.rules = rules;
    ahead.end = this.end;
    ahead.token = token;
    ahead.to = this.offset;
    ahead.after = this.state;
    while (pastSpaces && token?.kind === 'space') token = this.#read(rules);
    this.offset = offset;
    this.state = state;
    return token;
  }

  #read(rules: LexicalRules): Token | undefined {
    const { text } = this.file;
    while (this.offset < this.end) {
      const start = this.offset;
      const character = text.charAt(start);
      const changed = rules.categories?.get(character === '\n' ? '\r' : character);
      if (changed !== undefined) {
        const token = this.#recategorised(character, changed, rules);
        if (token) return token;
      } else if (character === ' ' || character === '\t') {
        this.offset++;
        if (this.state === 'mid-line') return this.#emit('space', ' ', start, 'skipping');
      } else if (character === '\n' || character === '\r') {
        const before = this.state;
        this.skipLine();
        if (before === 'line-start') return this.#emit('par', '', start, 'line-start');
        if (before === 'mid-line') return this.#emit('space', '\n', start, 'line-start');
      } else if (character === '%') {
        this.skipLine();
      } else if (character === '\\') {
        return this.#command(rules);
      } else {
        const coded = character === '^' ? this.#coded(rules) : undefined;
        if (coded) return this.#emit(KINDS[categoryOf(rules, coded)] ?? 'text', coded, start, 'mid-line');
        const kind = rules.active.includes(character) ? 'active' : (SPECIAL.get(character) ?? 'text');
        this.offset = kind === 'text' ? this.#endOfRun(rules) : start + 1;
        return this.#emit(kind, text.slice(start, this.offset), start, 'mid-line');
      }
    }
    return undefined;
  }

  /** All the tokens that are left. */
  rest(rules: LexicalRules): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(rules); token; token = this.next(rules)) tokens.push(token);
    return tokens;
  }

  /** Moves past the next line end. */
  skipLine(): void {
    const { text } = this.file;
    let at = this.offset;
    while (at < this.end && text[at] !== '\n' && text[at] !== '\r') at++;
    this.offset = Math.min(this.end, at + (text[at] === '\r' && text[at + 1] === '\n' ? 2 : 1));
    this.state = 'line-start';
  }

  /** Takes the characters up to `end` as they are. */
  take(kind: 'literal' | 'source', start: number, end: number, resume: number = end): Token {
    this.offset = resume;
    this.state = 'mid-line';
    return { kind, text: this.file.text.slice(start, end), file: this.file, start, end, via: undefined };
  }

  /** Reads a character to which `\catcode` has given another category. */
  #recategorised(character: string, category: number, rules: LexicalRules): Token | undefined {
    const start = this.offset;
    if (category === CATEGORY.escape) return this.#command(rules);
    const endsLine = isLineEnd(character) || category === CATEGORY.comment;
    const before = this.state;
    if (endsLine) this.skipLine();
    else this.offset++;
    if (category === CATEGORY.comment || category === CATEGORY.ignored) return undefined;
    const after = endsLine ? 'line-start' : 'mid-line';
    if (category === CATEGORY.space)
      return before === 'mid-line' ? this.#emit('space', ' ', start, 'skipping') : undefined;
    const kind = KINDS[category];
    if (kind) return this.#emit(kind, STANDS_FOR[kind] ?? (endsLine ? '\r' : character), start, after);
    return this.#emit('text', endsLine ? '\n' : character, start, after);
  }

  /** Takes a character in TeX's `^^` notation. */
  #coded(rules: LexicalRules): string | undefined {
    CARETS.lastIndex = this.offset;
    const [all, long, short, control] = (rules.carets && CARETS.exec(this.file.text)) || [];
    if (!all) return undefined;
    this.offset += all.length;
    return String.fromCharCode(control ? control.charCodeAt(0) ^ 64 : Number.parseInt(long ?? short ?? '', 16));
  }

  #endOfRun({ active, categories, carets }: LexicalRules): number {
    const { text } = this.file;
    const unusual = active !== '' || categories !== undefined;
    let end = this.offset + 1;
    for (let at = end; at < this.end; at++) {
      const code = text.charCodeAt(at);
      if (unusual && (active.includes(text.charAt(at)) || categories?.has(text.charAt(at)))) break;
      if (code === 32 && at === end && at - this.offset < LONG_RUN) continue;
      if (code < 128 && (ENDS_RUN[code] || (code === 94 && carets && text.charCodeAt(at + 1) === 94))) break;
      if (at === end && at - this.offset > LONGEST_RUN && startsCharacter(code) && text.charCodeAt(at - 1) !== JOINER)
        break;
      end = at + 1;
    }
    return end;
  }

  #word(rules: LexicalRules): string | undefined {
    const { text } = this.file;
    if (!rules.categories) {
      const word = rules.atIsLetter ? WORD_WITH_AT : WORD;
      word.lastIndex = this.offset;
      return word.exec(text)?.[0];
    }
    let end = this.offset;
    while (end < this.end && categoryOf(rules, text.charAt(end)) === CATEGORY.letter) end++;
    return text.slice(this.offset, end);
  }

  #command(rules: LexicalRules): Token {
    const { text } = this.file;
    const start = this.offset++;
    PLAIN_WORD.lastIndex = this.offset;
    if (!rules.categories && PLAIN_WORD.test(text)) {
      this.offset = PLAIN_WORD.lastIndex;
      return this.#emit('command', text.slice(start + 1, this.offset), start, 'skipping');
    }
    const name = this.#word(rules);
    if (name) {
      this.offset += name.length;
      return this.#emit('command', name.normalize('NFC'), start, 'skipping');
    }
    const coded = this.#coded(rules);
    if (coded) return this.#emit('command', coded, start, 'mid-line');
    let symbol = text.charAt(this.offset);
    if (symbol === '\n' || symbol === '\r' || symbol === '') {
      this.skipLine();
      return this.#emit('command', ' ', start, 'line-start');
    }
    if (symbol > '\x7f' || text.charCodeAt(this.offset + 1) >= 0x300) {
      graphemes ??= new Intl.Segmenter();
      symbol =
        graphemes.segment(text.slice(this.offset, this.offset + LONGEST_GRAPHEME)).containing(0)?.segment ?? symbol;
    }
    this.offset += symbol.length;
    if (symbol === ' ' || symbol === '\t') return this.#emit('command', ' ', start, 'skipping');
    return this.#emit('command', symbol.normalize('NFC'), start, 'mid-line');
  }

  #emit(kind: TokenKind, text: string, start: number, state: LexerState): Token {
    this.state = state;
    return { kind, text, file: this.file, start, end: this.offset, via: undefined };
  }
}
