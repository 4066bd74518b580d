import type { Book } from '../book/book.ts';
import type { Block, Inline, Node } from '../document/tree.ts';
import { childrenOf } from '../document/walk.ts';
import { compile } from '../images/typst.ts';
import { sequence } from './code.ts';
import type { Fonts } from './fonts/index.ts';
import { Job } from './job.ts';
import { typstSource } from './source.ts';
import { isBlock, isInline, pageScope } from './write.ts';

/** The nearest nodes below this one that can be set by themselves. */
const partsOf = (node: Node): (Block | Inline)[] =>
  childrenOf(node).flatMap((child) => (isBlock(child) || isInline(child) ? child : partsOf(child)));

/** The smallest nodes that Typst cannot set, found by halving. Each is reported. */
export function findDamaged(book: Book, fonts: Fonts): Set<Node> {
  const damaged = new Set<Node>();
  const fails = (nodes: readonly (Block | Inline)[]) => {
    const job = new Job(book, damaged);
    const scope = pageScope(job);
    const code = nodes.map((node) => (isInline(node) ? `par(${scope.inline([node])})` : scope.blocks([node])));
    try {
      fonts.engine.pdf(compile(typstSource(job, fonts, sequence(code)), [], fonts.engine));
      return false;
    } catch {
      return true;
    }
  };
  const search = (nodes: readonly (Block | Inline)[]): void => {
    const [node] = nodes;
    if (!node || !fails(nodes)) return;
    if (nodes.length > 1) {
      search(nodes.slice(0, nodes.length >> 1));
      search(nodes.slice(nodes.length >> 1));
      return;
    }
    search(partsOf(node));
    if (!fails(nodes)) return;
    damaged.add(node);
    const message = {
      formula: 'This formula cannot be set in print, so its source is shown',
      image: 'This picture cannot be shown in print',
    }[String(node.type)];
    book.diagnostics.warn(
      'print-simplified',
      message ?? 'This cannot be set in print as it stands, so it is plain text there',
      node.position,
    );
  };
  search(partsOf(book.document));
  return damaged;
}
