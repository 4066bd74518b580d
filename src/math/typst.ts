import type { Element } from 'hast';
import { attribute, ems, hasClass, MEDIUM, operatorOf, partsOf, spacingOf, styleOf, textOf } from './elements.ts';
import { COMBINING } from './text.ts';
import {
  apart,
  canMeasure,
  escaped,
  length,
  NOTHING,
  quoted,
  type Setting,
  type Size,
  skip,
  type TextWriter,
} from './typst-code.ts';
import { tableToTypst } from './typst-tables.ts';
import { BRACKET, blank, delimiter, glyphs, identifier, operator, shownText, words } from './typst-tokens.ts';

/**
 * MathML as Typst mathematics, with the functions of `templates/typst/math.typ`. The MathML states all its spacing, and
 * a space that is written out turns off the one that Typst would put there.
 */

export type { TextWriter };

const mapOf = (entries: Record<string, string>) => new Map(Object.entries(entries));
const BRACES = mapOf({
  '⏞': 'overbrace',
  '⏟': 'underbrace',
  '⎴': 'overbracket',
  '⎵': 'underbracket',
  '⏜': 'overparen',
  '⏝': 'underparen',
  '⏠': 'overshell',
  '⏡': 'undershell',
});
const COMBINING_BELOW = mapOf({ '←': '\u20ee', '→': '\u20ef', '↔': '\u034d', '˜': '\u0330' });
/** Each is a call, up to its last argument. */
const NOTATIONS = mapOf({
  top: 'overline(',
  bottom: 'underline(',
  actuarial: 'overline(',
  longdiv: 'overline(',
  phasorangle: 'underline(',
  updiagonalstrike: 'cancel(',
  downdiagonalstrike: 'cancel(inverted:#true,',
  'updiagonalstrike downdiagonalstrike': 'cancel(cross:#true,',
  horizontalstrike: 'cancel(angle:#90deg,length:#100%,',
});
const SMALLER: Record<Size, Size> = { display: 'inline', inline: 'script', script: 'sscript', sscript: 'sscript' };
/** The room of an empty delimiter, and the kern on each side of a slanted fraction's bar, in ems. */
const NULL_DELIMITER = 0.12;
const SLANTED_KERN = -0.1;
/** Typst refuses calls that nest much deeper. */
const DEEPEST = 48;

const rgb = (written: string) => (/^#[\da-f]{6}$/i.test(written) ? `rgb("${written}")` : undefined);
const isFence = (node: Element | undefined, form: string): node is Element =>
  node?.tagName === 'mo' && attribute(node, 'stretchy') === 'true' && attribute(node, 'form') === form;

function inRow(node: Element, setting: Setting): string {
  const code = write(node, setting);
  const core = operatorOf(node);
  if (!core) return code;
  const [before, after] = spacingOf(core);
  const text = shownText(core);
  if (before === 0 && after === 0 && (text === '' || (BRACKET.test(text) && core.properties.form !== 'infix')))
    return code;
  if (text === '' || (text === ',' && before === 0 && after > 0)) return code + skip(before + after);
  // A class passes down to everything inside, so only a lone symbol may be given one.
  const lone = node === core && !core.properties.symmetric && !core.properties.movablelimits;
  if (lone && before === 0 && after === 0) return `class("normal",${code})`;
  return skip(before) + (lone && setting.breaks && after >= MEDIUM ? `class("binary",${code})` : code) + skip(after);
}

function row(nodes: readonly Element[], setting: Setting): string {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!isFence(first, 'prefix') || !isFence(last, 'postfix')) return nodes.map((node) => inRow(node, setting)).join('');
  const inside = nodes.slice(1, -1);
  const [open, close] = [textOf(first), textOf(last)];
  const [only] = inside;
  if (open + close === '()' && inside.length === 1 && only?.tagName === 'mfrac' && only.properties.linethickness)
    return `binom(${partsOf(only).map((part) => argument(part, { ...setting, size: SMALLER[setting.size] }))})`;
  const edge = (text: string, side: 'opening' | 'closing') =>
    text ? delimiter(text, side) : `#box(width:${length(NULL_DELIMITER)});`;
  // TeX's delimiters cover nine tenths of what they enclose, and Typst's fall 0.1 em short of what is asked.
  const size = inside.some(({ tagName }) => tagName === 'mtable') ? '' : ',size:#(90%+0.1em)';
  return `lr(${edge(open, 'opening')}${inside.map((node) => inRow(node, setting)).join('')}${edge(close, 'closing')}${size})`;
}

const argument = (node: Element | undefined, setting: Setting) =>
  (node && write(node, { ...setting, breaks: false })) || NOTHING;

function attached(base: string, scripts: Record<string, Element | undefined>, setting: Setting): string {
  const small: Setting = { ...setting, size: setting.size.includes('script') ? 'sscript' : 'script' };
  const given = Object.entries(scripts).map(([place, part]) =>
    part?.children.length ? `,${place}:${argument(part, small)}` : '',
  );
  return `attach(${base}${given.join('')})`;
}

function stacked(base: Element | undefined, below: Element | undefined, above: Element | undefined, setting: Setting) {
  const grows = base?.tagName === 'mo' && attribute(base, 'stretchy') === 'true' && !base.properties.minsize;
  const body = grows ? `stretch(${glyphs(textOf(base))})` : `limits(${argument(base, setting)})`;
  return attached(body, { b: below, t: above }, setting);
}

