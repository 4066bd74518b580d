import type { LexicalRules } from './categories.ts';
import { Lexer } from './lexer.ts';
import { splitFirst, type Token } from './token.ts';

interface Pending {
  tokens: readonly Token[];
  index: number;
}

/** The stream of tokens: open files, with the output of macros stacked on top of them. */
export class Input {
  /** The last token that was taken. */
  last: Token | undefined;
  readonly #frames: (Lexer | Pending)[] = [];
  /** The frames that are whole files. */
  readonly #files: Lexer[] = [];
  /** Where the lexers stand among the frames. A macro that calls itself can pile up very many above them. */
  readonly #lexerDepths: number[] = [];
  /** Frames below this are out of sight while an argument is being read. */
  #floor = 0;
  /** The file whose end is, for now, the end of the input. */
  #fence: Lexer | undefined;
  readonly #rules: () => LexicalRules;

  constructor(rules: () => LexicalRules) {
    this.#rules = rules;
  }

  /** True while only an argument's tokens are in sight. */
  get isConfined(): boolean {
    return this.#floor > 0;
  }

  push(tokens: readonly Token[]): void {
    if (tokens.length === 0) return;
    this.#dropSpent();
    this.#frames.push({ tokens, index: 0 });
  }

  open(lexer: Lexer): void {
    this.#pushLexer(lexer);
    this.#files.push(lexer);
  }

  /** The next token, which may be a whole run of text. `carry` leaves verbatim stretches unread. */
  nextRun(carry = false): Token | undefined {
    const frames = this.#frames;
    while (frames.length > this.#floor) {
      const frame = frames[frames.length - 1];
      const token = frame instanceof Lexer ? frame.next(this.#rules()) : frame?.tokens[frame.index++];
      if (!token && frame === this.#fence) return undefined;
      if (!token) this.#pop();
      else if (token.kind === 'source' && !carry) this.#pushLexer(new Lexer(token.file, token.start, token.end));
      else {
        this.last = token;
        return token;
      }
    }
    return undefined;
  }

  /** The next token as TeX counts them: one character at a time. */
  next(carry = false): Token | undefined {
    const run = this.nextRun(carry);
    if (run?.kind !== 'text') return run;
    const [first, rest] = splitFirst(run);
    if (rest) this.giveBack(rest);
    this.last = first;
    return first;
  }

  /** What `nextRun` would give, without moving: a file stays readable as typed. */
  peek(pastSpaces = false): Token | undefined {
    for (let depth = this.#frames.length - 1; depth >= this.#floor; depth--) {
      const frame = this.#frames[depth];
      if (frame instanceof Lexer) {
        const token = frame.peek(this.#rules(), pastSpaces);
        if (token) return token;
      } else if (frame) {
        for (let index = frame.index; index < frame.tokens.length; index++) {
          let token = frame.tokens[index];
          if (pastSpaces && token?.kind === 'text' && token.text.startsWith(' ')) token = splitFirst(token)[1];
          if (token && !(pastSpaces && token.kind === 'space')) return token;
        }
      }
    }
    return undefined;
  }

  /** The next token, if it is waiting in a macro's output. */
  peekPending(): Token | undefined {
    const top = this.#frames.at(-1);
    return top instanceof Lexer ? undefined : top?.tokens[top.index];
  }

  /** The tokens that are to come, up to the end of the innermost file, without moving. */
  *ahead(): Iterable<Token> {
    for (let depth = this.#frames.length - 1; depth >= this.#floor; depth--) {
      const frame = this.#frames[depth];
      if (frame instanceof Lexer) {
        const copy = new Lexer(frame.file, frame.offset, frame.end);
        copy.state = frame.state;
        for (let token = copy.next(this.#rules()); token; token = copy.next(this.#rules())) yield token;
        if (frame.onEnd) return;
      } else if (frame) {
        for (let index = frame.index, token = frame.tokens[index]; token; token = frame.tokens[++index]) yield token;
      }
    }
  }

  /** Runs `read` as if the input ended with the file being read. As in TeX, what is unclosed there goes no further. */
  toEndOfFile<Result>(read: () => Result): Result {
    const fence = this.#fence;
    this.#fence = this.#files.at(-1);
    const result = read();
    this.#fence = fence;
    return result;
  }

  skipSpaces(): void {
    for (let token = this.peek(); token; token = this.peek()) {
      if (token.kind !== 'space' && !(token.kind === 'text' && token.text.startsWith(' '))) return;
      this.next();
    }
  }

  /** The file that the next token comes from, if no macro's output stands before it. */
  get lexer(): Lexer | undefined {
    this.#dropSpent();
    const top = this.#frames.at(-1);
    return this.#frames.length > this.#floor && top instanceof Lexer ? top : undefined;
  }

  /** The innermost open file, whatever stands before it. */
  get innermostLexer(): Lexer | undefined {
    const index = this.#lexerDepths.at(-1) ?? -1;
    const frame = this.#frames[index];
    return index >= this.#floor && frame instanceof Lexer ? frame : undefined;
  }

  /** Runs `read` on these tokens alone. What it leaves unread is dropped. */
  within<Result>(tokens: readonly Token[], read: () => Result): Result {
    const floor = this.#floor;
    const { last } = this;
    this.#floor = this.#frames.length;
    this.#frames.push({ tokens, index: 0 });
    const result = read();
    this.discard();
    this.#floor = floor;
    this.last = last;
    return result;
  }

  /** Drops everything in sight. */
  discard(): void {
    while (this.#frames.length > this.#floor) this.#pop();
  }

  /** Drops what the macros called by `root` have yet to give. */
  discardPending(root: Token): void {
    const fromRoot = (frame: Lexer | Pending | undefined) =>
      frame &&
      !(frame instanceof Lexer) &&
      (frame.index >= frame.tokens.length || frame.tokens.some(({ via }) => via?.root === root));
    while (this.#frames.length > this.#floor && fromRoot(this.#frames.at(-1))) this.#pop();
  }

  /** Drops the tokens that pass `test` from those that wait before the innermost file. */
  dropWaiting(test: (token: Token) => boolean): void {
    for (let depth = this.#frames.length - 1; depth >= this.#floor; depth--) {
      const frame = this.#frames[depth];
      if (!frame || frame instanceof Lexer) return;
      frame.tokens = frame.tokens.filter((token, index) => index < frame.index || !test(token));
    }
  }

  /** Returns the unread end of a run. A file rewinds, so that `\verb` after a look ahead still sees characters. */
  giveBack(rest: Token): void {
    const top = this.#frames.at(-1);
    if (top instanceof Lexer && top.file === rest.file && top.offset === rest.end) top.offset = rest.start;
    else this.push([rest]);
  }

  #pushLexer(lexer: Lexer): void {
    this.#lexerDepths.push(this.#frames.length);
    this.#frames.push(lexer);
  }

  #pop(): void {
    const frame = this.#frames.pop();
    if (!(frame instanceof Lexer)) return;
    this.#lexerDepths.pop();
    if (frame === this.#files.at(-1)) this.#files.pop();
    frame.onEnd?.();
  }

  #dropSpent(): void {
    while (this.#frames.length > this.#floor) {
      const top = this.#frames.at(-1);
      if (!top || top instanceof Lexer || top.index < top.tokens.length) return;
      this.#frames.pop();
    }
  }
}
