import type { Element } from 'hast';
import {
  type Atom,
  addStyle,
  type Context,
  inScript,
  inStyle,
  joined,
  ordinary,
  rowOf,
  space,
  spaced,
} from './atoms.ts';
import { bigDelimiter, character, fence, joinRuns, largeOperator, symbol, text, wordsOf } from './characters.ts';
import { accent, arrow, cancelledTo, colorOf, enclosure, lap, rule, stacked } from './decorations.ts';
import { em, make, partsOf, textOf } from './elements.ts';
import { atomOf, mark } from './marks.ts';
import { bodyOf, inEms, type NodeOf, type StyleName, type TexNode } from './nodes.ts';
import { table } from './tables.ts';
import { characterOf, UNKNOWN } from './temml.ts';

/** Temml's parse tree as atoms of MathML. */

const SMALLER: Record<StyleName, StyleName> = {
  display: 'text',
  text: 'script',
  script: 'scriptscript',
  scriptscript: 'scriptscript',
};
const WORD_SPACE = 0.333;
/** Letters that would touch their superscripts, since browsers make no italic correction. */
const LEANS_RIGHT = /^[fFHIJKMNPTUVWXY𝒜-𝒵ℬℰℱℋℐℒℳℛ]$/u;
const PRIMES = ['′', '″', '‴', '⁗'];
/** The strut that Temml puts under a root sign, for its own MathML. */
const isTemmlStrut = (node: TexNode) =>
  node.type === 'rule' && node.width.number === 0 && node.height.unit === 'em' && node.height.number === 0.5;

function script(node: TexNode | null | undefined, context: Context): Element | undefined {
  if (!node) return undefined;
  const row = rowOf(node, inScript(context));
  const primes = row.tagName === 'mrow' && /^′{2,4}$/.test(textOf(row)) && partsOf(row)[0];
  return primes ? make('mo', PRIMES[textOf(row).length - 1], primes.properties) : row;
}

function scripted(node: NodeOf<'supsub'>, context: Context): Atom[] {
  // As in TeX, a script after a switch or a space belongs to the last atom, or to none.
  const atoms = node.base ? context.atoms([node.base], context) : [];
  const base = (atoms.at(-1)?.kind !== 'space' && atoms.pop()) || ordinary(make('mrow'));
  const [below, above] = [script(node.sub, context), script(node.sup, context)];
  const parts = [base.element, below, above].filter((part) => part !== undefined);
  const element =
    base.limits || parts.length === 1
      ? stacked(base.element, below, above)
      : make(below && above ? 'msubsup' : below ? 'msub' : 'msup', parts);
  if (above && !base.limits && LEANS_RIGHT.test(textOf(base.element)) && !base.element.properties.mathvariant)
    element.properties.className = ['math-kern'];
  return [...atoms, { ...base, element, limits: false }];
}

function multiscripts({ base, prescripts, postscripts }: NodeOf<'multiscript'>, context: Context): Atom {
  const pair = (scripts: NodeOf<'supsub'>) =>
    [scripts.sub, scripts.sup].map((part) => script(part, context) ?? make('mrow'));
  const atom = atomOf([base], context);
  const before = prescripts ? [make('mprescripts'), ...pair(prescripts)] : [];
  return {
    ...atom,
    element: make('mmultiscripts', [atom.element, ...(postscripts ? pair(postscripts) : []), ...before]),
  };
}

function operatorAtom(node: NodeOf<'op'>, context: Context): Atom {
  const limits = node.limits && (node.alwaysHandleSupSub || context.style === 'display');
  if (node.body) {
    const { element, applies } = atomOf(node.body, context);
    return { element, kind: 'op', limits, applies };
  }
  if (node.symbol) return { element: largeOperator(node.name ?? '', context), kind: 'op', limits };
  const { element } = symbol(node.name?.slice(1) ?? '', 'ord', { ...context, font: 'mathrm' });
  return { element, kind: 'op', limits, applies: true };
}

function fraction(node: NodeOf<'genfrac'>, context: Context): Atom {
  const style = node.scriptLevel === 'auto' ? context.style : node.scriptLevel;
  const parts = [node.numer, node.denom].map((part) => rowOf(part, { ...context, style: SMALLER[style] }));
  const bare = make('mfrac', parts, node.hasBarLine ? {} : { linethickness: '0' });
  const fenced = node.leftDelim || node.rightDelim;
  const whole = fenced
    ? make('mrow', [fence(node.leftDelim, 'prefix'), bare, fence(node.rightDelim, 'postfix')])
    : bare;
  return ordinary(inStyle(whole, style, context));
}

function root({ body, index }: NodeOf<'sqrt'>, context: Context): Atom {
  const radicand = rowOf(
    bodyOf(body).filter((node) => !isTemmlStrut(node)),
    context,
  );
  if (!index) return ordinary(make('msqrt', [radicand]));
  return ordinary(make('mroot', [radicand, rowOf(index, { ...context, style: 'scriptscript' })]));
}

function fenced({ left, right, body }: NodeOf<'leftright'>, context: Context): Atom {
  const atoms: Atom[] = [
    { element: fence(left, 'prefix'), kind: 'open' },
    ...context.atoms(body, context),
    { element: fence(right, 'postfix'), kind: 'close' },
  ];
  return { element: make('mrow', spaced(atoms, context)), kind: 'inner' };
}

