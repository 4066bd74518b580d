import type { SourceFile } from '../source/file.ts';
import type { Token, TokenKind } from './token.ts';

/** The little that a LaTeX manuscript can change about how characters are read. */
export interface LexicalRules {
  atIsLetter: boolean;
  /** Characters that are commands, such as babel's `"`. */
  active: string;
}

const SPECIAL: Partial<Record<string, TokenKind>> = {
  '{': 'open',
  '}': 'close',
  $: 'math',
  '&': 'align',
  '#': 'parameter',
};
const ENDS_RUN = new Uint8Array(128);
for (const character of '\\{}$&#% \t\r\n') ENDS_RUN[character.charCodeAt(0)] = 1;

const WORD = /\p{L}[\p{L}\p{M}]*/uy;
const WORD_WITH_AT = /[\p{L}@][\p{L}\p{M}@]*/uy;
const LONGEST_GRAPHEME = 32;
let graphemes: Intl.Segmenter | undefined;

export type LexerState = 'line-start' | 'mid-line' | 'skipping';

/** Reads tokens from one stretch of a file, by TeX's rules for spaces, line ends and comments. */
export class Lexer {
  readonly file: SourceFile;
  offset: number;
  end: number;
  state: LexerState;
  /** Runs when the input moves past this file. */
  onEnd: (() => void) | undefined;

  constructor(file: SourceFile, start = 0, end = file.text.length) {
    this.file = file;
    this.offset = start === 0 && file.text.charCodeAt(0) === 0xfeff ? 1 : start;
    this.end = end;
    this.state = start === 0 ? 'line-start' : 'mid-line';
  }

  next(rules: LexicalRules): Token | undefined {
    const { text } = this.file;
    while (this.offset < this.end) {
      const start = this.offset;
      const character = text.charAt(start);
      if (character === ' ' || character === '\t') {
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
        const kind = SPECIAL[character] ?? (rules.active.includes(character) ? 'active' : 'text');
        this.offset = kind === 'text' ? this.#endOfRun(rules.active) : start + 1;
        return this.#emit(kind, text.slice(start, this.offset), start, 'mid-line');
      }
    }
    return undefined;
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

  #endOfRun(active: string): number {
    const { text } = this.file;
    let end = this.offset + 1;
    for (let at = end; at < this.end; at++) {
      const code = text.charCodeAt(at);
      if (code === 32 && at === end) continue;
      if ((code < 128 && ENDS_RUN[code]) || (active !== '' && active.includes(text.charAt(at)))) break;
      end = at + 1;
    }
    return end;
  }

  #command(rules: LexicalRules): Token {
    const { text } = this.file;
    const start = this.offset++;
    const word = rules.atIsLetter ? WORD_WITH_AT : WORD;
    word.lastIndex = this.offset;
    const name = word.exec(text)?.[0];
    if (name) {
      this.offset += name.length;
      return this.#emit('command', name.normalize('NFC'), start, 'skipping');
    }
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
