import type { Element, ElementContent, Properties } from 'hast';
import temml from 'temml';

/** TeX mathematics to MathML, as hast. Every edition's formulas start from this one reading. */

export class MathError extends SyntaxError {}

/** The parts of Temml's tree that are read here. Its types leave the tree undescribed. */
interface TemmlNode {
  type?: string;
  text?: string;
  attributes?: Record<string, unknown>;
  classes?: string[];
  style?: Record<string, string>;
  children?: TemmlNode[];
}

interface TreeRenderer {
  __renderToMathMLTree(tex: string, options: object): TemmlNode;
}

function convert(node: TemmlNode): ElementContent[] {
  if (node.text !== undefined) return [{ type: 'text', value: node.text }];
  const children = (node.children ?? []).flatMap(convert);
  if (!node.type) return children;
  const properties: Properties = {};
  for (const [name, value] of Object.entries(node.attributes ?? {})) properties[name] = String(value);
  const classes = node.classes?.filter(Boolean) ?? [];
  if (classes.length > 0) properties.className = classes;
  const style = Object.entries(node.style ?? {}).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${value}`,
  );
  if (style.length > 0) properties.style = style.join(';');
  return [{ type: 'element', tagName: node.type, properties, children }];
}

/** Throws a `MathError` for TeX that cannot be read. */
export function texToMathml(tex: string, display = false): Element {
  try {
    const options = { displayMode: display, throwOnError: true, wrap: 'none', maxSize: [50, 500] };
    const [math] = convert((temml as unknown as TreeRenderer).__renderToMathMLTree(tex, options));
    if (math?.type !== 'element') throw new Error('The formula is empty');
    return { ...math, properties: display ? { display: 'block' } : {} };
  } catch (error) {
    const said = error instanceof Error ? error.message : String(error);
    throw new MathError(
      said
        .replace(/^\s*(Temml )?parse error:\s*/i, '')
        .replace(/\s+at (position \d+|end of input)[\s\S]*$/, '')
        .trim(),
    );
  }
}
