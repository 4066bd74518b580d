import type { ElementContent } from 'hast';
import type { Image, Inline, Span } from '../document/tree.ts';
import { classes, css, cssLength, element, fontSize, type Handlers, type State, semantics, words } from './state.ts';

const PHRASING = new Set('a b br code del em i img math s small span strong sub sup u'.split(' '));

/** Blocks that stand in a line become spans that look like them, since HTML allows no block there. */
export function asPhrasing(node: ElementContent): ElementContent {
  if (node.type !== 'element' || node.tagName === 'math') return node;
  const children = node.children.map(asPhrasing);
  if (PHRASING.has(node.tagName)) return { ...node, children };
  const { id, style, className, lang } = node.properties;
  const own = Array.isArray(className) ? className : [];
  return element('span', { id, style, lang, className: [`as-${node.tagName}`, ...own] }, [...children, words(' ')]);
}

function span(node: Span, state: State): ElementContent {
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
  );
  const style = css({ 'font-size': fontSize(node.size), color: node.color, 'background-color': node.background });
  return element(tag, { className, style, lang: node.language }, state.all(node.children));
}

function image(node: Image, state: State): ElementContent {
  const shown = state.image(node);
  if (!shown) return element('span', { className: ['missing-picture'] }, [words(node.alt ?? node.name)]);
  const { src, width, height } = shown;
  const ratio = width && height ? width / height : 1;
  const fromHeight = node.height && { ...node.height, value: Number((node.height.value * ratio).toFixed(2)) };
  const wanted =
    node.width ?? fromHeight ?? (width ? ({ value: width * (node.scale ?? 1), unit: 'pt' } as const) : undefined);
  const style = css({
    width: wanted && cssLength(wanted),
    transform: node.angle ? `rotate(${-node.angle}deg)` : undefined,
  });
  const size = { width: width && Math.round(width), height: height && Math.round(height) };
  return element('img', {
    src,
    alt: node.alt ?? '',
    ...size,
    style,
    className: classes(src.endsWith('.svg') && 'drawing'),
  });
}

const mark = (node: Inline) => (node.id ? element('span', { id: node.id }) : undefined);

export const inlineHandlers: Handlers<Exclude<Inline['type'], 'formula' | 'note'>> = {
  text: (node) => words(node.value),
  emphasis: (node, state) => element('em', {}, state.all(node.children)),
  strong: (node, state) => element('strong', {}, state.all(node.children)),
  code: (node, state) => element('code', {}, state.all(node.children)),
  span,
  codeToken: (node, state) => element('span', { className: [`code-${node.kind}`] }, state.all(node.children)),
  dropCap: (node, state) => element('span', { className: ['drop-cap'] }, state.all(node.children)),
  lineBreak: () => element('br'),
  space: ({ width, fill }) =>
    element(
      'span',
      { className: [fill ? `fill-${fill}` : 'space'], style: css({ width: width && cssLength(width) }) },
      [words(' ')],
    ),
  rule: ({ width, height }) =>
    element('span', { className: ['rule'], style: css({ width: cssLength(width), height: cssLength(height) }) }),
  link: (node, state) =>
    element('a', { href: URL.canParse(node.url) ? new URL(node.url).href : undefined }, state.all(node.children)),
  reference(node, state) {
    const children = state.all(node.children);
    if (!node.target || node.unlinked) return children;
    const role = node.form === 'citation' ? semantics(state, 'biblioref') : {};
    return element('a', { href: state.href(node.target), className: ['reference'], ...role }, children);
  },
  pageReference: () => undefined,
  pageNumber: () => undefined,
  only: (node, state) => (node.medium === 'screen' ? state.all(node.children) : undefined),
  pagePhrase: (node, state) => state.all(node.children),
  pageMarker: (node, state) =>
    element('span', {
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
    return asPhrasing(element('div', { className: ['box'], style }, state.all(node.children)));
  },
};
