import type { Division, Heading, IndexEntry, Inline, List, Node, Paragraph } from '../document/tree.ts';
import { childrenOf, text } from '../document/walk.ts';
import { equationLines, tableLines } from './columns.ts';
import { inlineText } from './inline.ts';
import type { TextState } from './state.ts';
import { parted, prefixed, spaces, widest, widthOf, wrap } from './wrap.ts';

const INDENT = 4;
/** However deep the nesting, a line keeps this much room. */
const NARROWEST = 20;
const UNDERLINES = '=-~';
/** The underline of a heading inside a heading is underlined in turn, which must not double it. */
const LONGEST_UNDERLINE = 200;
const LONGEST_HANGING_LABEL = 8;
const SET_IN = new Set<Division['role']>(['quote', 'quotation', 'verse', 'abstract', 'epigraph', 'dedication']);

const less = (width: number, indent: number) => Math.max(Math.min(width, NARROWEST), width - indent);
const indented = (lines: readonly string[]) => (lines.length > 0 ? prefixed(lines, spaces(INDENT)) : []);

function wrapped(nodes: readonly Inline[], width: number, state: TextState): string[] {
  const words = inlineText(nodes, state).trimEnd();
  return words ? wrap(words, width) : [];
}

const hanging = (words: string, width: number, indent: number) =>
  prefixed(wrap(words, less(width, indent + INDENT)), spaces(indent), spaces(indent + INDENT));

function headingLines(heading: Heading, width: number, state: TextState): string[] {
  if (heading.hidden) return [];
  const number = [heading.name, heading.number].filter(Boolean).join(' ');
  const title = inlineText(heading.children, state);
  const lines = wrap(`${number}${number && title && heading.name ? '.' : ''} ${title}`, width);
  const mark = heading.level < 0 ? '#' : UNDERLINES[heading.level - state.topLevel];
  const line = mark ? [mark.repeat(Math.min(LONGEST_UNDERLINE, widest(lines)))] : [];
  return [...(heading.level < 0 ? line : []), ...lines, ...line];
}

/** A minipage keeps its blocks, below what stands before it. */
function paragraphLines({ children }: Paragraph, width: number, state: TextState): string[] {
  const groups: string[][] = [];
  let run: Inline[] = [];
  for (const node of children) {
    if (node.type !== 'box' || node.children.every(({ type }) => type === 'paragraph')) run.push(node);
    else {
      groups.push(wrapped(run, width, state), blockLines(node.children, width, state));
      run = [];
    }
  }
  return parted([...groups, wrapped(run, width, state)]);
}

/** The blocks, with some words run into their first paragraph. */
function ledBy(lead: readonly Inline[], blocks: readonly Node[]): Node[] {
  const at = blocks.findIndex(({ type }) => type !== 'anchor' && type !== 'indexMark' && type !== 'pageMarker');
  const first = blocks[at];
  if (first?.type !== 'paragraph') return [{ type: 'paragraph', children: [...lead] }, ...blocks];
  return [{ ...first, children: [...lead, text(' '), ...first.children] }, ...blocks.slice(at + 1)];
}

function listLines(list: List, width: number, state: TextState): string[] {
  const labels = list.children.map(({ children: [label] }) => inlineText(label.children, state).trim());
  const marks = labels.map((label) => label || (list.kind === 'bullet' ? '•' : ''));
  const hang = widest(marks) + 1;
  const hangs = list.kind !== 'description' && hang > 1 && hang <= LONGEST_HANGING_LABEL;
  const items = list.children.map(({ children: [, ...blocks] }, index) => {
    const mark = marks[index] ?? '';
    const term = list.kind === 'description' && /[\p{L}\p{N}]$/u.test(mark) ? `${mark}:` : mark;
    if (hangs) return prefixed(blockLines(blocks, less(width, hang), state), mark + spaces(hang - widthOf(mark)));
    return prefixed(blockLines(ledBy([text(term)], blocks), less(width, INDENT), state), '', spaces(INDENT));
  });
  return list.compact || items.every((lines) => lines.length === 1) ? items.flat() : parted(items);
}

function indexLines(entry: IndexEntry, width: number, state: TextState): string[] {
  const places = new Set(entry.locators.map(({ place }) => place).filter(Boolean));
  const words = [inlineText(entry.children, state), ...places, ...entry.see.map((see) => inlineText(see, state))];
  return [...(entry.letter ? ['', entry.letter] : []), ...hanging(words.join(', '), width, 2 * entry.depth)];
}

/** Notes follow the section that they belong to. */
export function noteLines(width: number, state: TextState): string[] {
  const notes: string[][] = [];
  // A note may hold another, which joins the list while it is being gone through.
  for (const note of state.pending) {
    const mark = `${state.markOf(note)} `;
    notes.push(prefixed(blockLines(note.children, less(width, mark.length), state), mark));
  }
  state.pending.length = 0;
  return parted(notes);
}

function linesOf(node: Node, width: number, state: TextState): string[] {
  switch (node.type) {
    case 'paragraph':
      return paragraphLines(node, width, state);
    case 'heading':
      return headingLines(node, width, state);
    case 'section': {
      const [{ level, hidden }] = node.children;
      const notes = noteLines(width, state);
      const own = blockLines(node.children, width, state);
      return parted([notes, level <= state.topLevel && !hidden ? ['', ...own] : own]);
    }
    case 'list':
      return listLines(node, width, state);
    case 'codeBlock':
      return indented(
        node.children.map((line, index) => {
          const number = node.firstLine === undefined ? '' : `${String(node.firstLine + index).padStart(3)}  `;
          return number + inlineText(line.children, state);
        }),
      );
    case 'equation':
      return equationLines(node, width, state);
    case 'table':
      return tableLines(node, width, state);
    case 'caption': {
      const words = inlineText(node.children, state);
      return wrap(`${node.label}${words && /[^):.]$/.test(node.label) ? ':' : ''} ${words}`, width);
    }
    case 'theorem':
      return blockLines(ledBy(node.children[0].children, node.children.slice(1)), width, state);
    case 'division':
      if (node.medium === 'print') return [];
      if (!SET_IN.has(node.role) && !node.indent) return blockLines(node.children, width, state);
      return indented(blockLines(node.children, less(width, INDENT), state));
    case 'titlePart':
      return wrapped(node.children, width, state);
    case 'thematicBreak':
      return [`${spaces(INDENT)}* * *`];
    case 'contents': {
      const top = node.children.reduce((least, { level }) => Math.min(least, level), Infinity);
      return node.children.flatMap(({ level, number = '', children }) =>
        hanging(`${number} ${inlineText(children, state)}`, width, 2 * (level - top)),
      );
    }
    case 'index':
      return node.children.flatMap((entry) => indexLines(entry, width, state)).slice(node.children[0]?.letter ? 1 : 0);
    default:
      return blockLines(childrenOf(node), width, state);
  }
}

export function blockLines(nodes: readonly Node[], width: number, state: TextState): string[] {
  return parted(nodes.map((node) => linesOf(node, width, state)));
}