/** A change of style is no group, so its first and last atoms still face their neighbours. */
function restyled({ body, scriptLevel: style }: NodeOf<'styling'>, context: Context): Atom[] {
  const inner = { ...context, style };
  const atoms = context.atoms(body, inner);
  if (style === context.style) return atoms;
  const element = inStyle(joined(spaced(atoms, inner)), style, context);
  const kinds = atoms.flatMap(({ kind, ends }) => (kind === 'space' ? [] : [kind, ends ?? kind]));
  return [{ element, kind: kinds[0] ?? 'space', ends: kinds.at(-1) }];
}

function inFont({ font, body }: NodeOf<'font'>, context: Context): Atom[] {
  if (font === 'boldsymbol') return context.atoms(bodyOf(body), { ...context, bold: true });
  if (body.type === 'ordgroup' && !body.loc) return context.atoms(body.body, { ...context, font });
  return [ordinary(rowOf(body, { ...context, font }))];
}

function colored({ color, body }: NodeOf<'color'>, context: Context): Atom[] {
  const [first] = body;
  if (color === UNKNOWN && first?.type === 'text') {
    const name = first.body.map((letter) => (letter.type === 'textord' ? letter.text : '')).join('');
    context.unknown.add(name);
    return [{ element: make('mi', name.slice(1), { mathvariant: 'normal' }), kind: 'op' }];
  }
  const [atoms, ink] = [context.atoms(body, context), colorOf(color)];
  for (const { element } of atoms)
    if (ink && !String(element.properties.style).includes('color:')) addStyle(element, `color:${ink}`);
  return atoms;
}

function group(nodes: readonly TexNode[], context: Context): Atom[] {
  const atoms = context.atoms(nodes, context);
  // Temml's `\,` and its kin are groups.
  if (atoms.length > 0 && atoms.every(({ kind }) => kind === 'space')) return atoms;
  return [ordinary(joined(spaced(atoms, context)))];
}

function blank({ text }: NodeOf<'spacing'>): Atom[] {
  if (text === '\\allowbreak') return [{ element: make('mspace', [], { linebreak: 'goodbreak' }), kind: 'space' }];
  return text === '\\nobreak' ? [] : [space(WORD_SPACE)];
}

function atomsOfNode(node: TexNode, context: Context): Atom | Atom[] {
  const padded = (body: Element, properties: Element['properties']) => ordinary(make('mpadded', [body], properties));
  const hidden = (body: TexNode | TexNode[]) => make('mphantom', [rowOf(body, context)]);
  switch (node.type) {
    case 'atom':
    case 'mathord':
    case 'textord':
      return character(node, context);
    case 'ordgroup':
      return wordsOf(node) ? text({ type: 'text', body: node.body }, context) : group(node.body, context);
    case 'supsub':
      return scripted(node, context);
    case 'multiscript':
      return multiscripts(node, context);
    case 'op':
      return operatorAtom(node, context);
    case 'genfrac':
      return fraction(node, context);
    case 'sqrt':
      return root(node, context);
    case 'leftright':
      return fenced(node, context);
    case 'middle':
      return { element: fence(node.delim, 'infix'), kind: 'close', ends: 'open' };
    case 'delimsizing':
      return ordinary(bigDelimiter(characterOf(node.delim), node.size));
    case 'font':
      return inFont(node, context);
    case 'color':
      return colored(node, context);
    case 'styling':
      return restyled(node, context);
    case 'mathchoice':
      return context.atoms(node[context.style], context);
    case 'text':
      return ordinary(joined(spaced(text(node, context), context)));
    case 'verb':
      return ordinary(make('mtext', node.body));
    case 'html':
      return mark(node, context);
    case 'array':
      return table(node, context);
    case 'spacing':
      return blank(node);
    case 'kern':
      return space(inEms(node.dimension));
    case 'cr':
      return { element: make('mspace', [], { linebreak: 'goodbreak', width: em(WORD_SPACE) }), kind: 'space' };
    case 'rule':
      return ordinary(rule(node));
    case 'accent':
    case 'accentUnder':
    case 'horizBracket':
      return accent(node, context);
    case 'xArrow':
    case 'stackedArrow':
      return arrow(node, context);
    case 'enclose':
      return enclosure(node, context);
    case 'cancelto':
      return cancelledTo(node, context);
    case 'phantom':
      return ordinary(hidden(node.body));
    case 'hphantom':
      return padded(hidden(node.body), { height: '0em', depth: '0em' });
    case 'vphantom':
      return padded(hidden(node.body), { width: '0em' });
    case 'smash':
      return padded(rowOf(node.body, context), {
        ...(node.smashHeight && { height: '0em' }),
        ...(node.smashDepth && { depth: '0em' }),
      });
    case 'raise':
      return padded(rowOf(node.body, context), { voffset: em(inEms(node.dy)) });
    case 'lap':
      return ordinary(
        lap(
          rowOf(node.body, context),
          node.alignment === 'llap' ? 'left' : node.alignment === 'rlap' ? 'right' : 'both',
        ),
      );
    case 'cdlabelparent':
      return ordinary(rowOf(node.fragment, context));
    case 'cdlabel':
      return ordinary(lap(inStyle(rowOf(node.label, inScript(context)), 'script', context), node.side));
    default:
      return typeof node.body === 'object' ? context.atoms([node.body].flat(), context) : [];
  }
}

export const atomsOf = (nodes: readonly TexNode[], context: Context): Atom[] =>
  joinRuns(nodes, context).flatMap((node) => atomsOfNode(node, context));
