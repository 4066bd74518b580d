import type { Box, Inline } from '../document/tree.ts';

const isBlank = (node: Inline) => node.type === 'text' && node.value.trim() === '';

/** A box, also one that stands alone in a frame. That moves inside, since around it CSS would draw it one line high. */
export function asBox(node: Inline): Box | undefined {
  if (node.type === 'box') return node;
  if (node.type !== 'span') return undefined;
  const { type, position, children, frame, ...others } = node;
  if (!frame || Object.values(others).some(Boolean)) return undefined;
  const [only, second] = children.filter((child) => !isBlank(child));
  const box = only && !second ? asBox(only) : undefined;
  return box && { ...box, children: [{ type: 'division', role: 'frame', children: box.children }] };
}
