import type { Formula, Inline, Span } from '../document/tree.ts';
import { mathmlToTypst } from '../math/typst.ts';
import { call, color, length, literal, optionalString, sequence, string } from './code.ts';
import { contained, type Handlers, mark, type State, withState } from './state.ts';

/** What goes between Typst's dollar signs. */
export function mathOf(node: Formula, state: State): string {
  if (!node.mathml) return `#code(${string(node.tex)});`;
  return mathmlToTypst(node.mathml, (index) => state.all(node.children[index]?.children ?? []));
}

function span(node: Span, state: State): string {
  const layers: [applies: unknown, name: string, named?: Parameters<typeof call>[1]][] = [
    [node.family, 'family', { name: optionalString(node.family) }],
    [node.shape === 'small-caps', 'smallcaps'],
    [node.shape === 'italic', 'text', { style: '"italic"' }],
    [node.shape === 'upright', 'text', { style: '"normal"' }],
    [node.weight, 'regular'],
    [node.size, 'sized', { by: node.size }],
    [node.color, 'text', { fill: color(node.color) }],
    [node.language, 'text', { lang: optionalString(node.language?.split('-')[0]) }],
    [node.background, 'highlight', { fill: color(node.background) }],
    [node.decoration, node.decoration ?? ''],
    [node.script, node.script ?? ''],
    [node.frame, 'framed'],
    [node.unbroken, 'box'],
    [node.hidden, 'hide'],
  ];
  return layers.reduce(
    (body, [applies, name, named = {}]) => (applies ? call(name, named, body) : body),
    state.all(node.children),
  );
}

export const inlineHandlers: Handlers<Inline['type']> = {
  text: ({ value }) => string(value),
  emphasis: (node, state) => `emph(${state.all(node.children)})`,
  strong: (node, state) => `strong(${state.all(node.children)})`,
  code: (node, state) =>
    state.literal ? state.all(node.children) : `code(${withState(state, { literal: true }, node.children)})`,
  span,
  codeToken: (node, state) => `token(${string(node.kind)},${state.all(node.children)})`,
  dropCap: (node, state) => call('drop-cap', { lines: node.lines }, state.all(node.children)),
  lineBreak: () => 'linebreak()',
  space: ({ width, fill }) => (fill ? `fill(${string(fill)})` : call('box', { width: length(width) })),
  rule: ({ width, height }) => call('box', { width: length(width), height: length(height), fill: 'black' }),
  link: (node, state) => `link(${string(node.url)},${state.all(node.children)})`,
  reference: ({ target, unlinked, children }, state) =>
    target && !unlinked ? `to(${string(target)},${state.all(children)})` : state.all(children),
  pageReference: () => '',
  pageNumber: ({ target, wording, unlinked }) =>
    call('page-of', { wording: wording && literal(wording), linked: !unlinked }, string(target)),
  only: (node, state) => (node.medium === 'print' ? state.all(node.children) : ''),
  pagePhrase: (node, state) => state.all(node.children),
  pageMarker: () => '',
  anchor: mark,
  indexMark: mark,
  note(node, state) {
    // The first paragraph runs on from the note's number.
    const [first, ...rest] = node.children;
    const body = first?.type === 'paragraph' ? [...first.children, ...rest] : node.children;
    return call('note', { number: optionalString(node.number) }, sequence([mark(node), contained(state, body)]));
  },
  formula: (node, state) => `$${mathOf(node, state)}$`,
  image(node, state) {
    const picture = state.book.pictures.get(node.path ?? '');
    if (!picture) return `missing-picture(${string(node.name)})`;
    const natural = `(${picture.width * (node.scale ?? 1)}pt,${picture.height * (node.scale ?? 1)}pt)`;
    const asked = {
      width: length(node.width),
      height: length(node.height),
      angle: node.angle,
      alt: optionalString(node.alt),
    };
    return call('picture', asked, string(`/${picture.fileName}`), natural);
  },
  box: (node, state) =>
    call(
      'minipage',
      { width: length(node.width), at: optionalString(node.verticalAlign) },
      contained(state, node.children),
    ),
};
