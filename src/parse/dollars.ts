import { openBody } from './calls.ts';
import type { Parser } from './parser.ts';
import type { MathSyntax } from './syntax.ts';
import type { Token } from './token.ts';

export function openInlineMath(parser: Parser, token: Token): void {
  const node: MathSyntax = { type: 'math', children: [] };
  parser.tree.open({ closer: 'dollar', token, node, mode: 'math', children: node.children });
}

/** `$` and `$$` begin or end a formula. */
export function readDollar(parser: Parser, token: Token): void {
  const { input, tree } = parser;
  const doubled = input.peek()?.kind === 'math';
  const open =
    tree.top.mode === 'math' && tree.find((frame) => frame.closer === 'dollar' || frame.closer === 'dollars');
  if (open) {
    if (open.closer === 'dollars' && doubled) input.next();
    tree.close(open, token);
  } else if (doubled) {
    input.next();
    const display = parser.original('displaymath');
    if (display) openBody(parser, display, token, 'dollars');
  } else {
    openInlineMath(parser, token);
  }
}
