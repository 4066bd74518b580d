import type { Point } from 'unist';
import { placeOf, type Token } from '../parse/token.ts';
import { type Place, SourceFile } from '../source/file.ts';

const CALLS_SHOWN = 8;

/** How many extensions' output the token lies within. */
export function depthOf(token: Token): number {
  const { file } = token.via?.root ?? token;
  return file instanceof GeneratedFile ? file.depth : 0;
}

/** Markup that an extension gave. All of it is placed at the call, which is what the author can find. */
export class GeneratedFile extends SourceFile {
  readonly depth: number;
  readonly #place: Place;

  constructor(text: string, call: Token, shownAs: string) {
    const place = placeOf(call);
    super(place.file ?? call.file.path, text);
    this.depth = depthOf(call) + 1;
    const step = { macro: shownAs, file: this.path, line: place.start.line, column: place.start.column };
    this.#place = { ...place, calls: [step, ...(place.calls ?? [])].slice(0, CALLS_SHOWN) };
  }

  override point(): Point {
    return this.#place.start;
  }

  override place(): Place {
    return { ...this.#place };
  }
}