function accented(node: Element, setting: Setting): string {
  const [base, mark] = partsOf(node);
  const over = node.tagName === 'mover';
  const text = mark && (node.properties.accent || node.properties.accentunder) ? textOf(mark) : '';
  const brace = BRACES.get(text);
  if (brace) return `${brace}(${argument(base, setting)})`;
  const accent = /^\p{M}$/u.test(text) ? text : (over ? COMBINING : COMBINING_BELOW).get(text);
  if (!accent) return over ? stacked(base, undefined, mark, setting) : stacked(base, mark, undefined, setting);
  return `accent(${argument(base, setting)},${escaped(accent)}${attribute(mark, 'stretchy') === 'true' ? '' : ',size:#0pt'})`;
}

function padded(node: Element, setting: Setting): string {
  const flattened = Object.entries({ width: 'width', height: 'ascent', depth: 'descent' }).map(([name, side]) =>
    node.properties[name] === undefined ? '' : `,${side}:${length(ems(attribute(node, name)))}`,
  );
  const shift = hasClass(node, 'math-lap-left') ? -1 : hasClass(node, 'math-lap-both') ? -0.5 : 0;
  const raise = length(ems(attribute(node, 'voffset')));
  return `#math-padded(${apart(partsOf(node), setting)}${flattened.join('')},shift:${shift},raise:${raise});`;
}

function restyled(node: Element, setting: Setting): string {
  const level = attribute(node, 'scriptlevel');
  const size =
    attribute(node, 'displaystyle') === 'true'
      ? 'display'
      : level === '1'
        ? 'script'
        : level === '2'
          ? 'sscript'
          : 'inline';
  return `${size}(${row(partsOf(node), { ...setting, size }) || NOTHING})`;
}

function bare(node: Element, setting: Setting): string {
  const parts = partsOf(node);
  const [first, second, third] = parts;
  const inner = () => row(parts, { ...setting, breaks: false }) || NOTHING;
  const scripts = (places: Record<string, Element | undefined>) => {
    const base = argument(first, setting);
    return attached(first?.tagName === 'mi' || first?.tagName === 'mn' ? base : `scripts(${base})`, places, setting);
  };
  if (!canMeasure(setting) && (/^(mpadded|menclose)$/.test(node.tagName) || node.properties.mathbackground))
    return inner();
  switch (node.tagName) {
    case 'mi':
    case 'mn':
      return identifier(node, setting);
    case 'mo':
      return operator(node);
    case 'mtext':
      return words(node, setting);
    case 'mspace':
      return blank(node, setting);
    case 'mfrac': {
      if (hasClass(node, 'math-lowered'))
        return `#math-padded(${apart(parts.slice(1), setting)},raise:-math-denominator);`;
      const halves = [first, second].map((part) => argument(part, { ...setting, size: SMALLER[setting.size] }));
      return node.properties.linethickness ? `vec(delim:#none,${halves})` : `frac(${halves})`;
    }
    case 'msqrt':
      return `sqrt(${inner()})`;
    case 'mroot':
      return `root(${argument(second, { ...setting, size: 'sscript' })},${argument(first, setting)})`;
    case 'msub':
      return scripts({ b: second });
    case 'msup':
      return scripts({ t: second });
    case 'msubsup':
      return scripts({ b: second, t: third });
    case 'mmultiscripts': {
      const before = parts.findIndex(({ tagName }) => tagName === 'mprescripts');
      return scripts({
        ...(before !== 1 && { br: second, tr: third }),
        ...(before > 0 && { bl: parts[before + 1], tl: parts[before + 2] }),
      });
    }
    case 'munder':
    case 'mover':
      return accented(node, setting);
    case 'munderover':
      return stacked(first, second, third, setting);
    case 'menclose': {
      const notation = attribute(node, 'notation');
      const call = NOTATIONS.get(notation);
      return call ? `${call}${inner()})` : `#math-framed(${apart(parts, setting)},round:${notation === 'circle'});`;
    }
    case 'mphantom':
      return `#hide($${inner()}$.body);`;
    case 'mpadded':
      return padded(node, setting);
    case 'mtable':
      return tableToTypst(node, setting);
    case 'mstyle':
      return restyled(node, setting);
    default: {
      const fill = rgb(attribute(node, 'mathbackground'));
      if (fill) return `#math-framed(${apart(parts, setting)},fill:${fill});`;
      if (hasClass(node, 'math-slanted')) return parts.map((part) => inRow(part, setting)).join(skip(SLANTED_KERN));
      return row(parts, setting);
    }
  }
}

function write(node: Element, setting: Setting): string {
  if (setting.depth > DEEPEST) return quoted(shownText(node));
  const code = bare(node, { ...setting, depth: setting.depth + 1 });
  const fill = rgb(styleOf(node, 'color'));
  return fill && code ? `#text(fill:${fill},$${code}$.body);` : code;
}

/** What goes between Typst's dollar signs. */
export function mathmlToTypst(math: Element, text: TextWriter): string {
  const display = attribute(math, 'display') === 'block';
  return row(partsOf(math), {
    size: display ? 'display' : 'inline',
    breaks: !display,
    depth: 0,
    measured: 0,
    text,
    row,
  });
}
