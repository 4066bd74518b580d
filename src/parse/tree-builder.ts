import { MAX_NESTING, TOO_DEEP } from '../source/limits.ts';
import { inPackage, wasGuessed } from './beyond.ts';
import { NODE_BYTES, PIECE_BYTES } from './budget.ts';
import type { Declared } from './meaning.ts';
import type { Parser } from './parser.ts';
import { exceed } from './recursion.ts';
import type { CallSyntax, GroupSyntax, MathSyntax, SyntaxNode, TextSyntax } from './syntax.ts';
import { placeOf, type Token } from './token.ts';

export type Mode = 'text' | 'math';

/** Something that has begun and not yet ended. A macro may open one that another macro closes. */
export interface Frame {
  /** What ends it: `}`, `\endgroup`, `$`, `$$`, `\end{…}`, a bare `\endname`, or the end of an argument. */
  closer: 'brace' | 'endgroup' | 'dollar' | 'dollars' | 'end' | 'bare' | 'argument';
  token: Token;
  mode: Mode;
  children: SyntaxNode[];
  node?: GroupSyntax | MathSyntax | CallSyntax;
  /** The name in `\begin{…}`. */
  name?: string;
  declared?: Declared;
  /** Runs just before it ends, inside its group. */
  onClose?: () => void;
  /** Runs just after it ends, outside its group. */
  onClosed?: () => void;
  /** Tokens to read just after it ends. */
  after?: Token[];
}

/** How many nodes are searched for the start of a paragraph. */
const LOOK_BACK = 8;
/** What began a group or a formula, as it was written. */
export function openerOf({ closer, token }: Frame): string {
  if (closer === 'brace') return '{';
  return token.kind === 'command' ? `\\${token.text}` : closer === 'dollars' ? '$$' : '$';
}

function lineOf(token: Token): string {
  const { file, start } = token.via?.root ?? token;
  return `${file.path}:${file.point(start).line}`;
}

/** Grows the syntax tree, and keeps groups in step with it. */
export class TreeBuilder {
  readonly #frames: Frame[] = [];
  readonly #parser: Parser;
  top: Frame;
  /** The last text that came straight from the author's file. */
  lastTyped: Token | undefined;
  /** The lines that hold something unknown, which LaTeX may read in a way of its own. */
  readonly #doubted = new Set<string>();
  /** The text node being extended, with its first and last tokens: its position is worked out once. */
  #text: { node: TextSyntax; first: Token; last: Token } | undefined;

  constructor(parser: Parser, children: SyntaxNode[], start: Token) {
    this.#parser = parser;
    this.top = { closer: 'argument', token: start, mode: 'text', children };
    this.#frames.push(this.top);
  }

  get depth(): number {
    return this.#frames.length;
  }

  /** Whether any text has come since the last blank line. */
  get inParagraph(): boolean {
    const solid = (node: SyntaxNode) =>
      (node.type !== 'group' || node.children.length > 0) && !(node.type === 'text' && node.value.trim() === '');
    const frame = this.#frames.findLast(({ children }) => children.slice(-LOOK_BACK).findLast(solid));
    return (frame?.children.slice(-LOOK_BACK).findLast(solid)?.type ?? 'parbreak') !== 'parbreak';
  }

  get environmentName(): string | undefined {
    return this.#frames.findLast((frame) => frame.closer === 'end')?.name;
  }

  add(node: SyntaxNode): void {
    this.endText();
    this.#parser.budget.hold(NODE_BYTES);
    this.top.children.push(node);
  }

  text(token: Token): void {
    const value = token.kind === 'space' ? ' ' : token.text;
    if (!token.via && token.kind !== 'space') this.lastTyped = token;
    if (token.kind === 'literal') {
      this.add({ type: 'text', value, verbatim: true, position: placeOf(token) });
    } else if (this.#text && (this.#text.last.via?.root ?? this.#text.last).file === (token.via?.root ?? token).file) {
      this.#parser.budget.hold(PIECE_BYTES);
      this.#text.node.value += value;
      this.#text.last = token;
    } else {
      const node: TextSyntax = { type: 'text', value, position: undefined };
      this.add(node);
      this.#text = { node, first: token, last: token };
    }
  }

  /** An argument that is one run of text, as most are, and needs no group to be read in. */
  loneText(token: Token): TextSyntax {
    this.endText();
    this.#parser.budget.hold(NODE_BYTES);
    if (!token.via) this.lastTyped = token;
    return { type: 'text', value: token.text, position: placeOf(token) };
  }

