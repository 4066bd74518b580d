import type { Anchor, Block, Caption, Document, Heading, Inline, Node } from '../document/tree.ts';
import { plainText, walk } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import { UniqueNames } from './ids.ts';

/** The labels of bibliography entries and of `\hypertarget` start with these, so that they cannot clash with others. */
export const CITATION_PREFIX = 'cite ';
export const TARGET_PREFIX = 'hypertarget ';
/** The end of the document, under the names that lastpage and totpages give it. */
export const LAST_PAGE = /^(LastPages?|VeryLastPage|TotPages)$/;

/** A `\label`, with what the source said about it that only the resolver needs. */
export interface LabelAnchor extends Anchor {
  /** cleveref's `\label[type]`. */
  alias?: string;
  /** The author's `\sectionautorefname` or the like. */
  name?: string;
}

/** What is known about a `\label`. */
export interface Site {
  anchor: LabelAnchor;
  /** The id that references lead to. */
  target: string;
  number: Inline[];
  /** The numbered thing that it names: a heading, caption, theorem, row, item or note. */
  owner?: Node;
  /** The numbered caption, theorem or row that it names or stands in. */
  carrier?: Node;
  /** The headings that it stands under, outermost first. */
  headings: readonly Heading[];
}

const ID_PREFIXES = new Map(Object.entries({ note: 'note', indexMark: 'index', caption: 'caption' }));
const CARRIERS = new Set<Node['type']>(['caption', 'theorem', 'equationRow']);
const HEADS = new Set<Node['type']>(['heading', 'theoremHead', 'itemLabel']);
const ENDS_A_START = new Set<Node['type']>(['text', 'formula', 'image', 'pageBreak']);

const isHead = ({ type }: Node) => HEADS.has(type);

export const prefixOf = (key: string): string =>
  [CITATION_PREFIX, TARGET_PREFIX].find((prefix) => key.startsWith(prefix)) ?? '';

/** The headings that are open once `heading` has been passed. */
export const under = (open: readonly Heading[], heading: Heading): Heading[] => [
  ...open.filter(({ level }) => level < heading.level),
  heading,
];

function appendAtEnd(blocks: Block[], anchors: readonly Anchor[]): void {
  const index = blocks.findLastIndex(({ type }) => type !== 'pageBreak' && type !== 'pageSetup');
  const last = blocks[index];
  if (last?.type === 'section') appendAtEnd(last.children, anchors);
  else blocks.splice(index + 1, 0, ...anchors);
}

/** Finds what is numbered and the captions of each float, and labels the last page if anything asks for it. */
function survey(document: Document) {
  const numbered = new Map<number, { node: Node; figure?: Node }>();
  const captions = new Map<Node | undefined, Caption[]>();
  const [asked, given] = [new Set<string>(), new Set<string>()];
  walk(document, (node, ancestors) => {
    if (node.type === 'anchor' || node.type === 'pageReference' || node.type === 'reference') {
      if (node.label && LAST_PAGE.test(node.label)) (node.type === 'anchor' ? given : asked).add(node.label);
      return;
    }
    const figure = node.type === 'caption' ? ancestors.findLast((above) => above.type === 'figure') : undefined;
    if (figure && node.type === 'caption') {
      if (!captions.has(figure)) captions.set(figure, []);
      captions.get(figure)?.push(node);
    }
    const { serial } = node as { serial?: number };
    if (serial !== undefined) numbered.set(serial, { node, figure });
  });
  const missing = [...asked].filter((label) => !given.has(label));
  appendAtEnd(
    document.children,
    missing.map((label) => ({ type: 'anchor', label })),
  );
  return { numbered, captions };
}

/**
 * Gives an id to everything that can be linked to. A label at the start of what it names gives that thing its id,
 * so that links land on the heading or the figure; any other label is an anchor of its own.
 */
export function collectLabels(document: Document, diagnostics: Diagnostics): Map<string, Site> {
  const sites = new Map<string, Site>();
  const names = new UniqueNames();
  const { numbered, captions } = survey(document);
  const carries = (node: Node | undefined) => !!node && CARRIERS.has(node.type) && 'number' in node && !!node.number;
  const carrierIn = (node: Node) => (captions.get(node)?.length === 1 ? captions.get(node)?.[0] : node);
  const unnamed: Node[] = [];

  /** The heading, theorem or item whose text has not yet begun. */
  let fresh: Node | undefined;
  let headings: readonly Heading[] = [];
  walk(document, (node, ancestors) => {
    if (node.type === 'heading') headings = under(headings, node);
    if (node.type === 'heading' || ID_PREFIXES.has(node.type)) unnamed.push(node);
    if (node.type === 'heading' || node.type === 'theorem' || node.type === 'listItem') fresh = node;
    else if (fresh && ENDS_A_START.has(node.type) && !ancestors.some(isHead)) fresh = undefined;
    if (node.type !== 'anchor' || node.label === undefined) return;
    const { label, position } = node;
    const key = label.slice(prefixOf(label).length);
    if (sites.has(label)) {
      const first = sites.get(label)?.anchor.position;
      const hint = first && `The first is at ${first.file}:${first.start.line}.`;
      diagnostics.fault('label-duplicate', `The label ${key} is used twice`, position, hint);
    }
    const { node: owner, figure } = numbered.get(node.serial ?? -1) ?? {};
    const whole = owner?.type === 'caption' || owner?.type === 'equationRow' || (owner && owner === fresh);
    const landing = captions.get(figure)?.length === 1 ? figure : owner;
    const opensSection = fresh?.type === 'heading' && !LAST_PAGE.test(label);
    const holder = (whole ? landing : opensSection ? fresh : undefined) ?? node;
    holder.id ??= names.claim(label.startsWith(TARGET_PREFIX) ? key : label, 'label');
    const carrier = carries(owner) ? owner : ancestors.map(carrierIn).findLast(carries);
    sites.set(label, { anchor: node, target: holder.id, number: node.number ?? [], owner, carrier, headings });
  });

  const counts = new Map<string, number>();
  for (const node of unnamed) {
    const prefix = ID_PREFIXES.get(node.type) ?? '';
    counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    node.id ??=
      node.type === 'heading'
        ? names.claim(plainText(node.short), node.kind)
        : names.claim(`${prefix} ${counts.get(prefix)}`, prefix);
  }
  document.labels = [...sites]
    .filter(([key]) => !prefixOf(key))
    .map(([key, { anchor, target, number }]) => ({ key, number: plainText(number), kind: anchor.kind, target }));
  return sites;
}
