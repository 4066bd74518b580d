import type { Markup, Output } from './extension-api.ts';
import type { Piece } from './protocol.ts';

export function piecesOf(output: Output): Piece[] {
  if (output === undefined || output === null || output === false) return [];
  if (typeof output === 'string' || typeof output === 'number') return [{ text: String(output) }];
  if (Array.isArray(output)) return output.flatMap(piecesOf);
  if (typeof output === 'object' && 'pieces' in output) return output.pieces as Piece[];
  throw new TypeError(`expected text, a number, markup or a list of them, not a value of type ${typeof output}`);
}

/**
 * Source for finl to read: ``markup`\emph{${name}}` `` or `markup(source)`. A value that is put into it stays what it
 * is, so a string is never taken for commands.
 */
export function markup(source: TemplateStringsArray | string, ...values: Output[]): Markup {
  const parts = typeof source === 'string' ? [source] : source.raw;
  return { pieces: parts.flatMap((part, index) => [{ source: part }, ...piecesOf(values[index])]) };
}
