import { fromXml } from 'xast-util-from-xml';
import { decode } from '../source/decode.ts';
import { serialise } from './xml-text.ts';

type XmlElement = Extract<ReturnType<typeof fromXml>['children'][number], { type: 'element' }>;

/** What draws. Scripts, embedded HTML, animation (which can set a link) and editors' own notes are not among it. */
const ELEMENTS = new Set(
  `svg g defs symbol use switch a title desc style path rect circle ellipse line polyline polygon text tspan textPath image
  marker pattern clipPath mask linearGradient radialGradient stop filter`.split(/\s+/),
);
/** The start of an address that needs no other file. */
const OWN = String.raw`\s*(?:#|data:(?:image/(?:png|jpeg|gif|webp)|font/[\w-]+|application/[\w.-]{0,40}font[\w.-]{0,40})[;,])`;
const INSIDE = new RegExp(`^${OWN}`, 'i');
/** An `image-set` may list any number of addresses, so none is kept. */
const OUTSIDE_IN_CSS = new RegExp(String.raw`(?:url\((?!(?:\s*['"])?${OWN})|image-set\()[^)]*\)?`, 'gi');
const LONGEST_ENTITY = 200;

interface CleanSvg {
  bytes: Uint8Array;
  /** Whether a script or a reference to something outside the file was taken out. */
  removed: boolean;
}

/** Drawing programs declare a few short entities, which the XML parser does not read. */
function withoutDoctype(source: string): string {
  const start = source.indexOf('<!DOCTYPE');
  const doctype = start >= 0 && /^[^>[]*(\[[^\]]*\]\s*)?>/.exec(source.slice(start))?.[0];
  if (!doctype) return source;
  const declared = [...doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"&<]*)"/g)].filter(
    (match) => match[0].length < LONGEST_ENTITY,
  );
  const entities = new Map(declared.map(([, name, value]) => [name, value]));
  return source.replace(doctype, '').replace(/&([\w.-]+);/g, (whole, name) => entities.get(name) ?? whole);
}

/** CSS without the escapes that could spell `url` or `import`. */
function withPlainLetters(css: string): string {
  return css.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (whole, hex?: string, plain = '') => {
    const code = hex ? Number.parseInt(hex, 16) : plain.charCodeAt(0);
    const character = code < 128 ? String.fromCharCode(code) : '';
    // The space keeps a letter that follows from becoming one more digit.
    return /[a-z-]/i.test(character) ? character : hex ? `\\${hex} ` : whole;
  });
}

/** An SVG that draws the same and can do nothing else. Throws if it is not XML. */
export function cleanSvg(original: Uint8Array): CleanSvg {
  let removed = false;
  const noting = <Value>(replacement: Value) => {
    removed = true;
    return replacement;
  };
  // Nothing is replaced by nothing, or the text on either side could join up as what was taken out.
  const cleanCss = (css: string) =>
    withPlainLetters(css)
      .replace(/@import[^;]*;?/gi, () => noting(' '))
      .replace(OUTSIDE_IN_CSS, () => noting('none'));

  const clean = (node: XmlElement): XmlElement[] => {
    const name = node.name.replace(/^svg:/, '');
    if (!ELEMENTS.has(name) && !/^fe[A-Z]\w+$/.test(name)) return name === 'script' ? noting([]) : [];
    const attributes: XmlElement['attributes'] = {};
    for (const [key, written] of Object.entries(node.attributes)) {
      const value = written ?? '';
      if (/^on/i.test(key)) removed = true;
      else if (/(^|:)href$/.test(key)) {
        if (INSIDE.test(value)) attributes['xlink:href'] = value;
        else if (name === 'a') removed = true;
        else return noting([]);
      } else if (!/:|^xmlns$/.test(key) || key === 'xml:space' || key === 'xml:lang')
        attributes[key] = /[(@]/.test(value) ? cleanCss(value) : value;
    }
    const children = node.children.flatMap((child): XmlElement['children'] => {
      if (child.type === 'element') return name === 'style' ? [] : clean(child);
      return child.type === 'text' || child.type === 'cdata' ? [{ type: 'text', value: child.value }] : [];
    });
    if (name !== 'style') return [{ type: 'element', name, attributes, children }];
    const css = cleanCss(children.map((child) => (child.type === 'text' ? child.value : '')).join(''));
    return [{ type: 'element', name, attributes, children: [{ type: 'text', value: css }] }];
  };

  const source = withoutDoctype(decode(original).text).replace(/^\s*<\?xml[^>]*>/, '');
  const [root] = fromXml(source).children.flatMap((child) => (child.type === 'element' ? clean(child) : []));
  if (root?.name !== 'svg') throw new Error('it is not an SVG');
  root.attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    ...root.attributes,
  };
  return { bytes: Buffer.from(serialise(root, { closeEmptyElements: true })), removed };
}
