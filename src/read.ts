import type { Document } from './document/tree.ts';
import { latex, primitives } from './latex/index.ts';
import { builtIn } from './library/index.ts';
import type { Registry } from './parse/meaning.ts';
import { Parser } from './parse/parser.ts';
import type { SyntaxRoot } from './parse/syntax.ts';
import { resolve } from './resolve/resolve.ts';
import { Abort, Diagnostics } from './source/diagnostics.ts';
import { SourceFile } from './source/file.ts';
import { type FileReader, Files, noFiles } from './source/files.ts';
import { extensionOf } from './source/paths.ts';

export interface ReadOptions {
  /** Gives the files that the document names. Without one, it can name none. */
  reader?: FileReader;
  /** What `\today` prints. */
  now?: Date;
  /** Runs no extension but the bundled ones. */
  safe?: boolean;
}

/** One document on its way from source to the document tree. */
export class Reading {
  readonly diagnostics: Diagnostics;
  readonly files: Files;
  readonly #path: string;
  readonly #options: ReadOptions;
  #registry: Registry | undefined;

  /** `path` is the main file's, relative to the reader's root. */
  constructor(path: string, options: ReadOptions = {}) {
    this.#path = path;
    this.#options = options;
    this.diagnostics = new Diagnostics(path);
    this.files = new Files(options.reader ?? noFiles, path, this.diagnostics);
  }

  /** Reads the main file, or `text` in its place. Past a limit, the tree is empty. */
  parse(text?: string): SyntaxRoot {
    return this.#unlessAborted(
      () => {
        const main = text === undefined ? this.files.source(this.#path) : this.files.adopt(this.#path, text);
        const parser = this.#parserFor(main);
        parser.include(main);
        parser.run();
        // Without \begin{document}, the whole file is the body.
        if (parser.inPreamble) parser.execute(String.raw`\finl@settings\finl@metadata`);
        parser.tree.closeAll();
        return parser.root;
      },
      { type: 'root', children: [] },
    );
  }

  resolve(tree: SyntaxRoot): Document {
    const { files, diagnostics } = this;
    const registry = this.#registry ?? this.#parserFor(new SourceFile(this.#path, '')).registry;
    const options = { registry, files, diagnostics, now: this.#options.now ?? new Date() };
    return (
      this.#unlessAborted(() => resolve(tree, options), undefined) ?? resolve({ type: 'root', children: [] }, options)
    );
  }

  #parserFor(main: SourceFile): Parser {
    const firstCommand = /^(?:\s|%[^\r\n]*[\r\n])*\\(\w+)/.exec(main.text.slice(0, 100_000))?.[1];
    const isTex = ['tex', 'ltx'].includes(extensionOf(main.path)) || firstCommand === 'documentclass';
    this.diagnostics.lenient = isTex;
    const parser = new Parser(main, this.files, this.diagnostics, isTex);
    parser.safe = this.#options.safe ?? false;
    if (this.#options.now) parser.now = this.#options.now;
    this.#registry = parser.registry;
    for (const library of [...primitives, ...builtIn, ...latex]) parser.load(library);
    return parser;
  }

  #unlessAborted<Result>(step: () => Result, otherwise: Result): Result {
    try {
      return step();
    } catch (error) {
      if (error instanceof Abort) return otherwise;
      throw error;
    }
  }
}
