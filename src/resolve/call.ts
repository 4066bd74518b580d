import type { Block, Inline, Length } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { argumentOf, type CallSyntax, type SyntaxNode } from '../parse/syntax.ts';
import type { Place } from '../source/file.ts';
import type { Builder } from './builder.ts';
import { type Content, flatten, toBlocks, trimmed } from './flow.ts';

/** A use of a declared command, as its `build` sees it. An environment's body is the argument `body`. */
export class Call<Facts = unknown> {
  readonly node: CallSyntax;
  readonly #builder: Builder;

  constructor(node: CallSyntax, builder: Builder) {
    this.node = node;
    this.#builder = builder;
  }

  /** What the declaration's `read` returned. */
  get facts(): Facts {
    return this.node.facts as Facts;
  }

  get position(): Place | undefined {
    return this.node.position;
  }

  has(name: string): boolean {
    return argumentOf(this.node, name) !== undefined;
  }

  /** The keys of a key-value argument. Each value is an argument named `name.key`. */
  keys(name: string): string[] {
    return this.node.children
      .filter((child) => child.name.startsWith(`${name}.`))
      .map((child) => child.name.slice(name.length + 1));
  }

  syntax(name: string): SyntaxNode[] {
    return argumentOf(this.node, name)?.children ?? [];
  }

  /** The value of an argument that is not parsed: boolean, pair, JSON, integer. */
  value(name: string): unknown {
    return argumentOf(this.node, name)?.value;
  }

  length(name: string): Length | undefined {
    const value = this.value(name);
    return typeof value === 'object' && value !== null && 'unit' in value ? (value as Length) : undefined;
  }

  /** Any argument as a string. */
  text(name: string): string {
    const value = this.value(name);
    if (value !== undefined) return String(value);
    return this.has(name) ? plainText(this.inline(name)) : '';
  }

  content(name: string): Content[] {
    return this.#builder.content(this.syntax(name));
  }

  inline(name: string): Inline[] {
    return trimmed(flatten(this.content(name)));
  }

  blocks(name: string): Block[] {
    return toBlocks(this.content(name));
  }
}
