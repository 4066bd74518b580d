import type { Element, ElementContent } from 'hast';
import type { Book } from '../book/book.ts';
import type { Heading } from '../document/tree.ts';
import { headingText } from '../hast/pages.ts';
import { blocksToHast } from '../hast/to-hast.ts';
import type { Picture } from '../images/pictures.ts';
import { imagePath } from './images.ts';
import { type Item, XHTML } from './items.ts';
import { titleOf } from './package.ts';
import type { Part } from './parts.ts';
import { xhtmlFile } from './xml.ts';

export interface Chapter {
  part: Part;
  body: ElementContent[];
}

const MATTERS = { front: 'frontmatter', main: 'bodymatter', appendix: 'backmatter', back: 'backmatter' };
/** What the package must say of a file that has one of these elements. */
const PROPERTIES = new Map(Object.entries({ math: 'mathml', svg: 'svg' }));

function kindOf({ kind, matter, listed }: Heading): string | undefined {
  if (kind === 'part') return kind;
  return matter === 'appendix' ? matter : matter === 'main' && listed ? kind : undefined;
}

export function eachElement(nodes: readonly ElementContent[], visit: (node: Element) => unknown): void {
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    if (node?.type === 'element' && visit(node) !== false) eachElement(node.children, visit);
  }
}

/** A part as hast. The pictures that it shows are added to `shown`. */
export function renderPart(
  part: Part,
  { document, pictures, style }: Book,
  href: (id: string) => string,
  shown: Map<string, Picture>,
): Chapter {
  const body = blocksToHast(part.blocks, document, {
    dialect: 'epub',
    style,
    topLevel: part.heading?.level ?? 0,
    href,
    image({ path }) {
      const picture = pictures.get(path ?? '');
      if (picture) shown.set(picture.fileName, picture);
      return picture && { ...picture, src: imagePath(picture) };
    },
  });
  const [first] = body;
  const kind = part.heading && !part.continues ? kindOf(part.heading) : undefined;
  if (kind && first?.type === 'element' && first.tagName === 'section') {
    Object.assign(first.properties, {
      role: `doc-${kind}`,
      'epub:type': kind,
      ariaLabelledBy: part.heading?.hidden ? undefined : part.heading?.id,
    });
  }
  eachElement(body, ({ properties }) => {
    // The EPUB Indexes vocabulary would demand a structure of its own. The ARIA role says enough.
    if (properties['epub:type'] === 'index') properties['epub:type'] = undefined;
    // A reading system that takes the file as XML looks only at this one.
    if (properties.lang) properties.xmlLang = properties.lang;
  });
  return { part, body };
}

export function chapterItem({ part, body }: Chapter, book: Book): Item {
  const { heading, href } = part;
  const title = (heading && headingText(heading)) || titleOf(book);
  const content = xhtmlFile(title, body, book.document.metadata, { 'epub:type': heading && MATTERS[heading.matter] });
  const holds = new Set<string>();
  eachElement(body, ({ tagName }) => {
    const property = PROPERTIES.get(tagName);
    if (property) holds.add(property);
    return !property;
  });
  return { href, mediaType: XHTML, content, inSpine: true, properties: [...holds].join(' ') || undefined };
}
