import type { Element } from 'hast';
import { type Atom, type Context, gap, inScript, inStyle, operator, ordinary, rowOf } from './atoms.ts';
import { em, make, textOf } from './elements.ts';
import { inEms, type NodeOf, type TexNode } from './nodes.ts';
import { COMBINING } from './text.ts';

/** What goes over, under and around a part of a formula. */

const table = (list: string) => new Map([...list.matchAll(/(\S+) (\S+)/g)].map(([, name, mark]) => [name, mark]));

const ACCENTS = table(`hat ˆ check ˇ tilde ˜ acute ´ grave \` dot ˙ ddot ¨ breve ˘ bar ¯ vec → mathring ˚ H ˝ c ¸
  widehat ˆ widecheck ˇ widetilde ˜ utilde ˜ wideparen ⏜ overparen ⏜ underparen ⏝ overgroup ⏠ undergroup ⏡
  overleftarrow ← underleftarrow ← overrightarrow → underrightarrow → overleftrightarrow ↔ underleftrightarrow ↔
  Overrightarrow ⇒ overleftharpoon ↼ overrightharpoon ⇀ overbrace ⏞ underbrace ⏟ overbracket ⎴ underbracket ⎵`);

const ARROWS = table(`xleftarrow ← xrightarrow → xLeftarrow ⇐ xRightarrow ⇒ xleftrightarrow ↔ xLeftrightarrow ⇔
  xhookleftarrow ↩ xhookrightarrow ↪ xmapsto ↦ xrightharpoondown ⇁ xrightharpoonup ⇀ xleftharpoondown ↽
  xleftharpoonup ↼ xlongequal = xtwoheadrightarrow ↠ xtwoheadleftarrow ↞ xtofrom ⇄ xleftrightharpoons ⇋
  xrightleftharpoons ⇌ yields → yieldsLeft ← mesomerism ↔ longrightharpoonup ⇀ longleftharpoondown ↽
  yieldsLeftRight ⇄ chemequilibrium ⇌ equilibriumRight ⇌ equilibriumLeft ⇋ cdrightarrow → cdleftarrow ← cdlongequal =`);

const NOTATIONS = table(`overline top underline bottom cancel updiagonalstrike bcancel downdiagonalstrike
  xcancel updiagonalstrike,downdiagonalstrike sout horizontalstrike angl actuarial longdiv longdiv phase phasorangle
  boxed box fbox box fcolorbox box textcircled circle`);

/** In ems: the least length of an arrow in a diagram or a reaction, and a rough width of a letter in its label. */
const LONG_ARROW = 2.5;
const LABEL_LETTER = 0.5;
const LABEL_MARGIN = 0.4;
const SCRIPT_SCALE = 0.7;

const nameOf = (label: string) => label.replace(/^\\+/, '');
export const colorOf = (written: string | undefined): string | undefined =>
  /^#[\da-f]{6}$/i.test(written ?? '') ? written?.toLowerCase() : undefined;

export function accent(
  node: NodeOf<'accent'> | NodeOf<'accentUnder'> | NodeOf<'horizBracket'>,
  context: Context,
): Atom {
  const name = nameOf(node.label);
  const stretchy = node.type !== 'accent' || /^(wide|over)/i.test(name);
  const [base, alone, under] = [rowOf(node.base, context), ACCENTS.get(name) ?? '', /^(under|utilde|c$)/.test(name)];
  // Fonts have wide forms of the combining marks only, and browsers misplace those over a single letter.
  const wide = stretchy && !under && [...textOf(base)].length > 1 && /[ˆ˜ˇ→↔]/.test(alone) && COMBINING.get(alone);
  const small = !wide && !under && alone === '→' ? { mathsize: '65%' } : {};
  const parts = [base, make('mo', wide || alone, { stretchy: String(stretchy), ...small })];
  const element = under ? make('munder', parts, { accentunder: 'true' }) : make('mover', parts, { accent: 'true' });
  if (stretchy && /^(widetilde|widecheck|utilde|under\w*arrow)$/.test(name))
    element.properties.className = ['math-wide'];
  return node.type === 'horizBracket' ? { element, kind: 'op', limits: true } : ordinary(element);
}

export function stacked(base: Element, below: Element | undefined, above: Element | undefined): Element {
  if (below && above) return make('munderover', [base, below, above]);
  return below ? make('munder', [base, below]) : above ? make('mover', [base, above]) : base;
}

export function arrow(node: NodeOf<'xArrow'> | NodeOf<'stackedArrow'>, context: Context): Atom {
  const name = nameOf(node.name);
  const least = (name.startsWith('x') ? 0 : LONG_ARROW) / SCRIPT_SCALE;
  // The arrow grows to its label, so margins on the label lengthen it.
  const label = (part: TexNode | null | undefined) => {
    const row = rowOf(part, inScript(context));
    const margin = Math.max(LABEL_MARGIN, (least - LABEL_LETTER * textOf(row).length) / 2);
    return make('mrow', [gap(margin), row, gap(margin)]);
  };
  const below = label(node.below);
  const shaft = operator(ARROWS.get(name) ?? '→', { stretchy: 'true' });
  return { element: stacked(shaft, textOf(below) ? below : undefined, label(node.body)), kind: 'rel' };
}

export function enclosure(node: NodeOf<'enclose'>, context: Context): Atom {
  const name = nameOf(node.label);
  const style = name === 'boxed' ? 'display' : context.style;
  const body = inStyle(rowOf(node.body, { ...context, style }), style, context);
  const [notation, mathbackground] = [NOTATIONS.get(name)?.replace(',', ' '), colorOf(node.backgroundColor)];
  const tinted = mathbackground ? make('mrow', [body], { mathbackground }) : body;
  return ordinary(notation ? make('menclose', [tinted], { notation }) : tinted);
}

export function cancelledTo(node: NodeOf<'cancelto'>, context: Context): Atom {
  const struck = make('menclose', [rowOf(node.body, context)], { notation: 'updiagonalstrike' });
  return ordinary(make('msup', [struck, rowOf(node.to, inScript(context))]));
}

/** Takes no width, and hangs out to the `left`, to the `right` or on `both` sides. */
export function lap(body: Element, side: 'left' | 'right' | 'both'): Element {
  if (side === 'right') return make('mpadded', [body], { width: '0em' });
  const lspace = side === 'left' ? '-1width' : '-0.5width';
  return make('mpadded', [body], { width: '0em', lspace, className: [`math-lap-${side}`] });
}

export function rule({ width, height, shift }: NodeOf<'rule'>): Element {
  const [across, up, raised] = [Math.max(0, inEms(width)), Math.max(0, inEms(height)), inEms(shift)];
  const size = {
    width: em(across),
    height: em(Math.max(0, up + Math.min(0, raised))),
    depth: em(Math.max(0, -raised)),
  };
  const element = make('mspace', [], across > 0 && up > 0 ? { ...size, style: 'background:currentColor' } : size);
  return raised > 0 ? make('mpadded', [element], { voffset: em(raised) }) : element;
}
