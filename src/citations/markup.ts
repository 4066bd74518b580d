import type { Inline } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { EngineError } from './engine.ts';

const FIRST_STAND_IN = 0xf0000;
/** The last private characters are kept for other uses. */
const MOST_STAND_INS = 0x1fff0;
const STAND_IN = /([\u{f0000}-\u{10ffff}])/u;
/** What the engine would read as markup of its own, or refuse. */
const SPECIAL = /[{}$\\\p{NChar}\u{f0000}-\u{10ffff}]/gu;

/** The engine takes plain text, so a private character stands in for each piece of markup on its way through. */
export class Markup {
  readonly #kept: Inline[] = [];

  toText(nodes: readonly Inline[]): string {
    return nodes
      .map((node) =>
        node.type === 'text' ? node.value.replace(SPECIAL, (sign) => this.opaque(text(sign))) : this.opaque(node),
      )
      .join('');
  }

  /** Something that the engine is to pass on untouched. */
  opaque(node: Inline): string {
    if (this.#kept.length >= MOST_STAND_INS) throw new EngineError('Its entries hold too much markup');
    return String.fromCodePoint(FIRST_STAND_IN + this.#kept.push(node) - 1);
  }

  restore(value: string): Inline[] {
    return value.split(STAND_IN).flatMap((part, index): Inline | Inline[] => {
      if (index % 2 === 0) return part ? text(part) : [];
      return structuredClone(this.#kept[(part.codePointAt(0) ?? 0) - FIRST_STAND_IN]) ?? [];
    });
  }
}
