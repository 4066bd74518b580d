import { openBody } from './calls.ts';
import { activeInMath } from './categories.ts';
import type { Parser } from './parser.ts';
import type { MathSyntax } from './syntax.ts';
import { activeKey, placeOf, slice, type Token } from './token.ts';
import { openerOf } from './tree-builder.ts';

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

/** A formula cannot hold a blank line, so one that is still open there was never closed. */
export function endFormulaAtBlankLine({ tree, diagnostics }: Parser, blank: Token): void {
  const formula = tree.find(({ closer }) => closer === 'dollar');
  if (!formula) return;
  const hint = formula.token.kind === 'math' ? 'For a dollar sign, write \\$.' : undefined;
  diagnostics[tree.severity(formula, blank)](
    'group-unclosed',
    `This ${openerOf(formula)} is never closed`,
    placeOf(formula.token),
    hint,
  );
  tree.close(formula, blank);
}

/** Carries out the first character in a run of mathematics that is active there. Says whether there was one. */
export function readActiveInMath(parser: Parser, run: Token): boolean {
  const active = parser.state.get(activeInMath);
  if (active === '' || run.kind !== 'text') return false;
  // In its own definition the character stands for itself.
  const acts = (character: string) =>
    active.includes(character) && (parser.meanings.get(activeKey(character)) ?? run.via?.macro) !== run.via?.macro;
  const at = run.text.split('').findIndex(acts);
  if (at < 0) return false;
  if (at > 0) parser.tree.text(slice(run, 0, at));
  parser.input.push([slice(run, at, at + 1, 'active'), ...(at + 1 < run.text.length ? [slice(run, at + 1)] : [])]);
  return true;
}
