import type { Element } from 'hast';
import {
  type Atom,
  type Context,
  inScript,
  inStyle,
  joined,
  KINDS,
  operator,
  ordinary,
  rowOf,
  spaced,
} from './atoms.ts';
import { borderedMatrix } from './bordered-matrix.ts';
import { bigDelimiter, symbol } from './characters.ts';
import { stacked } from './decorations.ts';
import { make, textOf } from './elements.ts';
import { bodyOf, markOf, type NodeOf, type TexNode } from './nodes.ts';
import { staggered, table } from './tables.ts';

/** The meaning of the marks that `macros.ts` writes. Any other `\class` just gives its body. */

const kindOf = (written: string | undefined) => KINDS.find((kind) => kind === written) ?? 'ord';

/** Symbols come as hexadecimal numbers, since Temml has macros for some characters. */
const charactersOf = (written = '') =>
  String.fromCodePoint(...(written.match(/\b[\da-f]{2,5}\b/g) ?? []).map((code) => Number.parseInt(code, 16)));

/** Some nodes as one atom, which keeps its kind if it is all there is. */
export function atomOf(nodes: readonly TexNode[], context: Context): Atom {
  const atoms = context.atoms(nodes, context);
  return atoms.length === 1 && atoms[0] && atoms[0].kind !== 'space'
    ? atoms[0]
    : ordinary(joined(spaced(atoms, context)));
}

/** In an operator's name, a hyphen is no minus. */
function operatorName(nodes: readonly TexNode[], context: Context): Atom {
  const letters = nodes.map(
    (node): TexNode => (node.type === 'atom' && /^[-*/:]$/.test(node.text) ? { type: 'verb', body: node.text } : node),
  );
  const row = rowOf(letters, { ...context, font: 'mathrm' });
  const plain =
    row.tagName === 'mrow' && letters.some(({ type }) => type === 'verb') && /^[-*/:\w]+$/.test(textOf(row));
  return { element: plain ? make('mi', textOf(row)) : row, kind: 'ord', applies: true };
}

function negated(atom: Atom, context: Context): Atom {
  if (!/^m[ion]$/.test(atom.element.tagName))
    return { ...atom, element: make('menclose', [atom.element], { notation: 'updiagonalstrike' }) };
  const text = textOf(atom.element).replace('|', '∣').replace('‖', '∥');
  const kind = atom.kind === 'ord' && /[\p{L}\p{N}∃]/u.test(text) ? 'ord' : 'rel';
  return symbol(`${text}\u0338`.normalize('NFC'), kind, context);
}

/**
 * A step of a proof tree, as a fraction. A `leaf`, and a step with no line, stand as low as a denominator does, so that
 * all the premises of a step share a baseline.
 */
function inference(
  line: string | undefined,
  first: TexNode | undefined,
  second: TexNode | undefined,
  outer: Context,
): Element {
  const full = (node: TexNode | undefined) =>
    inStyle(rowOf(bodyOf(node), { ...outer, style: 'text' }), 'text', { ...outer, style: 'script' });
  const lowered = (node: TexNode | undefined) =>
    make('mfrac', [make('mrow'), full(node)], { linethickness: '0', className: ['math-lowered'] });
  const step = (element: Element) => inStyle(element, 'display', { ...outer, style: 'text' });
  if (line === 'leaf') return step(lowered(first));
  if (line === 'none') return make('mover', [step(lowered(second)), full(first)]);
  const above = line === 'double' ? make('menclose', [full(first)], { notation: 'bottom' }) : full(first);
  return step(make('mfrac', [above, full(second)]));
}

export function mark(node: NodeOf<'html'>, context: Context): Atom[] {
  const [name, first, second] = markOf(node);
  const [one, other] = node.body;
  switch (name) {
    case 'as': {
      const { element } = atomOf(node.body, context);
      const kind = kindOf(first);
      const promoted =
        element.tagName === 'mi' && (kind === 'bin' || kind === 'rel') && !/^\p{L}$/u.test(textOf(element));
      return [promoted ? symbol(textOf(element), kind, context) : { element, kind }];
    }
    case 'symbol':
      return [symbol(charactersOf(second), kindOf(first), context)];
    case 'name':
      return [operatorName(node.body, context)];
    case 'big':
      return [{ element: bigDelimiter(textOf(rowOf(node.body, context)), Number(second)), kind: kindOf(first) }];
    case 'over':
    case 'under': {
      const [label, base] = [rowOf(one, inScript(context)), atomOf(bodyOf(other), context)];
      const element =
        name === 'over' ? stacked(base.element, undefined, label) : stacked(base.element, label, undefined);
      return [{ element, kind: base.kind === 'bin' || base.kind === 'rel' ? base.kind : 'ord' }];
    }
    case 'accent':
      return [ordinary(make('mover', [rowOf(other, context), rowOf(one, inScript(context))]))];
    case 'dotted': {
      const dots = make('mo', first === '3' ? '\u20db' : '\u20dc', { stretchy: 'false' });
      return [ordinary(make('mover', [rowOf(node.body, context), dots], { accent: 'true' }))];
    }
    case 'slanted': {
      const script = (tagName: string, part: TexNode | undefined) =>
        make(tagName, [make('mrow'), rowOf(part, inScript(context))]);
      const parts = [script('msup', one), operator('/', { stretchy: 'false' }), script('msub', other)];
      return [ordinary(make('mrow', parts, { className: ['math-slanted'] }))];
    }
    case 'overlaid':
      return [
        ordinary(make('munder', [rowOf(one, context), inStyle(rowOf(other, context), 'text', inScript(context))])),
      ];
    case 'not':
      return [negated(atomOf(node.body, context), context)];
    case 'inference':
      return [ordinary(inference(first, one, other, context))];
    case 'bordered':
      return one?.type === 'array' ? [borderedMatrix(one, context)] : [];
    case 'table':
      return one?.type === 'array' ? [table(one, context, first, context.columns[Number(second)])] : [];
    case 'multlined':
      return one?.type === 'array' ? [table(staggered(one), context)] : [];
    case 'cell':
      return context.atoms(context.cell ?? [], { ...context, cell: undefined });
    case 'rule':
      return [];
    default:
      return context.atoms(node.body, context);
  }
}
