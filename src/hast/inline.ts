import type { ElementContent } from 'hast';
import type { Inline, Span } from '../document/tree.ts';
import { asBox } from './boxes.ts';
import { isDeep, paint } from './colors.ts';
import { image } from './images.ts';
import {
  classes,
  css,
  cssLength,
  element,
  fontSize,
  type Handlers,
  inLanguage,
  link,
  type State,
  semantics,
  words,
} from './state.ts';

/** Room for a page's end is too much between two lines on a screen. */
const LARGEST_LINE_GAP_IN_EMS = 2;
const PHRASING = new Set('a b br code del em finl-page i img math s small span strong sub sup svg u'.split(' '));

/** Blocks that stand in a line become spans that look like them, since HTML allows no block there. */
function asPhrasing(node: ElementContent): ElementContent {
  if (node.type !== 'element' || node.tagName === 'math' || node.tagName === 'svg') return node;
  const children = node.children.map(asPhrasing);
  if (PHRASING.has(node.tagName)) return { ...node, children };
  const { id, style, className, lang, dir } = node.properties;
  const own = Array.isArray(className) ? className : [];
  return element('span', { id, style, lang, dir, className: [`as-${node.tagName}`, ...own] }, [
    ...children,
    words(' '),
  ]);
}

function span(node: Span, state: State): ElementContent | ElementContent[] {
  const box = asBox(node);
  if (box) return state.one(box);
  const { script, shape, decoration, family } = node;
  const tag = script ? script.slice(0, 3) : shape === 'italic' ? 'i' : decoration ? decoration.charAt(0) : 'span';
  const className = classes(
    tag !== 'i' && shape,
    tag !== decoration?.charAt(0) && decoration,
    family,
    node.weight && 'regular',
    node.frame && 'framed',
    node.unbroken && 'unbroken',
    node.hidden && 'phantom',
    node.background && 'tinted',
    isDeep(node.background) && 'deep',
  );
  const style = css({ 'font-size': fontSize(node.size, state), ...paint(node, state) });
  return element(tag, { id: node.id, className, style, ...inLanguage(node.language) }, state.all(node.children));
}

/** Browsers forgive characters that RFC 3986, and with it an EPUB, forbids. Brackets belong to an IPv6 host alone. */
function strictAddress(url: string): string {
  const [, site = '', path = '', fragment] = /^([^/:]*:\/\/[^/?#]*)?([^#]*)(?:#(.*))?$/.exec(new URL(url).href) ?? [];
  const escaped = (part: string) => part.replace(/[ "#<>[\\\]^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent);
  return site + escaped(path) + (fragment === undefined ? '' : `#${escaped(fragment)}`);
}

const mark = (node: Inline) => (node.id ? element('span', { id: node.id }) : undefined);

export const inlineHandlers: Handlers<Exclude<Inline['type'], 'formula' | 'note'>> = {
  text: (node) => words(node.value),
  emphasis: (node, state) => element('em', {}, state.all(node.children)),
  strong: (node, state) => element('strong', {}, state.all(node.children)),
  code: (node, state) => element('code', {}, state.all(node.children)),
  span,
  codeToken: (node, state) => element('span', { className: [`code-${node.kind}`] }, state.all(node.children)),
  dropCap({ lines, children }, state) {
    // Its capitals reach from the top of the first line's to the baseline of the last.
    const size = Math.max(1, lines * 2.2 - 1.2);
    const style = css({ 'font-size': `${size.toFixed(1)}em`, 'line-height': ((lines * 1.4) / size).toFixed(2) });
    return element('span', { className: ['drop-cap'], style }, state.all(children));
  },
  lineBreak({ gap }) {
    const ems = gap && gap.unit !== '%' ? Number.parseFloat(cssLength(gap)) : 0;
    const style = css({ height: `${Math.min(LARGEST_LINE_GAP_IN_EMS, ems)}em` });
    return ems > 0 ? [element('br'), element('span', { className: ['line-gap'], style })] : element('br');
  },
  space({ width, fill }) {
    if (width && width.value < 0) return element('span', { style: css({ 'margin-inline-start': cssLength(width) }) });
    const style = css({ width: width && cssLength(width) });
    return element('span', { className: [fill ? `fill-${fill}` : 'space'], style }, [words(' ')]);
  },
  rule({ width, height }) {
    // A rule with no width or no height is a strut.
    const className = classes('rule', (width.value <= 0 || height.value <= 0) && 'phantom');
    return element('span', { className, style: css({ width: cssLength(width), height: cssLength(height) }) });
  },
  link({ id, url, children }, state) {
    const content = state.all(children);
    return URL.canParse(url) ? link({ id, href: strictAddress(url) }, content) : content;
  },
  reference(node, state) {
    const { id, target, form } = node;
    const children = state.all(node.children);
    if (!target || node.unlinked || children.length === 0) return id ? element('span', { id }, children) : children;
    const role = form === 'citation' ? semantics(state, 'biblioref') : form === 'back' ? { role: 'doc-backlink' } : {};
    return link({ id, href: state.href(target), className: ['reference'], ...role }, children);
  },
  pageReference: () => undefined,
  pageNumber: () => undefined,
  only: (node, state) => (node.medium === 'screen' ? state.all(node.children) : undefined),
  pagePhrase: (node, state) => state.all(node.children),
  // Accessibility checkers forbid a `span` its label, whatever its role.
  pageMarker: (node, state) =>
    element(state.dialect === 'epub' ? 'span' : 'finl-page', {
      id: node.id,
      className: ['page-marker'],
      ...semantics(state, 'pagebreak'),
      ariaLabel: node.folio,
    }),
  anchor: mark,
  indexMark: mark,
  image,
  box(node, state) {
    const style = css({ width: node.width && cssLength(node.width), 'vertical-align': node.verticalAlign });
    return asPhrasing(element('div', { id: node.id, className: ['box'], style }, state.all(node.children)));
  },
};
