import type { Element, ElementContent, Properties } from 'hast';

/** Making and reading MathML, as hast. */

export function make(tagName: string, content: string | Element[] = [], properties: Properties = {}): Element {
  const children: ElementContent[] = typeof content === 'string' ? [{ type: 'text', value: content }] : content;
  return { type: 'element', tagName, properties, children };
}

export const isElement = (node: ElementContent | undefined): node is Element => node?.type === 'element';
export const partsOf = (node: Element): Element[] => node.children.filter(isElement);
export const textOf = (node: ElementContent): string =>
  isElement(node) ? node.children.map(textOf).join('') : node.value;
export const attribute = (node: Element | undefined, name: string): string => String(node?.properties[name] ?? '');
export const hasClass = (node: Element | undefined, name: string): boolean =>
  Array.isArray(node?.properties.className) && node.properties.className.includes(name);

/** One declaration of the `style` attribute. */
export function styleOf(node: Element | undefined, name: string): string {
  const declaration = attribute(node, 'style')
    .split(';')
    .find((written) => written.startsWith(`${name}:`));
  return declaration?.slice(name.length + 1) ?? '';
}

export function copyOf(node: Element): Element {
  const children = node.children.map((child) => (isElement(child) ? copyOf(child) : { ...child }));
  const properties = { ...node.properties };
  if (Array.isArray(properties.className)) properties.className = [...properties.className];
  return { ...node, properties, children };
}

/** Every length in finl's MathML is in ems. */
export const em = (value: number): string => `${Number(value.toFixed(3))}em`;
export const ems = (written: string): number => (/^[+-]?[\d.]+em$/.test(written) ? Number.parseFloat(written) || 0 : 0);

/** TeX's three spaces, in ems. */
export const THIN = 0.167;
export const MEDIUM = 0.222;
export const THICK = 0.278;

export type Spacing = readonly [before: number, after: number];

/** Operators that every MathML renderer spaces as TeX does, so that they need no attributes between two operands. */
export const USUAL_SPACING: ReadonlyMap<string, Spacing> = new Map<string, Spacing>([
  ...[...'=<>≤≥≠≈≡∈⊂⊆→'].map((relation) => [relation, [THICK, THICK]] as const),
  ...[...'+−±'].map((binary) => [binary, [MEDIUM, MEDIUM]] as const),
  ...[...'()[]{}⟨⟩⌊⌋⌈⌉\u2061'].map((tight) => [tight, [0, 0]] as const),
  [',', [0, THIN]],
]);

const SCRIPTED = new Set(['msub', 'msup', 'msubsup', 'munder', 'mover', 'munderover', 'mmultiscripts']);

/** The operator under any scripts. Its spacing goes around them too. */
export function operatorOf(node: Element | undefined): Element | undefined {
  if (node?.tagName === 'mo') return node;
  return node && SCRIPTED.has(node.tagName) ? operatorOf(node.children.find(isElement)) : undefined;
}

export function spacingOf(operator: Element): Spacing {
  if (operator.properties.lspace === undefined) return USUAL_SPACING.get(textOf(operator)) ?? [0, 0];
  return [ems(attribute(operator, 'lspace')), ems(attribute(operator, 'rspace'))];
}
