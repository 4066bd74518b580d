import type { List, ListItem } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { array, call, pt, sequence, string } from './code.ts';
import { ems } from './estimates.ts';
import { type Lead, points, roomAround, rounded, type Scope, spared, withLook } from './scope.ts';

/** In ems. A wider label runs into its item's text. */
const WIDEST_LABEL = { list: 3.2, bibliography: 6.5 };
const LABEL_GAP = 0.5;

const labelWidth = ({ children: [label] }: ListItem) =>
  label.children.length === 0 ? 0 : Math.max(1, ems(plainText(label.children, 'print'))) + LABEL_GAP + 0.1;

function leadOf(item: ListItem, list: List, indent: number, scope: Scope): Lead {
  const { job, face } = scope;
  const [label] = item.children;
  const marks = [job.mark(item), job.mark(label)];
  const runIn = (shown: string) => ({ code: sequence([`h(${pt(-indent)})`, ...marks, shown]) });
  if (list.kind === 'description' && label.children.length > 0)
    return runIn(`${scope.inline([{ type: 'strong', children: label.children }])}+h(0.6em)`);
  if (list.kind === 'description' || (list.kind === 'bibliography' && label.children.length === 0)) return runIn('');
  const { bullets } = job.style.lists;
  const bullet = list.kind === 'bullet' ? (bullets[(scope.lists - 1) % bullets.length] ?? '') : '';
  const own = label.children.length > 0 ? scope.inline(label.children) : string(bullet);
  const shown = `text(style:${scope.emphasised ? '"italic"' : '"normal"'},${own})`;
  if (labelWidth(item) * face.size > indent + 0.01) return runIn(`${shown}+h(${LABEL_GAP}em)`);
  const code = sequence([...marks, `hang(${pt(indent)},${LABEL_GAP}em,${shown})`]);
  return { code, alone: `place(par(${code}))` };
}

export function list(node: List, outer: Scope): string {
  const { job } = outer;
  const { lists } = job.style;
  const cited = node.kind === 'bibliography';
  const { scope: looked, set } = withLook(cited ? job.style.bibliography : {}, outer);
  const widths = node.kind === 'description' ? [] : node.children.map(labelWidth);
  const widest = widths.reduce(
    (most, width) => (width <= WIDEST_LABEL[cited ? 'bibliography' : 'list'] ? Math.max(most, width) : most),
    0,
  );
  const usual = cited && widest > 0 ? 0 : points(lists.indent, outer);
  const indent = spared(Math.max(usual, widest * looked.face.size), outer);
  const gap = node.compact ? 0 : Math.max(0, rounded(points(lists.items, outer) - job.sheet.face.baseline, outer));
  const paragraphs = { gap: Math.max(gap, outer.paragraphs.gap), indented: gap === 0 && outer.paragraphs.gap === 0 };
  const scope = { ...looked, width: outer.width - indent, floats: undefined, lists: outer.lists + 1, paragraphs };
  const items = node.children.map((item) => {
    const [, ...blocks] = item.children;
    return scope.blocks(blocks, leadOf(item, node, indent, scope));
  });
  const room = outer.lists > 0 ? { spacing: pt(gap) } : roomAround(lists, scope.face, outer);
  const body = `{set par(spacing:${pt(paragraphs.gap)});items(${pt(indent)},${pt(gap)},${array(items)})}`;
  return call('block', room, set(body));
}
