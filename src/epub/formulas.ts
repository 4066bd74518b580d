import type { Element, ElementContent } from 'hast';
import { element } from '../hast/state.ts';
import { mathmlToText } from '../math/text.ts';
import { type Chapter, eachElement } from './chapters.ts';

type XmlChild = ReturnType<typeof import('xast-util-from-xml').fromXml>['children'][number];

function formulasOf(chapters: readonly Chapter[]): Element[] {
  const formulas: Element[] = [];
  for (const { body } of chapters) eachElement(body, (node) => node.tagName !== 'math' || !formulas.push(node));
  return formulas;
}

/** About what a phone's line holds. */
const WIDEST_UNBROKEN = 28;
const BREAKS_BEFORE = /^[=<>≤≥≈≡≠∼⊂⊆→⇒⟹⇔⟺+−±]$/;

/** A page cannot scroll sideways, so a long display is grouped into pieces that the stylesheet lets wrap. */
function allowBreaks(math: Element): void {
  const [only] = math.children;
  const lone =
    math.children.length === 1 &&
    only?.type === 'element' &&
    only.tagName === 'mrow' &&
    Object.keys(only.properties).length === 0;
  const row = (lone ? only.children : math.children).filter((node) => node.type === 'element');
  if (row.some(({ properties }) => properties.fence === 'true' && properties.stretchy !== 'false')) return;
  const pieces = [element('mrow')];
  for (const [index, node] of row.entries()) {
    const [inner] = node.children;
    const before = row[index - 1];
    const operator =
      node.tagName === 'mo' && !node.properties.form && inner?.type === 'text' && BREAKS_BEFORE.test(inner.value);
    const afterGap = before?.tagName === 'mspace' && Number.parseFloat(String(before.properties.width)) >= 1;
    if (before && (operator || afterGap)) pieces.push(element('mrow'));
    if (before && operator) node.properties.form = 'infix';
    pieces.at(-1)?.children.push(node);
  }
  if (pieces.length < 2) return;
  math.children = pieces;
  math.properties.className = ['wraps'];
}

/** Readies MathML for reading systems, with text for those that cannot set it. */
export function prepareFormulas(chapters: readonly Chapter[]): void {
  for (const math of formulasOf(chapters)) {
    const linear = mathmlToText(math).trim();
    math.properties.alttext = linear || math.properties.alttext || undefined;
    if (math.properties.display === 'block' && linear.length > WIDEST_UNBROKEN) allowBreaks(math);
  }
}

/** Many pictures share a file, so each one's ids get a prefix. */
function toHast(node: XmlChild, prefix: string): ElementContent[] {
  if (node.type !== 'element') return [];
  const attributes = Object.entries(node.attributes).map(([name, value]) => [
    name,
    name === 'id' ? prefix + value : value?.replace(name.endsWith('href') ? /^#/ : /url\(#/, `$&${prefix}`),
  ]);
  return [
    element(
      node.name,
      Object.fromEntries(attributes),
      node.children.flatMap((child) => toHast(child, prefix)),
    ),
  ];
}

/** Puts an SVG in the place of each formula. It stands in the page itself, so that it takes the text's colour. */
export async function drawFormulas(chapters: readonly Chapter[], language: string): Promise<void> {
  const formulas = formulasOf(chapters);
  if (formulas.length === 0) return;
  const [{ fromXml }, { mathmlToSvgs }, { loadSpeech }] = await Promise.all([
    import('xast-util-from-xml'),
    import('../math/svg.ts'),
    import('../math/speech.ts'),
  ]);
  const speak = await loadSpeech(language);
  for (const [index, { svg, depth }] of mathmlToSvgs(formulas).entries()) {
    const math = formulas[index];
    const [picture] = fromXml(svg).children.flatMap((child) => toHast(child, `_${index}-`));
    if (!math || picture?.type !== 'element') continue;
    const display = math.properties.display === 'block';
    Object.assign(picture.properties, {
      role: 'img',
      ariaLabel: speak(math).trim() || '…',
      style: display ? undefined : `vertical-align:${-depth}em`,
    });
    // Links to a row of an alignment still need somewhere to land.
    const marks: Element[] = [];
    eachElement([math], ({ properties: { id } }) => !id || marks.push(element('span', { id })));
    Object.assign(math, element('span', { className: [display ? 'formula-display' : 'formula'] }, [...marks, picture]));
  }
}
