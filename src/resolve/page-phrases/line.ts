import type { Inline, PageReference, Reference } from '../../document/tree.ts';
import { childrenOf } from '../../document/walk.ts';

/** A paragraph's inline nodes as one string, so that a phrase can be found through emphasis, boxes and links. */

/** Stands in the string for a page number, for leaders, and for whatever has no words. */
export const PAGE = '\ufff9';
const LEADER = '\t';
const OPAQUE = '\ufffc';

export interface Range {
  start: number;
  end: number;
}

/** A page reference, with the words that it brings itself. Its number is at `at`. */
export interface PageSpan extends Range {
  node: PageReference;
  at: number;
}

export interface Edit extends Range {
  /** `nodes` is what stood in the range. */
  replace(nodes: Inline[], inLink: boolean): Inline[];
}

type Wrapper = Extract<Inline, { type: 'emphasis' | 'strong' | 'span' | 'code' | 'link' | 'reference' | 'dropCap' }>;

const WRAPPERS = new Set(['emphasis', 'strong', 'span', 'code', 'link', 'reference', 'dropCap']);
const SILENT = new Set(['anchor', 'indexMark', 'note']);

export const isWrapper = (node: { type: string }): node is Wrapper => WRAPPERS.has(node.type);

/** Takes out the labels, index entries and notes, which belong to every medium. */
export function withoutSilent(nodes: readonly Inline[], taken: Inline[]): Inline[] {
  return nodes.flatMap((node) => {
    if (!SILENT.has(node.type))
      return isWrapper(node) ? { ...node, children: withoutSilent(node.children, taken) } : node;
    taken.push(node);
    return [];
  });
}

export class Line {
  text = '';
  readonly pages: PageSpan[] = [];
  /** In the order of their starts. */
  readonly references: (Range & { node: Reference })[] = [];
  readonly #nodes: readonly Inline[];
  readonly #widths = new Map<Inline, number>();

  /** `spell` gives the words that a page reference brings, with `PAGE` among them. */
  constructor(nodes: readonly Inline[], spell: (node: PageReference) => string) {
    this.#nodes = nodes;
    this.#read(nodes, spell);
  }

  #read(nodes: readonly Inline[], spell: (node: PageReference) => string): void {
    for (const node of nodes) {
      const start = this.text.length;
      if (isWrapper(node)) {
        const span = node.type === 'reference' ? { start, end: start, node } : undefined;
        if (span) this.references.push(span);
        this.#read(childrenOf(node) as Inline[], spell);
        if (span) span.end = this.text.length;
      } else if (node.type === 'pageReference') {
        const words = spell(node);
        this.text += words;
        this.pages.push({ node, start, at: start + words.lastIndexOf(PAGE), end: this.text.length });
      } else if (node.type === 'text') this.text += node.value;
      else if (node.type === 'space') this.text += node.fill ? LEADER : ' ';
      else if (node.type === 'lineBreak') this.text += '\n';
      else if (!SILENT.has(node.type)) this.text += OPAQUE;
      this.#widths.set(node, this.text.length - start);
    }
  }

  /** The nodes with the edits made, which must be in order and apart. A wrapper is split only if an edit crosses it. */
  edited(edits: readonly Edit[], inLink: boolean): Inline[] {
    return this.#edit(this.#nodes, 0, edits, inLink);
  }

  #edit(nodes: readonly Inline[], from: number, edits: readonly Edit[], inLink: boolean): Inline[] {
    const crossing: Edit[] = [];
    const inner = new Map<Inline, Edit[]>();
    let [start, next] = [from, 0];
    for (const node of nodes) {
      const end = start + (this.#widths.get(node) ?? 0);
      for (let edit = edits[next]; edit && edit.start < end; edit = edits[++next]) {
        if (!isWrapper(node) || edit.end > end) crossing.push(edit);
        else if (!inner.get(node)?.push(edit)) inner.set(node, [edit]);
      }
      start = end;
    }
    const offsets = crossing.flatMap((edit) => [edit.start, edit.end]);
    const parts = this.#cut(nodes, from, offsets, (node, whole, nodeStart, nodeEnd) => {
      const own = inner.get(whole)?.filter((edit) => edit.start >= nodeStart && edit.end <= nodeEnd);
      if (!own?.length || !isWrapper(node)) return node;
      const links = node.type === 'link' || (node.type === 'reference' && !node.unlinked);
      return { ...node, children: this.#edit(node.children, nodeStart, own, inLink || links) };
    });
    return parts.flatMap((part, index) => (index % 2 ? (crossing[index >> 1]?.replace(part, inLink) ?? []) : part));
  }

  /** Cuts the nodes at each offset, giving one part more than there are offsets. Each piece goes through `finish`. */
  #cut(
    nodes: readonly Inline[],
    from: number,
    offsets: readonly number[],
    finish: (piece: Inline, whole: Inline, start: number, end: number) => Inline = (piece) => piece,
  ): Inline[][] {
    const parts: Inline[][] = Array.from({ length: offsets.length + 1 }, () => []);
    let [start, index] = [from, 0];
    for (const node of nodes) {
      const end = start + (this.#widths.get(node) ?? 0);
      // A note or a label at a cut stays with the words before it.
      while ((offsets[index] ?? Infinity) < start + (end > start ? 1 : 0)) index++;
      const first = index;
      while ((offsets[index] ?? Infinity) < end) index++;
      const bounds = [start, ...offsets.slice(first, index), end];
      const below = index > first && isWrapper(node) ? this.#cut(node.children, start, bounds.slice(1, -1)) : undefined;
      for (let part = 0; part <= index - first; part++) {
        const [left = 0, right = 0] = [bounds[part], bounds[part + 1]];
        let piece = node;
        if (index > first && node.type === 'text')
          piece = { ...node, value: node.value.slice(left - start, right - start) };
        else if (below && isWrapper(node)) piece = { ...node, children: below[part] ?? [] };
        if (piece === node ? part > 0 : left === right) continue;
        this.#widths.set(piece, right - left);
        parts[first + part]?.push(finish(piece, node, left, right));
      }
      start = end;
    }
    return parts;
  }
}
