import type { Library } from '../library/declaration.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { SourceFile } from '../source/file.ts';
import type { Files } from '../source/files.ts';
import { MAX_INCLUDE_DEPTH, MAX_NESTING, TOO_DEEP } from '../source/limits.ts';
import type { Owed } from './beyond.ts';
import { Budget, sizeOf } from './budget.ts';
import { bundledTokens } from './bundled.ts';
import { readCall } from './calls.ts';
import { type LexicalRules, lexicalRules } from './categories.ts';
import { looksConditional, takeBranch } from './conditionals.ts';
import { Counters } from './counters.ts';
import { digest } from './digest.ts';
import { expandAll, expandOnce, nameFrom } from './expanding.ts';
import { Input } from './input.ts';
import { Lexer } from './lexer.ts';
import { Originals } from './libraries.ts';
import { expandMacro, expansionOf, macroBody, substitute } from './macros.ts';
import { type Declared, type Meaning, Registry } from './meaning.ts';
import { exceed } from './recursion.ts';
import { ScopedMap, State } from './scope.ts';
import type { SyntaxNode, SyntaxRoot } from './syntax.ts';
import { isControl, keyOf, makeToken, placeOf, type Token } from './token.ts';
import { type Frame, type Mode, TreeBuilder } from './tree-builder.ts';
import { reportUnknownConditional } from './unknown.ts';

/** Reads a document in one pass: macros expand on tokens, and declared commands read their arguments by signature. */
export class Parser {
  readonly root: SyntaxRoot = { type: 'root', children: [] };
  readonly meanings = new ScopedMap<string, Meaning>();
  readonly state = new State();
  readonly registry = new Registry();
  readonly counters = new Counters(this);
  readonly input = new Input(() => this.rules);
  readonly budget = new Budget(this);
  readonly tree: TreeBuilder;
  readonly files: Files;
  readonly diagnostics: Diagnostics;
  /** True for a LaTeX manuscript, and while finl's own LaTeX definitions are read. */
  isTex: boolean;
  inPreamble = false;
  /** Runs no extension but the bundled ones. */
  safe = false;
  /** True while the body of a definition is being put aside. */
  defining = false;
  /** What `\today` and `\year` print. */
  now = new Date();
  /** The manuscript has asked for a class or package that neither finl nor its own folder has. */
  hasStranger = false;
  owed: Owed | undefined;
  /** Gives an undefined name a meaning if it can, and says whether it did. `last` is true just before it is reported. */
  supply: ((name: string, last: boolean) => boolean) | undefined;
  readonly #start: Token;
  readonly #originals = new Originals();
  readonly #openFiles: string[] = [];
  #nesting = 0;

