import type { Book } from '../book/book.ts';
import type { Node, NodeOf } from '../document/tree.ts';
import { string } from './code.ts';

/** Shared by the handlers, which turn nodes into calls of the functions in `templates/typst`. */
export interface State {
  book: Book;
  /** Inside a box, a table or a note, where a page cannot break and nothing floats. */
  contained: boolean;
  /** Inside typewriter text, whose spaces are kept. */
  literal: boolean;
  one(node: Node): string;
  all(nodes: readonly Node[]): string;
}

export type Handlers<Types extends Node['type']> = { [Type in Types]: (node: NodeOf<Type>, state: State) => string };

/** The place that links and page numbers refer to. */
export const mark = ({ id }: { id?: string }): string => (id ? `mark(${string(id)})` : '');

export function withState(
  state: State,
  changes: Partial<Pick<State, 'contained' | 'literal'>>,
  nodes: readonly Node[],
): string {
  const { contained, literal } = state;
  Object.assign(state, changes);
  const code = state.all(nodes);
  Object.assign(state, { contained, literal });
  return code;
}

export const contained = (state: State, nodes: readonly Node[]): string =>
  withState(state, { contained: true, literal: false }, nodes);
