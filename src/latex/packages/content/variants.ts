import type { Declaration } from '../../../library/declaration.ts';
import type { Declared } from '../../../parse/meaning.ts';
import type { Parser } from '../../../parse/parser.ts';

/**
 * Gives `name` to a variant of a declared command or environment, as `\newminted` does. The variant may read its own
 * arguments in its own way; its node is built by the original's `build`.
 */
export function defineVariant(parser: Parser, name: string, original: string, declaration: Declaration): void {
  const base = parser.original(original);
  if (!base || !name) return;
  const declared: Declared = { ...base, declaration };
  parser.meanings.set(name, declared, true);
  if (base.kind === 'environment') parser.meanings.set(`end${name}`, { kind: 'end', of: declared }, true);
}
