import type { Document, Heading, Inline, Node, PageReference } from '../../document/tree.ts';
import { childrenOf, findAll, plainText, walk } from '../../document/walk.ts';
import type { Builder } from '../builder.ts';
import { under } from '../labels.ts';
import { localeIn } from '../locale.ts';
import { isInLink, type Labels, languageAt } from '../references.ts';
import { type Context, editsFor } from './edits.ts';
import { isWrapper, Line, PAGE } from './line.ts';
import { forPrint, ownWords } from './print-wording.ts';

/** Inline nodes that have a page reference among them. */
interface Job {
  nodes: Inline[];
  inLink: boolean;
  printOnly: boolean;
  fillsCell: boolean;
}

const isPrintOnly = (node: Node) => (node.type === 'only' || node.type === 'division') && node.medium === 'print';

/** Copies of a title stand in the contents and in the index, inside links. */
function copiesIn(node: Node): Inline[][] | undefined {
  if (node.type === 'heading' || node.type === 'caption') return node.short && [node.short];
  return node.type === 'indexMark'
    ? (node.see ? [...node.terms, node.see] : node.terms).map(({ shown }) => shown)
    : undefined;
}

/** The reference in `$\pageref{x}$`, which is no formula to a reader. */
function unwrapLoneReference(node: Inline, index: number, siblings: Inline[]): void {
  if (node.type !== 'formula' || node.children.length !== 1) return;
  const [only, ...others] = node.children[0]?.children ?? [];
  const isReference = only?.type === 'pageReference' || (only?.type === 'reference' && only.form === 'number');
  if (isReference && others.length === 0 && plainText([node]) === plainText([only])) siblings[index] = only;
}

const holdsPageReference = (nodes: readonly Inline[]) =>
  nodes.some((node) => node.type !== 'text' && findAll(node, 'pageReference').length > 0);

const hasPageReference = (node: Node) => node.type === 'pageReference' || copiesIn(node)?.some(holdsPageReference);

/** Turns each `\pageref`, with the words around it, into one node with a print wording and a screen wording. */
export function resolvePagePhrases(document: Document, labels: Labels, builder: Builder): void {
  const found = findAll(document, 'paragraph', 'pageReference', 'heading', 'caption', 'indexMark');
  for (const node of found) if (node.type === 'paragraph') node.children.forEach(unwrapLoneReference);
  if (!found.some(hasPageReference)) return;
  const jobs = new Map<readonly Node[], Job>();
  const contexts = new Map<PageReference, Context>();
  const anchors = new Map<Node, number>();
  let headings: readonly Heading[] = [];

  function contextAt(ancestors: readonly Node[]): Context {
    const passed = anchors.size;
    const main = document.metadata.language;
    const languages = new Set([languageAt(ancestors) ?? main, main, 'en']);
    return {
      locales: [...languages].map((language) => [language, localeIn(builder, language)]),
      around: [...headings, ...ancestors.filter(({ type }) => type === 'theorem' || type === 'caption')],
      isAbove: (site) => (anchors.get(site.anchor) ?? Infinity) < passed,
    };
  }

  function visit(node: Node, ancestors: readonly Node[], copy?: Inline[]): void {
    if (node.type === 'anchor') anchors.set(node, anchors.size);
    else if (node.type === 'heading') headings = under(headings, node);
    copiesIn(node)?.forEach(visitCopy);
    if (node.type !== 'pageReference') return;
    contexts.set(node, contextAt(ancestors));
    const depth = ancestors.findLastIndex((above) => !isWrapper(above));
    const [holder, cell] = [
      ancestors[depth],
      ancestors.findLast(({ type }) => type !== 'paragraph' && type !== 'division' && !isWrapper({ type })),
    ];
    const nodes = holder ? (childrenOf(holder) as Inline[]) : (copy ?? []);
    if (jobs.has(nodes)) return;
    const inLink = !!copy || isInLink(ancestors.slice(0, depth + 1));
    jobs.set(nodes, { nodes, inLink, printOnly: ancestors.some(isPrintOnly), fillsCell: cell?.type === 'tableCell' });
  }
  function visitCopy(nodes: Inline[]): void {
    for (const part of nodes) if (part.type !== 'text') walk(part, (inner, above) => visit(inner, above, nodes));
  }
  walk(document, visit);

  const contextOf = (node: PageReference) => contexts.get(node) ?? contextAt([]);
  const wordsOf = (node: PageReference) => ownWords(node, contextOf(node).locales[0]?.[1] ?? localeIn(builder));
  for (const { nodes, inLink, printOnly, fillsCell } of jobs.values()) {
    let changed: Inline[];
    if (printOnly) {
      changed = forPrint(
        nodes,
        (node) => {
          const site = labels.find(node.label, node.position);
          return site && { type: 'pageNumber', target: site.target, wording: wordsOf(node) };
        },
        inLink,
      );
    } else {
      const line = new Line(nodes, (node) => {
        const { before = '', after = '' } = wordsOf(node) ?? {};
        return before + PAGE + after;
      });
      changed = line.edited(editsFor(line, { labels, diagnostics: builder.diagnostics, contextOf, fillsCell }), inLink);
    }
    nodes.length = 0;
    for (const node of changed) nodes.push(node);
  }
}
