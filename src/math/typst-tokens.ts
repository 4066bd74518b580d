import type { Element } from 'hast';
import { attribute, ems, hasClass, styleOf, textOf } from './elements.ts';
import { escaped, length, quoted, type Setting, skip } from './typst-code.ts';

/** MathML's identifiers, numbers, operators, text and spaces, in Typst. */

/** Letters of scripts that a font for mathematics does not have. */
const FOREIGN = /[^\p{Script=Latin}\p{Script=Greek}\p{Script=Common}\p{Script=Inherited}]/u;
export const BRACKET = /^[()[\]{}⟨⟩⌊⌋⌈⌉]$/;

export const shownText = (node: Element): string =>
  textOf(node).replace(/[\u2061-\u2064]|\p{Variation_Selector}/gu, '');

/** Typst treats a character on its own as a symbol, and a string as upright text. */
export const glyphs = (text: string): string => ([...text].length === 1 ? escaped(text) : quoted(text));

export function words(node: Element, setting: Setting): string {
  if (node.properties.dataText !== undefined)
    return `#math-inset(${setting.text(Number(node.properties.dataText)) || '""'});`;
  const text = shownText(node);
  const family = styleOf(node, 'font-family');
  const looks = [
    styleOf(node, 'font-style') === 'italic' && 'style:"italic"',
    styleOf(node, 'font-weight') === 'bold' && 'weight:"bold"',
  ].filter(Boolean);
  const body = styleOf(node, 'font-variant') ? `smallcaps(${quoted(text)})` : quoted(text);
  if (family) return text && `${family === 'monospace' ? 'mono' : 'sans'}(${quoted(text)})`;
  return text && `#math-text(${[...looks, body].join(',')});`;
}

export function identifier(node: Element, setting: Setting): string {
  const text = shownText(node);
  if (text === '') return '';
  if (FOREIGN.test(text) || styleOf(node, 'font-style')) return words(node, setting);
  if (hasClass(node, 'math-script')) return `scr(${glyphs(text.normalize('NFKC'))})`;
  if ([...text].length > 1 || node.tagName === 'mn') return quoted(text);
  if (attribute(node, 'mathvariant') === 'normal') return `upright(${escaped(text)})`;
  return /\p{L}/u.test(text) ? escaped(text) : `class("normal",${escaped(text)})`;
}

/** A delimiter that `lr` will stretch, whatever Unicode thinks of it. */
export const delimiter = (text: string, side: 'opening' | 'closing'): string =>
  BRACKET.test(text) ? escaped(text) : `class("${side}",${glyphs(text)})`;

export function operator(node: Element): string {
  const text = shownText(node);
  const size = ems(attribute(node, 'minsize'));
  if (text === '') return '';
  if (size) return `lr(${delimiter(text, 'opening')},size:#${length(size)})`;
  if (attribute(node, 'form') === 'infix' && attribute(node, 'stretchy') === 'true') return `mid(${glyphs(text)})`;
  return attribute(node, 'largeop') === 'false' ? `inline(${glyphs(text)})` : glyphs(text);
}

export function blank(node: Element, setting: Setting): string {
  const [width = 0, height = 0, depth = 0] = ['width', 'height', 'depth'].map((name) => ems(attribute(node, name)));
  if (height || depth)
    return `#math-rule(${[width, height, depth].map(length)},${styleOf(node, 'background') !== ''});`;
  const opportunity = setting.breaks && attribute(node, 'linebreak') ? `${skip(0)}class("binary",#box())` : '';
  return opportunity + skip(width + ems(styleOf(node, 'margin-left')));
}
