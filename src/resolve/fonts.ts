import type { Alignment, Inline, Span, TextStyle } from '../document/tree.ts';
import { type Content, isBlank, isInline, wrapBlocks, wrapText } from './flow.ts';

/** Everything that `\textbf{…}` or a switch such as `\bfseries` can change. */
export interface Font extends Omit<TextStyle, 'weight' | 'family'> {
  family?: 'serif' | 'sans' | 'typewriter';
  bold?: boolean;
  emphasis?: boolean;
  align?: Alignment;
}

export const BODY_FONT: Font = { family: 'serif', shape: 'upright', bold: false, size: 1 };

/** Wraps content in the nodes that take it from the `outer` font to one with these changes. */
export function applyFont(content: readonly Content[], changes: Font, outer: Font): Content[] {
  const differs = <Key extends keyof Font>(key: Key) => (changes[key] === outer[key] ? undefined : changes[key]);
  const { family, bold, emphasis, align, shape, size, ...rest } = changes;
  const spansBlocks = content.some((node) => !isInline(node) && !isBlank(node) && node.type !== 'verticalSpace');
  const blockSize = spansBlocks || align ? differs('size') : undefined;
  const newFamily = differs('family');
  const style: TextStyle = {
    ...rest,
    family: newFamily === 'typewriter' ? undefined : newFamily,
    shape: shape === 'upright' && outer.emphasis ? shape : differs('shape'),
    weight: differs('bold') === false ? 'normal' : undefined,
    size: blockSize ? undefined : differs('size'),
  };
  const set = Object.entries(style).filter((entry) => entry[1] !== undefined);
  const span: Span | undefined =
    set.length > 0 ? { ...Object.fromEntries(set), type: 'span', children: [] } : undefined;
  const styled = wrapText(content, (run) => {
    let children: Inline[] = run;
    const position = run.length === 1 ? run[0]?.position : undefined;
    if (newFamily === 'typewriter') children = [{ type: 'code', children, position }];
    if (emphasis) children = [{ type: 'emphasis', children, position }];
    if (differs('bold')) children = [{ type: 'strong', children, position }];
    return span ? [{ ...span, children, position }] : children;
  });
  if (!align && !blockSize) return styled;
  return wrapBlocks(styled, (children) => ({ type: 'division', align, size: blockSize, children }));
}
