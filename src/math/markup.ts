import type { Element, ElementContent } from 'hast';
import { isElement, textOf } from './elements.ts';

const NAMESPACE = 'http://www.w3.org/1998/Math/MathML';
const escaped = (text: string) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

function write(node: ElementContent): string {
  if (!isElement(node)) return escaped(node.value);
  const attributes = Object.entries(node.properties).map(([name, value]) =>
    value === undefined || value === null || /^data[A-Z]|:/.test(name)
      ? ''
      : ` ${name === 'className' ? 'class' : name}="${escaped(Array.isArray(value) ? value.join(' ') : String(value))}"`,
  );
  const content = node.tagName === 'mtext' ? escaped(textOf(node)) : node.children.map(write).join('');
  return `<${node.tagName}${attributes.join('')}>${content}</${node.tagName}>`;
}

/** A `math` element as markup that is both XML and HTML. Text inside it loses its own markup. */
export const mathmlMarkup = (math: Element): string =>
  write({ ...math, properties: { ...math.properties, xmlns: NAMESPACE } });
