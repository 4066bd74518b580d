import type { Alignment, Box, Division } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import type { Call } from '../resolve/call.ts';
import { type Content, isBlank, isInline, isMarker, toBlocks, wrapBlocks } from '../resolve/flow.ts';
import { type Declaration, each, fromTable, keepsText, type Library } from './declaration.ts';
import { fontCommand } from './fonts.ts';

/** An environment whose body is set apart in some way. */
export const division = (look: Omit<Division, 'type' | 'children'>, signature = ''): Declaration => ({
  signature,
  build: (call) => wrapBlocks(call.content('body'), (children) => ({ ...look, type: 'division', children })),
});

const VERTICAL = new Map<string, Box['verticalAlign']>([
  ['t', 'top'],
  ['b', 'bottom'],
]);

/** A box as wide as the line has nothing beside it, and so may break across pages. */
function box(call: Call, argument: string): Content[] {
  const width = call.length('width');
  const children = toBlocks(call.content(argument));
  if (!width || width.value <= 0 || (width.unit === '%' && width.value >= 90)) return [{ type: 'division', children }];
  return [{ type: 'box', width, verticalAlign: VERTICAL.get(call.text('align')) ?? 'middle', children }];
}

export const frame: Declaration['build'] = (call, builder) => {
  const content = call.content('text');
  if (content.every((node) => isInline(node) || isMarker(node)))
    return builder.withFont({ frame: true }, () => content);
  return { type: 'division', role: 'frame', children: toBlocks(content) };
};

const SIDES = new Map<string, Alignment>([
  ['l', 'left'],
  ['r', 'right'],
]);
const POINTS_PER_CHARACTER = 6;
const POINTS_PER_UNIT = { pt: 1, em: 10, '%': 3.45 };

/** What takes no room is set in the line all the same, unless it is only rules and spaces, drawn over the text. */
export const overlaid = (content: Content[]): Content[] =>
  content.every((node) => node.type === 'rule' || node.type === 'space' || (node.type === 'text' && isBlank(node)))
    ? []
    : content;

/** Text in a box of a given width. Such a box never wraps, so it is kept only where the text is sure to fit. */
function padded(call: Call): Content[] {
  const [content, width] = [call.content('text'), call.length('width')];
  const inline = content.filter(isInline);
  if (width?.value === 0) return overlaid(content);
  if (!width || width.value < 0 || inline.length < content.length) return content;
  const align = SIDES.get(call.text('align')) ?? 'center';
  if (width.unit === '%' && width.value >= 90) return [{ type: 'division', align, children: toBlocks(content) }];
  if (inline.every((node) => node.type === 'space' || isBlank(node))) {
    const ruled = inline.some((node) => node.type === 'space' && node.fill && node.fill !== 'blank');
    return [ruled ? { type: 'rule', width, height: { value: 0.4, unit: 'pt' } } : { type: 'space', width }];
  }
  const fits = plainText(inline).length * POINTS_PER_CHARACTER <= width.value * POINTS_PER_UNIT[width.unit];
  if (!fits || !plainText(inline)) return content;
  return [
    { type: 'box', width, verticalAlign: 'top', children: [{ type: 'division', align, children: toBlocks(content) }] },
  ];
}

const LINES: Record<string, Alignment> = { centerline: 'center', leftline: 'left', rightline: 'right' };

export const boxes: Library = {
  name: 'boxes',
  commands: {
    ...each('mbox text', keepsText('{text}')),
    makebox: { signature: '()? [width:length] [align:name] {text}', build: padded },
    raisebox: keepsText('{} [] [] {text}'),
    fbox: { signature: '{text}', build: frame },
    framebox: { signature: '()? [] [] {text}', build: frame },
    parbox: { signature: '[align:name] [] [] {width:length} {text}', build: (call) => box(call, 'text') },
    ...each('phantom hphantom', { ...fontCommand({ hidden: true }), inMath: 'native' }),
    vphantom: { signature: '{}', inMath: 'native' },
    ...fromTable(LINES, (align) => ({
      signature: '{text}',
      build: (call) => ({ type: 'division', align, children: call.blocks('text') }),
    })),
    rule: {
      signature: '[] {width:length} {height:length}',
      build(call) {
        const [width, height] = [call.length('width'), call.length('height')];
        return width && height && width.value > 0 && height.value > 0 ? { type: 'rule', width, height } : undefined;
      },
    },
  },
  environments: {
    minipage: { signature: '[align:name] [] [] {width:length}', build: (call) => box(call, 'body') },
    center: division({ align: 'center', spaced: true }),
    flushleft: division({ align: 'left', spaced: true }),
    flushright: division({ align: 'right', spaced: true }),
    quote: division({ role: 'quote' }),
    quotation: division({ role: 'quotation' }),
    verse: division({ role: 'verse' }, '[]'),
  },
};
