import type { Block, Inline, Node } from '../document/tree.ts';
import { childrenOf, plainText, walk } from '../document/walk.ts';
import { toPoints } from '../style/values.ts';
import { blockHandlers } from './blocks.ts';
import { sequence, string } from './code.ts';
import { isTransparent } from './divisions.ts';
import { Flow } from './flow.ts';
import { inlineHandlers } from './inline.ts';
import type { Job } from './job.ts';
import { rounded, type Scope } from './scope.ts';
import { columnWidth } from './sheet.ts';

/** Typst refuses to nest much further, so what lies deeper is set as plain text. */
const DEEPEST = 18;
/**
 * How much of that each kind of node uses. Most add little more than a style. Tables and the text in a formula are
 * measured, which multiplies the work at each level, so they count for more.
 */
const DEPTHS = new Map(
  Object.entries({ table: 3, formula: 2.5, list: 2, figure: 2, box: 1.5, note: 1.5, theorem: 1, equation: 1 }),
);
const depthOf = (node: Node) => DEPTHS.get(node.type) ?? (node.type === 'division' && !isTransparent(node) ? 1 : 0.3);

type Handler = (node: Inline | Block, scope: Scope) => string;

/** The words and the marks alone. */
function plain(node: Node, { job }: Scope): string {
  const marks: string[] = [];
  walk(node, (inner) => void marks.push(job.mark(inner)));
  return sequence([...marks, string(plainText([node], 'print'))]);
}

function write(node: Inline | Block, scope: Scope, handlers: object, isBlock: boolean): string {
  const hasOwnRemedy = node.type === 'formula' || node.type === 'image';
  const tooDeep = scope.depth > DEEPEST && node.type !== 'paragraph' && childrenOf(node).length > 0;
  if (tooDeep) {
    const message = 'This is nested too deeply for print, so it is plain text there';
    scope.job.book.diagnostics.warn('print-simplified', message, node.position);
  }
  if (tooDeep || (!hasOwnRemedy && scope.job.damaged.has(node)))
    return isBlock ? `par(${plain(node, scope)})` : plain(node, scope);
  const { depth } = scope;
  const handler = (handlers as Record<string, Handler | undefined>)[node.type];
  scope.depth += depthOf(node);
  const code = handler ? handler(node, scope) : plain(node, scope);
  scope.depth = depth;
  return node.id === undefined ? code : sequence([scope.job.mark(node), code]);
}

export function isInline(node: Node): node is Inline {
  return Object.hasOwn(inlineHandlers, node.type);
}

export function isBlock(node: Node): node is Block {
  return Object.hasOwn(blockHandlers, node.type);
}

/** The scope of the text of a page. */
export function pageScope(job: Job, columns = 1): Scope {
  const { sheet, style } = job;
  const width = columnWidth(sheet.width, sheet.gutter, columns);
  const scope: Scope = {
    job,
    width,
    face: sheet.face,
    floats: { column: width, page: sheet.width },
    grid: style.text.grid,
    paragraphs: { gap: 0, indented: true },
    lists: 0,
    depth: 0,
    inline(nodes) {
      return sequence(nodes.map((node) => write(node, this, inlineHandlers, false)));
    },
    blocks(nodes, lead) {
      return new Flow(nodes, this, (node, inner) => write(node, inner, blockHandlers, true)).code(lead);
    },
  };
  scope.paragraphs.gap = Math.max(0, rounded(toPoints(style.text.paragraphs, style.text) - sheet.face.baseline, scope));
  return scope;
}
