import type { Point, Position } from 'unist';

/** One step in the chain of macro calls that produced something. */
export interface MacroCall {
  macro: string;
  /** Where the macro's body says it, if the macro is the author's. */
  file?: string;
  line?: number;
  column?: number;
}

/** A unist position that also names its file, and the macros that it came through, innermost first. */
export interface Place extends Position {
  file?: string;
  calls?: MacroCall[];
}

/** The text of one file, with the means to turn offsets into lines and columns. */
export class SourceFile {
  /** Relative to the root, with forward slashes. */
  readonly path: string;
  readonly text: string;
  /** True for definitions that ship with finl, whose places mean nothing to an author. */
  readonly bundled: boolean;
  #lineStarts: number[] | undefined;
  #last: Point = { line: 1, column: 1, offset: 0 };

  constructor(path: string, text: string, bundled = false) {
    this.path = path;
    this.text = text;
    this.bundled = bundled;
  }

  get #starts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (const end = /\r\n?|\n/g; end.test(this.text); ) this.#lineStarts.push(end.lastIndex);
    }
    return this.#lineStarts;
  }

  /** One node mostly begins where another has ended, and the two share the point. */
  point(offset: number): Point {
    if (offset === this.#last.offset) return this.#last;
    const starts = this.#starts;
    let low = this.#last.line - 1;
    if (offset >= (starts[low + 1] ?? Infinity)) low++;
    if (offset < (starts[low] ?? 0) || offset >= (starts[low + 1] ?? Infinity)) {
      low = 0;
      for (let high = starts.length - 1; low < high; ) {
        const middle = (low + high + 1) >> 1;
        if ((starts[middle] ?? 0) <= offset) low = middle;
        else high = middle - 1;
      }
    }
    this.#last = { line: low + 1, column: offset - (starts[low] ?? 0) + 1, offset };
    return this.#last;
  }

  place(start: number, end: number = start): Place {
    return { start: this.point(start), end: this.point(end), file: this.path };
  }

  line(number: number): string {
    return this.text.slice(this.#starts[number - 1], this.#starts[number]).replace(/[\r\n]+$/, '');
  }
}
