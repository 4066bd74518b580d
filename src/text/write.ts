import type { Document } from '../document/tree.ts';
import { blockLines, noteLines } from './blocks.ts';
import { TIE } from './inline.ts';
import { TextState } from './state.ts';
import { parted } from './wrap.ts';

export interface TextOptions {
  /** In columns, 72 by default. Only a long word, a line of code or a table that cannot be narrowed goes beyond it. */
  width?: number;
}

const USUAL_WIDTH = 72;
/** Soft hyphens and joiners mean nothing here, and control characters could command a terminal. */
const UNWANTED = /[\u00ad\u200b\u2060-\u2064]|[^\P{Cc}\n\t]/gu;

/** The book as wrapped Unicode text. */
export function writeText({ document }: { document: Document }, { width = USUAL_WIDTH }: TextOptions = {}): string {
  if (!Number.isInteger(width) || width < 1)
    throw new RangeError(`The width must be a number of columns, not ${width}`);
  const state = new TextState(document, blockLines);
  const lines = parted([blockLines(document.children, width, state), noteLines(width, state)]);
  const text = lines.map((line) => line.replaceAll(TIE, ' ').trimEnd()).join('\n');
  return `${text.replace(UNWANTED, '').replace(/^\n+/, '').normalize('NFC')}\n`;
}
