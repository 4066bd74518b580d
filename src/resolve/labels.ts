import type { Anchor, Caption, Document, Heading, Inline, Node } from '../document/tree.ts';
import { plainText, walk } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import { UniqueNames } from './ids.ts';

/** What is known about a `\label`. */
export interface Site {
  anchor: Anchor;
  /** The id that references lead to. */
  target: string;
  number: Inline[];
  /** The numbered thing that it names: a heading, caption, theorem, row, item or note. */
  owner?: Node;
  /** The headings that it stands under, outermost first. */
  headings: Heading[];
}

const ID_PREFIXES: Partial<Record<Node['type'], string>> = { note: 'note', indexMark: 'index', caption: 'caption' };

const captionsOf = (figure: Node) => {
  const captions: Caption[] = [];
  walk(figure, (node) => (node.type === 'caption' ? captions.push(node) : node === figure || node.type !== 'figure'));
  return captions;
};

/**
 * Gives an id to everything that can be linked to. A label at the start of what it names gives that thing its id,
 * so that links land on the heading or the figure; any other label is an anchor of its own.
 */
export function collectLabels(document: Document, diagnostics: Diagnostics): Map<string, Site> {
  const sites = new Map<string, Site>();
  const names = new UniqueNames();
  const numbered = new Map<number, { node: Node; landing: Node }>();
  walk(document, (node, ancestors) => {
    if (node.type === 'anchor' || !('serial' in node) || node.serial === undefined) return;
    const figure = node.type === 'caption' ? ancestors.findLast((above) => above.type === 'figure') : undefined;
    numbered.set(node.serial, { node, landing: figure && captionsOf(figure).length === 1 ? figure : node });
  });

  /** The heading, theorem or item whose text has not yet begun. */
  let fresh: Node | undefined;
  const headings: Heading[] = [];
  walk(document, (node, ancestors) => {
    if (node.type === 'heading') {
      while ((headings.at(-1)?.level ?? -Infinity) >= node.level) headings.pop();
      headings.push(node);
    }
    if (node.type === 'heading' || node.type === 'theorem' || node.type === 'listItem') fresh = node;
    else if (node.type === 'text' || node.type === 'formula' || node.type === 'image') {
      if (!ancestors.some(({ type }) => type === 'heading' || type === 'theoremHead' || type === 'itemLabel'))
        fresh = undefined;
    }
    if (node.type !== 'anchor' || node.label === undefined) return;
    if (sites.has(node.label)) {
      const first = sites.get(node.label)?.anchor.position;
      const hint = first && `The first is at ${first.file}:${first.start.line}.`;
      diagnostics.fault('label-duplicate', `The label ${node.label} is used twice`, node.position, hint);
    }
    const { node: owner, landing } = numbered.get(node.serial ?? -1) ?? {};
    const whole = owner?.type === 'caption' || owner?.type === 'equationRow' || (owner && owner === fresh);
    const holder = (whole ? landing : fresh?.type === 'heading' ? fresh : undefined) ?? node;
    holder.id ??= names.claim(node.label, 'label');
    sites.set(node.label, {
      anchor: node,
      target: holder.id,
      number: node.number ?? [],
      owner,
      headings: [...headings],
    });
  });

  const counts = new Map<string, number>();
  walk(document, (node) => {
    const prefix = ID_PREFIXES[node.type];
    if (node.type === 'heading') node.id ??= names.claim(plainText(node.short), node.kind);
    else if (prefix) {
      counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
      node.id ??= names.claim(`${prefix} ${counts.get(prefix)}`, prefix);
    }
  });
  document.labels = [...sites].map(([key, { anchor, target, number }]) => ({
    key,
    number: plainText(number),
    kind: anchor.kind,
    target,
  }));
  return sites;
}