  constructor(main: SourceFile, files: Files, diagnostics: Diagnostics, isTex: boolean) {
    this.files = files;
    this.diagnostics = diagnostics;
    this.isTex = isTex;
    this.#start = { kind: 'space', text: ' ', file: main, start: 0, end: 0, via: undefined };
    this.tree = new TreeBuilder(this, this.root.children, this.#start);
    if (isTex) this.state.set(lexicalRules, { ...this.rules, carets: true });
    this.root.position = main.place(0, main.text.length);
  }

  get rules(): LexicalRules {
    return this.state.get(lexicalRules);
  }

  /** The token that was read last. */
  get here(): Token {
    return this.input.last ?? this.#start;
  }

  /** Makes a library's commands known. Loading it again does nothing. */
  load(library: Library, options: readonly string[] = []): void {
    if (this.registry.has(library.name)) return;
    this.registry.add(library);
    this.#originals.declare(library, this.meanings);
    if (library.macros) this.execute(library.macros);
    library.load?.(this, options);
  }

  /** What the libraries declare under a name, whatever the author has since defined. */
  original(name: string): Declared | undefined {
    return this.#originals.byName.get(name);
  }

  /** Tokens for a piece of LaTeX that finl itself supplies, with `#1`… filled in. Strings that fill them stay text. */
  tokenize(latex: string, ...given: readonly (readonly Token[] | string)[]): Token[] {
    const body = bundledTokens(latex);
    const { here } = this;
    const filling = given.map((item) =>
      typeof item !== 'string' ? item : item ? [makeToken('text', item, here)] : [],
    );
    return substitute(given.length > 0 ? macroBody(body) : body, filling, expansionOf(body, here));
  }

  /** Carries out definitions at once, as LaTeX and in the current group. They give no text. */
  execute(latex: string, ...given: readonly (readonly Token[] | string)[]): void {
    const { isTex, tree } = this;
    const { top } = tree;
    const { children } = top;
    tree.endText();
    this.isTex = true;
    top.children = [];
    this.input.within(this.tokenize(latex, ...given), () => this.run());
    tree.endText();
    for (const node of top.children) if (node.type === 'command') children.push(node);
    top.children = children;
    this.isTex = isTex;
  }

  /** Reads a file next. */
  include(file: SourceFile, at: Token = this.#start, onEnd?: () => void): void {
    const open = this.#openFiles;
    if (open.includes(file.path)) {
      const cycle = [...open.slice(open.indexOf(file.path)), file.path].join(' → ');
      this.diagnostics.exceed(`These files include each other in a cycle: ${cycle}`, placeOf(at));
    }
    if (open.length > MAX_INCLUDE_DEPTH) {
      this.diagnostics.exceed(`Includes go beyond the limit of ${MAX_INCLUDE_DEPTH} levels`, placeOf(at));
    }
    open.push(file.path);
    const lexer = new Lexer(file);
    lexer.onEnd = () => {
      open.pop();
      onEnd?.();
    };
    this.input.open(lexer);
  }

  /** Puts tokens in front of the input, counting them against the limit on macro output. */
  reread(tokens: readonly Token[], at: Token): void {
    this.budget.spend(sizeOf(tokens), at);
    this.input.push(tokens);
  }

  /** Guards a recursive step against input that nests without end. */
  nested<Result>(at: Token, step: () => Result): Result {
    if (++this.#nesting > MAX_NESTING) exceed(this, TOO_DEEP, at);
    const result = step();
    this.#nesting--;
    return result;
  }

  /** What a token means here. TeX's own commands serve finl's bundled definitions, but not a finl document. */
  meaningOf(token: Token): Meaning | undefined {
    const meaning = isControl(token) ? this.meanings.get(keyOf(token)) : undefined;
    return this.isTex || token.file.bundled || !this.#originals.texOnly.has(meaning) ? meaning : undefined;
  }

  isExpandable(meaning: Meaning | undefined): boolean {
    return (
      meaning?.kind === 'macro' ||
      (meaning?.kind === 'command' && !!(meaning.declaration.expand ?? meaning.declaration.test))
    );
  }

  /** Replaces a token just taken by its expansion, if it has one. */
  expand(token: Token, meaning = this.meaningOf(token)): boolean {
    if (meaning?.kind === 'macro') {
      expandMacro(this, meaning, token);
      return true;
    }
    if (!meaning && token.kind === 'command' && this.supply?.(token.text, false)) return this.expand(token);
    if (!meaning && token.kind === 'command' && looksConditional(this, token)) {
      reportUnknownConditional(this, token);
      takeBranch(this, token, false);
      return true;
    }
    if (meaning?.kind !== 'command' || !this.isExpandable(meaning)) return false;
    this.#expandDeclared(meaning, token);
    return true;
  }

  #expandDeclared(declared: Declared, token: Token): void {
    const { declaration } = declared;
    this.nested(token, () => {
      const call = readCall(this, declared, token);
      if (declaration.test) return takeBranch(this, token, declaration.test(call, this));
      const result = declaration.expand?.(call, this);
      if (result) this.reread(typeof result === 'string' ? [makeToken('text', result, token)] : result, token);
    });
  }

  /** The next token that is not expandable, left unread. */
  peekExpanded(pastSpaces: boolean): Token | undefined {
    for (;;) {
      const ahead = this.input.peek(pastSpaces);
      if (ahead?.kind === 'command' && !this.meaningOf(ahead)) this.supply?.(ahead.text, false);
      if (!ahead || !this.isExpandable(this.meaningOf(ahead))) return ahead;
      this.input.skipSpaces();
      this.expand(this.input.nextRun() ?? ahead);
    }
  }

  /** The tokens with the first of them expanded one step. */
  expandOnce(tokens: readonly Token[]): Token[] {
    return expandOnce(this, tokens);
  }

  /** The tokens with every macro expanded, as `\edef` does it. Robust macros stay unless `robustToo`. */
  expandAll(tokens: readonly Token[], robustToo = false): Token[] {
    return expandAll(this, tokens, robustToo);
  }

  /** Tokens as a name: macros expand, braces go, and `\_` is `_`. */
  plainText(tokens: readonly Token[]): string {
    return nameFrom(this.expandAll(tokens, true));
  }

  /** Parses tokens that were put aside, in a group of their own. */
  parseTokens(tokens: readonly Token[], mode: Mode, at: Token): SyntaxNode[] {
    const only = tokens.length === 1 && mode === 'text' && !this.owed ? tokens[0] : undefined;
    if (only?.kind === 'text') return [this.tree.loneText(only)];
    const frame: Frame = { closer: 'argument', token: at, mode, children: [] };
    this.tree.open(frame);
    this.input.within(tokens, () => {
      this.run();
      this.tree.close(frame, undefined);
    });
    return frame.children;
  }

  /** Reads all the input that is in sight. */
  run(): void {
    for (let token = this.input.nextRun(); token; token = this.input.nextRun()) digest(this, token);
  }

  /** Carries out one token that has been taken from the input. */
  digest(token: Token): void {
    digest(this, token);
  }

  /** Inside a formula, a declaration named `math name` takes the place of `name`. */
  inCurrentMode(meaning: Meaning | undefined): Meaning | undefined {
    const declared = meaning?.kind === 'command' || meaning?.kind === 'environment';
    return (declared && this.tree.top.mode === 'math' && this.original(`math ${meaning.name}`)) || meaning;
  }
}
