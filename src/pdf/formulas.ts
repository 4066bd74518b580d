import type { Element } from 'hast';
import type { Equation, EquationRow, Formula } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import { formulaToText } from '../math/text.ts';
import { mathmlToTypst } from '../math/typst.ts';
import { array, call, dictionary, pt, sequence, string } from './code.ts';
import { hasEndlessWord } from './endless.ts';
import { apart, type Scope } from './scope.ts';

/** How far a formula may reach beyond its line before the lines are parted, in ems. */
const REACH = 0.16;
/** The room above and below a display, in lines. */
const DISPLAY_GAP = 0.6;
const STACKED = new Set(['mtable', 'mfrac', 'munder', 'mover', 'munderover', 'mpadded', 'menclose', 'mroot']);

const hasEndlessToken = ({ children }: Element): boolean =>
  children.some((child) => (child.type === 'element' ? hasEndlessToken(child) : hasEndlessWord(child.value)));

/** What goes between Typst's dollar signs. */
function mathOf(node: Formula, scope: Scope): string {
  if (node.mathml ? hasEndlessToken(node.mathml) : hasEndlessWord(node.tex))
    return `#(${scope.inline([text(plainText([node], 'print'))])});`;
  if (!node.mathml || scope.job.damaged.has(node)) return `#code(${string(node.tex)});`;
  return mathmlToTypst(node.mathml, (index) => apart(scope).inline(node.children[index]?.children ?? []));
}

/** PDF/UA wants a description of every formula. */
const description = (formulas: readonly Formula[], { job }: Scope): string | undefined =>
  job.style.pdf.accessible
    ? string(formulas.map((formula) => formula.speech ?? formulaToText(formula)).join(' ') || ' ')
    : undefined;

const mayBeTall = ({ tagName, properties, children }: Element): boolean =>
  STACKED.has(tagName) ||
  !!(properties.minsize || properties.displaystyle || properties.height) ||
  children.some((child) => child.type === 'element' && mayBeTall(child));

export function formula(node: Formula, scope: Scope): string {
  const alt = description([node], scope);
  const bare = `$${mathOf(node, scope)}$`;
  const body = alt ? `{set math.equation(alt:${alt});${bare}}` : bare;
  if (!scope.grid) return `formula(${pt(REACH * scope.face.size)},${body})`;
  return node.mathml && mayBeTall(node.mathml) ? `tall-formula(${body})` : `formula(1e3pt,${body})`;
}

function row(node: EquationRow, scope: Scope): string {
  const formulas = node.children.filter((child) => child.type === 'formula');
  const tag = node.children.find((child) => child.type === 'equationTag');
  return dictionary({
    cells: array(formulas.map((child) => `$${mathOf(child, scope)}$.body`)),
    tag: tag ? scope.inline(tag.children) : 'none',
    target: sequence([node, ...node.children].map((part) => scope.job.mark(part))),
    alt: description(formulas, scope),
  });
}

export function equation(node: Equation, scope: Scope): string {
  const { job } = scope;
  const inner = apart(scope);
  const rows = node.children.map((child) => (child.type === 'paragraph' ? inner.blocks([child]) : row(child, inner)));
  const display = call('equations', { 'too-wide': 'too-wide' }, string(node.layout), array(rows));
  const alt = job.style.pdf.accessible ? 'set math.equation(alt:" ")' : '';
  const body = sequence([alt, job.mark(node), job.about(node), display]);
  const gap = pt(DISPLAY_GAP * scope.face.baseline);
  if (!scope.grid) return call('block', { spacing: gap }, body);
  return call('set-off', { grid: true }, string(job.name()), pt(scope.width), gap, gap, body);
}
