import type { Block, Inline, ListItem, Paragraph } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import type { Place } from '../source/file.ts';

/** Commands give a flat stream of text, blocks and markers. This gathers it into paragraphs. */

export type Marker =
  | { type: 'parbreak' }
  | { type: 'noIndent' }
  | { type: 'documentStart'; position?: Place }
  | { type: 'itemStart'; item: ListItem; position?: Place };

export type Content = Inline | Block | Marker;

const INLINE_TYPES: Record<Inline['type'], true> = {
  text: true,
  emphasis: true,
  strong: true,
  code: true,
  span: true,
  codeToken: true,
  dropCap: true,
  lineBreak: true,
  space: true,
  rule: true,
  link: true,
  reference: true,
  pageReference: true,
  pageNumber: true,
  only: true,
  pagePhrase: true,
  pageMarker: true,
  anchor: true,
  indexMark: true,
  note: true,
  formula: true,
  image: true,
  box: true,
};

/** `push(...more)` would overflow the stack in a long chapter. */
export function append(content: Content[], more: readonly Content[]): void {
  for (let at = 0; at < more.length; at++) content.push(more[at] as Content);
}

export const isInline = (node: Content): node is Inline => Object.hasOwn(INLINE_TYPES, node.type);

export const isMarker = (node: Content): node is Marker =>
  node.type === 'parbreak' || node.type === 'noIndent' || node.type === 'itemStart' || node.type === 'documentStart';

export const isInvisible = (node: Content): node is Extract<Inline, { type: 'anchor' | 'indexMark' }> =>
  node.type === 'anchor' || node.type === 'indexMark';

type Wrapper = Extract<Inline, { type: 'emphasis' | 'strong' | 'span' | 'code' | 'link' | 'only' }>;

const isWrapper = (node: Inline): node is Wrapper =>
  node.type === 'emphasis' ||
  node.type === 'strong' ||
  node.type === 'span' ||
  node.type === 'code' ||
  node.type === 'link' ||
  node.type === 'only';

export function isBlank(node: Content): boolean {
  if (node.type === 'text') return /^ *$/.test(node.value);
  return isInvisible(node) || node.type === 'parbreak' || node.type === 'noIndent';
}

/** A macro may give its arguments in another order than they were written in. */
const endsLater = (a: Place, b: Place) => (a.end.offset ?? 0) > (b.end.offset ?? 0);

/** Joins neighbouring text, and drops the spaces that TeX would: doubled ones, and those at the ends of lines. */
function tidy(nodes: readonly Inline[], line: { afterSpace: boolean }, literal = false): Inline[] {
  const output: Inline[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Inline;
    if (node.type === 'text') {
      let value = literal || !node.value.includes('  ') ? node.value : node.value.replace(/ {2,}/g, ' ');
      if (line.afterSpace && !literal && value.startsWith(' ')) value = value.slice(1);
      if (value === '') continue;
      line.afterSpace = value.endsWith(' ');
      const previous = output.at(-1);
      if (previous?.type !== 'text') output.push({ ...node, value });
      else {
        previous.value += value;
        if (
          previous.position &&
          node.position &&
          previous.position.file === node.position.file &&
          endsLater(node.position, previous.position)
        ) {
          previous.position = { ...previous.position, end: node.position.end };
        }
      }
    } else if (isWrapper(node)) {
      const children = tidy(node.children, node.type === 'only' ? { ...line } : line, literal || node.type === 'code');
      if (node.type === 'only' && children.length > 0) line.afterSpace = false;
      if (children.every(isInvisible)) for (const mark of children) output.push(mark);
      else output.push({ ...node, children });
    } else {
      if (node.type === 'lineBreak' || node.type === 'note') trimEnd(output, false);
      if (!isInvisible(node)) line.afterSpace = node.type === 'lineBreak';
      output.push(node);
    }
  }
  return output;
}

/** Says whether anything visible is left. */
function trimEnd(nodes: Inline[], breaksToo: boolean): boolean {
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    if (!node || isInvisible(node)) continue;
    if (node.type === 'text') {
      if (node.value.endsWith(' ')) node.value = node.value.slice(0, -1);
      if (node.value !== '') return true;
    } else if (isWrapper(node) && node.type !== 'code' && node.type !== 'only') {
      if (trimEnd(node.children, breaksToo)) return true;
      if (node.children.length > 0) continue;
    } else if (!breaksToo || node.type !== 'lineBreak') return true;
    nodes.splice(index, 1);
  }
  return false;
}

export function trimmed(nodes: readonly Inline[]): Inline[] {
  const output = tidy(nodes, { afterSpace: true });
  trimEnd(output, true);
  return output;
}

function spanning(nodes: readonly Inline[]): Place | undefined {
  const first = nodes.find((node) => node.position)?.position;
  const last = nodes.findLast((node) => node.position?.file === first?.file)?.position;
  return first && last && { start: first.start, end: endsLater(last, first) ? last.end : first.end, file: first.file };
}

const CONTINUED_AFTER = new Set<Content['type']>(['equation', 'list', 'codeBlock', 'table', 'division']);

/** As in LaTeX, a float, some extra room or a page's style does not end the paragraph that it is met in. */
function waitsForParagraph(node: Block, last: Inline | undefined): boolean {
  const floats = node.type === 'figure' && !node.wrap && node.placement.some((place) => place !== 'here');
  const room = node.type === 'verticalSpace' && node.height !== undefined;
  if (!floats && !room && !(node.type === 'pageSetup' && node.bare)) return false;
  return last !== undefined && !(room && ['lineBreak', 'image', 'box', 'rule'].includes(last.type));
}

