import type { Inline, TitleBlock, TitlePart } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { array, call, pt, sequence } from './code.ts';
import { apart, type Scope, withLook } from './scope.ts';

/** The room above each part, in lines: on a page of its own, and at the head of an article. */
const ROOM = {
  title: [0, 0],
  subtitle: [1.2, 0.6],
  author: [4, 1.4],
  date: [2, 0.9],
  publisher: [2, 0.9],
} as const;
const AUTHORS_ABREAST = 3;

function part(role: TitlePart['role'], children: readonly Inline[], outer: Scope): string {
  const { scope, set } = withLook(outer.job.style.title[role], outer);
  return set(`{set text(hyphenate:false);set par(justify:false);par(${scope.inline(children)})}`);
}

function parts(nodes: readonly TitlePart[], ownPage: boolean, outer: Scope): string {
  const scope = apart(outer);
  const roles = [...new Set(nodes.map(({ role }) => role))];
  const blocks = roles.map((role) => {
    const shown = nodes
      .filter((node) => node.role === role)
      .map((node) => sequence([scope.job.mark(node), part(role, node.children, scope)]));
    const columns = ownPage ? 1 : shown.length === 4 ? 2 : Math.min(AUTHORS_ABREAST, shown.length);
    const body =
      shown.length === 1 ? sequence(shown) : `grid(columns:(1fr,)*${columns},gutter:0.8em,..${array(shown)})`;
    return `block(width:100%,below:0pt,above:${pt(ROOM[role][ownPage ? 0 : 1] * scope.face.baseline)},${body})`;
  });
  return sequence(blocks);
}

/** The title at the head of the text. */
export function titleBlock(node: TitleBlock, scope: Scope): string {
  const below = pt(1.8 * scope.face.baseline);
  const { floats, grid } = scope;
  if (floats && floats.page > floats.column)
    return call(
      'across',
      { grid },
      pt(floats.page),
      below,
      parts(node.children, false, { ...scope, width: floats.page }),
    );
  const body = parts(node.children, false, scope);
  return grid ? `snap(${pt(scope.width)},0pt,${below},${body})` : `block(width:100%,below:${below},${body})`;
}

export function titlePage({ children }: TitleBlock, scope: Scope): string {
  const imprint = children.filter(({ role }) => role === 'publisher');
  const rest = children.filter(({ role }) => role !== 'publisher');
  return `{v(1fr);${parts(rest, true, scope)};v(2.4fr);${parts(imprint, true, scope)}}`;
}

export function halfTitle(title: string, scope: Scope): string {
  const look = { ...scope.job.style.title.title, size: { value: 1.4, unit: 'em' as const }, baseline: undefined };
  const inner = withLook(look, apart(scope));
  return `{v(1fr);${inner.set(`par(justify:false,${inner.scope.inline([text(title)])})`)};v(3fr)}`;
}

/** Nothing, if the document states neither its rights nor an ISBN. */
export function copyrightPage(outer: Scope): string | undefined {
  const { rights, publisher, isbn, identifier } = outer.job.book.document.metadata;
  if (!rights && !isbn) return undefined;
  const { scope, set } = withLook({ size: { value: 0.82, unit: 'em' }, align: 'start' }, apart(outer));
  const lines = [rights, publisher, isbn && `ISBN ${isbn}`, identifier].flatMap((line) =>
    line ? `block(spacing:0.9em,par(${scope.inline([text(line)])}))` : [],
  );
  return `{v(1fr);${set(sequence(lines))}}`;
}
