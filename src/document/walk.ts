import type { Inline, Medium, Node, NodeOf, Text } from './tree.ts';

export const text = (value: string): Text => ({ type: 'text', value });

const NONE: readonly Node[] = [];

/** Reading the property is several times faster than asking `in` of nodes of so many shapes. */
export const childrenOf = (node: Node): readonly Node[] => (node as { children?: readonly Node[] }).children ?? NONE;

// A build is over before the engine has optimised much, and until then an index is far cheaper than an iterator.

/** Visits a node and all below it in reading order. Returning `false` skips what is below. */
export function walk(
  node: Node,
  visit: (node: Node, ancestors: readonly Node[]) => unknown,
  ancestors: Node[] = [],
): void {
  if (visit(node, ancestors) === false) return;
  const children = childrenOf(node);
  if (children.length === 0) return;
  ancestors.push(node);
  for (let at = 0; at < children.length; at++) walk(children[at] as Node, visit, ancestors);
  ancestors.pop();
}

function gather(node: Node, types: readonly string[], found: Node[]): void {
  if (types.includes(node.type)) found.push(node);
  const children = childrenOf(node);
  for (let at = 0; at < children.length; at++) gather(children[at] as Node, types, found);
}

/** The nodes of these types, in reading order. */
export function findAll<Type extends Node['type']>(root: Node, ...types: Type[]): NodeOf<Type>[] {
  const found: NodeOf<Type>[] = [];
  gather(root, types, found);
  return found;
}

const SUPPLIES_SPACE = new Set(['lineBreak', 'space', 'paragraph', 'tableCell', 'codeLine']);

function rawText(node: Node, medium: Medium): string {
  if (node.type === 'text') return node.value;
  if (node.type === 'note' || (node.type === 'only' && node.medium !== medium)) return '';
  if (node.type === 'image') return node.alt ?? '';
  if (node.type === 'formula') return formulaText(node, medium);
  let value = SUPPLIES_SPACE.has(node.type) ? ' ' : '';
  for (const child of childrenOf(node)) value += rawText(child, medium);
  return value;
}

function formulaText(formula: NodeOf<'formula'>, medium: Medium): string {
  const read = (part: NonNullable<typeof formula.mathml>['children'][number]): string => {
    if (part.type !== 'element') return part.value;
    const inner = formula.children[Number(part.properties.dataText ?? -1)];
    return inner ? rawText(inner, medium) : part.children.map(read).join('');
  };
  return formula.mathml ? read(formula.mathml).replace(/[\u2061-\u2064]/g, '') : formula.tex;
}

/** The words alone, for titles, bookmarks and sorting. */
export function plainText(nodes: readonly Node[], medium: Medium = 'screen'): string {
  let value = '';
  for (let at = 0; at < nodes.length; at++) value += rawText(nodes[at] as Node, medium);
  return value.replace(/[ \t\n]{2,}|[\t\n]/g, ' ').trim();
}

/** A copy that can stand in a second place, inside a link: no notes, marks, pictures, links or changes of size. */
export function quotable(nodes: readonly Inline[]): Inline[] {
  return nodes.flatMap((node): Inline | Inline[] => {
    switch (node.type) {
      case 'text':
        return { ...node };
      case 'note':
      case 'anchor':
      case 'indexMark':
      case 'pageMarker':
      case 'image':
      case 'rule':
        return [];
      case 'lineBreak':
      case 'space':
        return text(' ');
      case 'box':
        return text(plainText(node.children));
      case 'link':
      case 'dropCap':
        return quotable(node.children);
      case 'reference':
        return { ...node, unlinked: true, children: quotable(node.children) };
      case 'span':
        return { ...node, size: undefined, children: quotable(node.children) };
      case 'emphasis':
      case 'strong':
      case 'code':
      case 'only':
        return { ...node, children: quotable(node.children) };
      default:
        return structuredClone(node);
    }
  });
}