export function toBlocks(content: readonly Content[]): Block[] {
  const blocks: Block[] = [];
  const waiting: Block[] = [];
  const release = () => {
    if (waiting.length > 0) append(blocks, waiting.splice(0));
  };
  let run: Inline[] = [];
  /** The last of the run that is not blank. */
  let solid: Inline | undefined;
  /** Labels and index entries on their own, which belong with the paragraph that follows. */
  const marks: Extract<Inline, Block>[] = [];
  let flush = false;
  const add = (node: Inline) => {
    run.push(node);
    if (!isBlank(node)) solid = node;
  };
  const endRun = (keepsMarks: boolean) => {
    if (run.length === 0 && marks.length === 0) return;
    let children = trimmed(run);
    run = [];
    solid = undefined;
    if (marks.length === 0 && children[0]?.type === 'lineBreak')
      children = children.slice(children.findIndex(({ type }) => type !== 'lineBreak'));
    const loneSpace = marks.length === 0 && children.length === 1 && children[0]?.type === 'space';
    if (loneSpace || children.every(isInvisible)) {
      append(marks, children.filter(isInvisible));
      if (!keepsMarks) append(blocks, marks.splice(0));
      return;
    }
    if (marks.length > 0) children = [...marks.splice(0), ...children];
    const paragraph: Paragraph = { type: 'paragraph', children, position: spanning(children) };
    if (flush) paragraph.flush = true;
    blocks.push(paragraph);
    flush = false;
  };
  for (const node of content) {
    const room = waiting.at(-1);
    if (node.type === 'lineBreak' && !node.gap && room?.type === 'verticalSpace') {
      add({ ...node, gap: room.height });
      waiting.pop();
    } else if (isInline(node)) {
      // Marks right after a paragraph or a display are about that one.
      if (isInvisible(node) && flush && !solid) blocks.push(node);
      else add(node);
    } else if (node.type === 'noIndent') {
      flush ||= !solid;
    } else if (isMarker(node)) {
      endRun(true);
      release();
      flush = false;
      if (node.type === 'itemStart') [...node.item.children[0].children, text(' ')].forEach(add);
    } else if (waitsForParagraph(node, solid)) {
      waiting.push(node);
    } else {
      endRun(false);
      // A display belongs to the sentence before it.
      if (node.type !== 'equation' || room?.type === 'verticalSpace') release();
      blocks.push(node);
      flush = CONTINUED_AFTER.has(node.type);
    }
  }
  endRun(false);
  release();
  return blocks;
}

/** Content for a place that holds only a line's worth, such as a heading. Other blocks go into a box. */
export function flatten(content: readonly Content[]): Inline[] {
  if (content.every(isInline)) return content.slice();
  return content.flatMap((node): Inline | Inline[] => {
    if (isInline(node)) return node;
    if (isMarker(node)) return node.type === 'noIndent' ? [] : text(' ');
    if (node.type === 'paragraph' || node.type === 'division') return [text(' '), ...flatten(node.children), text(' ')];
    if (node.type === 'heading' && node.hidden) return [];
    if (node.type === 'verticalSpace' || node.type === 'pageBreak' || node.type === 'pageSetup') return [];
    return { type: 'box', children: [node] };
  });
}

/** Puts every run of text through `around`, inside blocks too. */
export function wrapText(content: readonly Content[], around: (children: Inline[]) => Inline[]): Content[] {
  const output: Content[] = [];
  let run: Inline[] = [];
  const endRun = () => {
    append(output, run.every(isBlank) ? run : around(run));
    run = [];
  };
  const descend = (node: Block | ListItem | Extract<Block, { type: 'table' }>['children'][number]): void => {
    if (node.type === 'paragraph') node.children = around(node.children);
    else if (node.type === 'tableRow') for (const cell of node.children) cell.children.forEach(descend);
    else if (node.type === 'list' || node.type === 'table' || node.type === 'division')
      for (const child of node.children) descend(child);
    else if (node.type === 'listItem')
      for (const child of node.children) if (child.type !== 'itemLabel') descend(child);
  };
  for (const node of content) {
    if (isInline(node)) {
      run.push(node);
      continue;
    }
    endRun();
    if (!isMarker(node)) descend(node);
    output.push(node);
  }
  endRun();
  return output;
}

/** Gathers content into blocks under `around`. What must stay at its own level, such as a heading, stays outside. */
export function wrapBlocks(content: readonly Content[], around: (children: Block[]) => Block): Content[] {
  const output: Content[] = [];
  let run: Content[] = [];
  const endRun = () => {
    const blocks = toBlocks(run);
    if (blocks.every((block) => isInvisible(block) || block.type === 'verticalSpace')) append(output, blocks);
    else output.push(around(blocks));
    if (run.findLast((node) => node.type === 'parbreak' || !isBlank(node))?.type === 'parbreak')
      output.push({ type: 'parbreak' });
    run = [];
  };
  for (const node of content) {
    if (['itemStart', 'documentStart', 'heading', 'pageBreak', 'pageSetup', 'caption'].includes(node.type)) {
      endRun();
      output.push(node);
    } else run.push(node);
  }
  endRun();
  return output;
}
