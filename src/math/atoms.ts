import type { Element, Properties } from 'hast';
import { attribute, em, ems, MEDIUM, make, operatorOf, THICK, THIN, textOf, USUAL_SPACING } from './elements.ts';
import type { StyleName, TexNode } from './nodes.ts';

/** TeX's atoms, and the room that it puts between them. The MathML states that room, so every edition has the same. */

export const KINDS = ['ord', 'op', 'bin', 'rel', 'open', 'close', 'punct', 'inner'] as const;
export type Kind = (typeof KINDS)[number];

export interface Atom {
  element: Element;
  /** A `space` stands between atoms without being one. */
  kind: Kind | 'space';
  /** What it is to its right-hand neighbour, if that differs. */
  ends?: Kind;
  /** Scripts go above and below. */
  limits?: boolean;
  /** The name of a function. */
  applies?: boolean;
}

export interface Context {
  style: StyleName;
  /** The command that chose the alphabet, such as `mathbf`. */
  font?: string;
  bold?: boolean;
  /** The specifications of the formula's arrays. */
  columns: readonly string[];
  /** The cell that a column's `>{…}` and `<{…}` are being put around. */
  cell?: readonly TexNode[];
  /** Gathers the names of unknown commands. */
  unknown: Set<string>;
  atoms(nodes: readonly TexNode[], context: Context): Atom[];
}

/** The TeXbook's table, by left and right kind. A capital holds in scripts too. */
const TABLE = ['.Nmk...n', 'NN.k...n', 'mm..m..m', 'kk..k..k', '........', '.Nmk...n', 'nn.nnnnn', 'nNmkn.nn'];
const WIDTHS: Record<string, number> = { n: THIN, m: MEDIUM, k: THICK };
const NO_LEFT_OPERAND = new Set(['bin', 'op', 'rel', 'open', 'punct', undefined]);
const NO_RIGHT_OPERAND = new Set(['rel', 'close', 'punct', undefined]);
const CARRIES_SPACE = new Set(['op', 'bin', 'rel', 'punct']);

const isScript = ({ style }: Context): boolean => style === 'script' || style === 'scriptscript';
export const inScript = (context: Context): Context => ({
  ...context,
  style: isScript(context) ? 'scriptscript' : 'script',
});

export const ordinary = (element: Element): Atom => ({ element, kind: 'ord' });

/** Browsers take no negative width, but they do take a negative margin. */
export const gap = (width: number): Element =>
  make('mspace', [], width < 0 ? { style: `margin-left:${em(width)}` } : { width: em(width) });
export const space = (width: number): Atom => ({ element: gap(width), kind: 'space' });

export function operator(text: string, properties: Properties = {}): Element {
  const tight = USUAL_SPACING.get(text)?.[1] === 0 && properties.form === undefined;
  return make('mo', text, tight ? properties : { ...properties, lspace: '0', rspace: '0' });
}

function between(left: Kind, right: Kind, script: boolean): number {
  const entry = TABLE[KINDS.indexOf(left)]?.[KINDS.indexOf(right)] ?? '.';
  return entry === 'N' ? THIN : script ? 0 : (WIDTHS[entry] ?? 0);
}

const isEmpty = ({ element }: Atom) => element.tagName === 'mrow' && element.children.length === 0;

/** A binary operator without an operand on each side is a sign. */
function settleSigns(solid: readonly Atom[]): void {
  for (const [index, atom] of solid.entries()) {
    const before = solid[index - 1];
    if (
      atom.kind === 'bin' &&
      (NO_LEFT_OPERAND.has(before?.ends ?? before?.kind) || NO_RIGHT_OPERAND.has(solid[index + 1]?.kind))
    )
      atom.kind = 'ord';
  }
}

/** The atoms' elements, with the room between them as operators' spacing where it can be, and else as `mspace`. */
export function spaced(atoms: readonly Atom[], context: Context): Element[] {
  const solid = atoms.filter(({ kind }) => kind !== 'space');
  settleSigns(solid);
  const shown = solid.filter((atom) => !isEmpty(atom));
  // A row that holds only an operator counts as one, and its spacing would be lost.
  const carrierOf = (atom: Atom) =>
    shown.length > 1 && CARRIES_SPACE.has(atom.kind) ? operatorOf(atom.element) : undefined;
  const elements: Element[] = [];
  let left: { kind: Kind; carrier?: Element } | undefined;
  for (const atom of atoms) {
    if (atom.kind === 'space') {
      elements.push(atom.element);
      continue;
    }
    const width = left ? between(left.kind, atom.kind, isScript(context)) : 0;
    let carrier = carrierOf(atom);
    if (width > 0) {
      const ownsIt = carrier && (atom.kind === 'bin' || atom.kind === 'rel');
      if (left?.carrier && !ownsIt)
        Object.assign(left.carrier.properties, { lspace: left.carrier.properties.lspace ?? '0', rspace: em(width) });
      else if (carrier)
        Object.assign(carrier.properties, { lspace: em(width), rspace: carrier.properties.rspace ?? '0' });
      else elements.push(gap(width));
    }
    if (!isEmpty(atom)) elements.push(atom.element);
    if (atom.applies && atom !== solid.at(-1)) {
      carrier = operator('\u2061');
      elements.push(carrier);
    }
    left = { kind: atom.ends ?? atom.kind, carrier };
  }
  for (const { element } of shown.slice(1, -1)) leaveUsualUnsaid(element);
  return elements;
}

function leaveUsualUnsaid(element: Element): void {
  const usual = element.tagName === 'mo' && !element.properties.form && USUAL_SPACING.get(textOf(element));
  if (!usual || ems(attribute(element, 'lspace')) !== usual[0] || ems(attribute(element, 'rspace')) !== usual[1])
    return;
  const { lspace: _before, rspace: _after, ...rest } = element.properties;
  element.properties = rest;
}

export const joined = (elements: Element[]): Element =>
  elements.length === 1 && elements[0] ? elements[0] : make('mrow', elements);

/** Some nodes as one element. */
export function rowOf(nodes: TexNode | readonly TexNode[] | null | undefined, context: Context): Element {
  const list = !nodes ? [] : 'type' in nodes ? [nodes] : nodes;
  return joined(spaced(context.atoms(list, context), context));
}

const STYLES: Record<StyleName, Properties> = {
  display: { displaystyle: 'true', scriptlevel: '0' },
  text: { displaystyle: 'false', scriptlevel: '0' },
  script: { displaystyle: 'false', scriptlevel: '1' },
  scriptscript: { displaystyle: 'false', scriptlevel: '2' },
};

/** An element that was built for `style`, to stand where the style is that of `context`. */
export const inStyle = (element: Element, style: StyleName, context: Context): Element =>
  style === context.style ? element : make('mstyle', [element], { ...STYLES[style] });

export function addStyle(element: Element, declaration: string): Element {
  element.properties.style = [declaration, attribute(element, 'style')].filter(Boolean).join(';');
  return element;
}