  /** Takes back a space that has just been read, as `\unskip` does. */
  dropSpace(): void {
    const last = this.top.children.at(-1);
    if (last?.type === 'text' && !last.verbatim) last.value = last.value.replace(/[ ~]$/, '');
  }

  endText(): void {
    if (!this.#text) return;
    this.#text.node.position = placeOf(this.#text.first, this.#text.last);
    this.#text = undefined;
  }

  open(frame: Frame): void {
    if (frame.node) this.add(frame.node);
    else this.endText();
    if (this.#frames.length > MAX_NESTING) {
      exceed(this.#parser, TOO_DEEP, frame.token);
    }
    this.#frames.push(frame);
    this.top = frame;
    this.#parser.meanings.enter();
    this.#parser.state.enter();
  }

  openGroup(closer: Frame['closer'], token: Token, name?: string): void {
    const node: GroupSyntax = { type: 'group', children: [], position: undefined };
    this.open({ closer, token, name, node, mode: this.top.mode, children: node.children });
  }

  /** The innermost open frame that passes `test`, within the argument being read. */
  find(test: (frame: Frame) => boolean): Frame | undefined {
    const found = this.#frames.findLast((frame) => test(frame) || frame.closer === 'argument');
    return found && test(found) ? found : undefined;
  }

  /** The innermost environment whose `\begin` the author typed. */
  typedEnvironment(): Frame | undefined {
    return this.find((frame) => frame.closer === 'end' && !frame.token.via);
  }

  /** Ends `frame`, and reports whatever is still open inside it. */
  close(frame: Frame, by: Token | undefined): void {
    while (this.top !== frame) {
      this.#reportUnclosed(this.top, by);
      this.#pop(by);
    }
    if (this.#frames.length > 1) this.#pop(by);
    else this.endText();
  }

  /** Ends, with no message, what the macros called by `root` have left open. */
  abandon(root: Token): void {
    while (this.top.closer !== 'argument' && this.top.token.via?.root === root) this.#pop(undefined);
  }

  /** Ends, with no message, whatever has been opened inside `frame`. */
  abandonAbove(frame: Frame): void {
    if (!this.#frames.includes(frame)) return;
    while (this.top !== frame && this.top.closer !== 'argument') this.#pop(undefined);
  }

  /** Notes that what finl made of this token's line may not be what LaTeX makes of it. */
  doubt(token: Token): void {
    this.#doubted.add(lineOf(token));
  }

  /** Whether a fault at any of these tokens may be finl's own misreading of a manuscript. */
  isUnsure(...tokens: (Token | undefined)[]): boolean {
    const doubtful = (token: Token | undefined) =>
      token && (token.via || inPackage(token) || this.#doubted.has(lineOf(token)));
    return this.#parser.isTex && (this.#parser.hasStranger || tokens.some(doubtful));
  }

  /** A fault in the pairing of groups is an error only where LaTeX would surely stop too. */
  severity({ closer, token }: Frame, by: Token | undefined): 'warn' | 'error' {
    // LaTeX lets groups stay open at the end of the document.
    const isGroup = (frame: Frame) =>
      frame.closer === 'brace' || frame.closer === 'endgroup' || frame.name === 'document';
    const mayStayOpen = closer === 'endgroup' || (closer === 'brace' && this.#frames.slice(1).every(isGroup));
    return (this.#parser.isTex && mayStayOpen) || this.isUnsure(token, by) ? 'warn' : 'error';
  }

  closeAll(): void {
    if (this.#frames[0]) this.close(this.#frames[0], undefined);
  }

  #pop(by: Token | undefined): void {
    const frame = this.top;
    frame.onClose?.();
    this.endText();
    if (frame.node) frame.node.position = placeOf(frame.token, by && (this.#parser.input.last ?? by));
    this.#frames.pop();
    this.top = this.#frames.at(-1) ?? frame;
    this.#parser.meanings.leave();
    this.#parser.state.leave();
    frame.onClosed?.();
    if (frame.after) this.#parser.input.push(frame.after);
  }

  #reportUnclosed(frame: Frame, by: Token | undefined): void {
    const { closer, name, token } = frame;
    const { diagnostics } = this.#parser;
    if (closer === 'bare' || closer === 'argument' || (token.via && wasGuessed(token))) return;
    const report = this.severity(frame, by);
    if (closer === 'end') {
      diagnostics[report](
        'environment-mismatch',
        `\\begin{${name}} is never ended`,
        placeOf(token),
        `Add \\end{${name}}.`,
      );
    } else {
      diagnostics[report]('group-unclosed', `This ${openerOf(frame)} is never closed`, placeOf(token));
    }
  }
}
