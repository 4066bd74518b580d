import type { Place } from '../source/file.ts';

/** The syntax tree: what the source says once macros have expanded, before it is given a meaning. */

interface Located {
  position?: Place;
}

export interface SyntaxRoot extends Located {
  type: 'root';
  children: SyntaxNode[];
}

export interface TextSyntax extends Located {
  type: 'text';
  value: string;
  /** Characters as typed, which substitution leaves alone. */
  verbatim?: true;
}

export interface ParbreakSyntax extends Located {
  type: 'parbreak';
}

export interface GroupSyntax extends Located {
  type: 'group';
  children: SyntaxNode[];
}

/** `$…$` or `\(…\)`. Displays are environments. */
export interface MathSyntax extends Located {
  type: 'math';
  children: SyntaxNode[];
}

/** Parsed arguments have children; the other types have a value. An environment's body is the argument `body`. */
export interface ArgumentSyntax extends Located {
  type: 'argument';
  name: string;
  value?: unknown;
  children: SyntaxNode[];
}

export interface CallSyntax extends Located {
  type: 'command' | 'environment';
  name: string;
  /** The library that declares it. Absent if none does: an unknown name, or one left to the mathematics engine. */
  library?: string;
  /** What the declaration's `read` returned. */
  facts?: unknown;
  children: ArgumentSyntax[];
}

export type SyntaxNode = TextSyntax | ParbreakSyntax | GroupSyntax | MathSyntax | CallSyntax;

export function isCommand(node: SyntaxNode | undefined, name: string): node is CallSyntax & { type: 'command' } {
  return node?.type === 'command' && node.name === name;
}

export function argumentOf({ children }: CallSyntax, name: string): ArgumentSyntax | undefined {
  for (let at = 0; at < children.length; at++) if (children[at]?.name === name) return children[at];
  return undefined;
}
