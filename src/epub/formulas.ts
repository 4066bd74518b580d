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

/** What a reading system shows or says when it cannot set MathML. */
export function describeFormulas(chapters: readonly Chapter[]): void {
  for (const math of formulasOf(chapters))
    math.properties.alttext = mathmlToText(math).trim() || math.properties.alttext || undefined;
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
