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
  #lastLine = 0;

  constructor(path: string, text: string, bundled = false) {
    this.path = path;
    this.text = text;
    this.bundled = bundled;
  }

  get #starts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (const end of this.text.matchAll(/\r\n?|\n/g)) this.#lineStarts.push(end.index + end[0].length);
    }
    return this.#lineStarts;
  }

  point(offset: number): Point {
    const starts = this.#starts;
    let low = this.#lastLine;
    if (offset < (starts[low] ?? 0) || offset >= (starts[low + 1] ?? Infinity)) {
      low = 0;
      for (let high = starts.length - 1; low < high; ) {
        const middle = (low + high + 1) >> 1;
        if ((starts[middle] ?? 0) <= offset) low = middle;
        else high = middle - 1;
      }
      this.#lastLine = low;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1, offset };
  }

  place(start: number, end: number = start): Place {
    return { start: this.point(start), end: this.point(end), file: this.path };
  }

  line(number: number): string {
    return this.text.slice(this.#starts[number - 1], this.#starts[number]).replace(/[\r\n]+$/, '');
  }
}
