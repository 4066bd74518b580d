import type { Element, ElementContent } from 'hast';
import type { Block, Box, Caption, Division, Figure, Heading } from '../document/tree.ts';
import { classes, css, cssLength, element, fontSize, type Handlers, type State, words } from './state.ts';

const LOWEST_RANK = 6;
/** A gap that suits a page is too much on a screen. */
const LARGEST_GAP_IN_EMS = 2;

function heading(node: Heading, state: State, rank: number): Element {
  if (node.hidden) return element('div', { id: node.id });
  const label = [node.name, node.number].filter(Boolean).join(' ');
  const number = label ? [element('span', { className: ['number'] }, [words(label)]), words(' ')] : [];
  const className = classes(node.kind, node.variant && `variant-${node.variant}`);
  return element(`h${Math.min(rank, LOWEST_RANK)}`, { id: node.id, className }, [
    ...number,
    ...state.all(node.children),
  ]);
}

function caption(node: Caption, state: State, tag = 'p'): Element {
  const separator = node.children.length === 0 || node.label.endsWith(')') ? ' ' : ': ';
  const label = node.label ? [element('span', { className: ['number'] }, [words(node.label + separator)])] : [];
  return element(tag, { id: node.id, className: ['caption'] }, [...label, ...state.all(node.children)]);
}

function figure(node: Figure, state: State): Element {
  const visible = node.children.filter(
    (child) => child.type !== 'anchor' && child.type !== 'indexMark' && child.type !== 'verticalSpace',
  );
  // HTML allows one `figcaption`, first or last.
  const own = [visible[0], visible.at(-1)].find((child) => child?.type === 'caption');
  const rest = state.all(node.children.filter((child) => child !== own));
  const label = own ? [caption(own, state, 'figcaption')] : [];
  const className = classes(`float-${node.kind.replace(/[^a-z]/gi, '')}`, node.wrap && `wrap-${node.wrap.side}`);
  const style = css({ width: node.wrap?.width && cssLength(node.wrap.width) });
  return element(
    'figure',
    { id: node.id, className, style },
    own === visible[0] ? [...label, ...rest] : [...rest, ...label],
  );
}

function division(node: Division, state: State): ElementContent[] {
  if (node.medium === 'print') return [];
  const { role, align } = node;
  const className = classes(
    role?.replace(/[A-Z]/g, '-$&').toLowerCase(),
    align && `align-${align}`,
    node.spaced && 'spaced',
    node.variant && `variant-${node.variant}`,
  );
  const style = css({
    'font-size': fontSize(node.size),
    'column-count': node.columns,
    'margin-inline-start': node.indent && cssLength(node.indent),
    'background-color': node.background,
    'border-color': node.border,
  });
  const tag = role === 'quote' || role === 'quotation' || role === 'epigraph' ? 'blockquote' : 'div';
  return [element(tag, { id: node.id, className, style, lang: node.language }, state.all(node.children))];
}

const boxAsBlock = (node: Box, state: State) =>
  element(
    'div',
    { className: ['box'], style: css({ 'flex-basis': node.width && cssLength(node.width) }) },
    state.all(node.children),
  );

type Own = Exclude<
  Block['type'],
  'anchor' | 'indexMark' | 'pageMarker' | 'list' | 'contents' | 'index' | 'table' | 'equation'
>;

export const blockHandlers: Handlers<Own> = {
  paragraph(node, state) {
    if (node.children.some((child) => child.type === 'box')) {
      const parts = node.children.flatMap((child) =>
        child.type === 'box' ? boxAsBlock(child, state) : child.type === 'space' ? [] : state.one(child),
      );
      return element('div', { className: ['boxes'] }, parts);
    }
    const children = state.all(node.children);
    return children.length > 0 ? element('p', { className: classes(node.flush && 'flush') }, children) : undefined;
  },
  heading: (node, state) => heading(node, state, state.rank + 1),
  section({ children: [title, ...blocks] }, state) {
    const outer = state.rank;
    state.rank = outer > 0 ? outer + 1 : Math.max(1, title.level - state.topLevel + 1);
    const children = [heading(title, state, state.rank), ...state.all(blocks)];
    state.rank = outer;
    return element('section', {}, children);
  },
  codeBlock(node, state) {
    const numbered = node.firstLine !== undefined;
    const lines = node.children.flatMap((line, index) => {
      const content = state.all(line.children);
      const shown = numbered
        ? [element('span', { className: ['line'], dataLine: (node.firstLine ?? 1) + index }, content)]
        : content;
      return index > 0 ? [words('\n'), ...shown] : shown;
    });
    return element('pre', { dataLanguage: node.language }, [element('code', {}, lines)]);
  },
  figure,
  caption: (node, state) => caption(node, state),
  theorem({ id, style, children: [head, ...blocks] }, state) {
    const title = element('span', { className: ['theorem-head'] }, state.all(head.children));
    const children = state.all(blocks);
    const first = children.find((child) => child.type !== 'element' || child.tagName !== 'span');
    if (first?.type === 'element' && first.tagName === 'p') first.children.unshift(title, words(' '));
    else children.unshift(element('p', {}, [title]));
    return element('div', { id, className: ['theorem', `theorem-${style}`] }, children);
  },
  division,
  titleBlock(node, state) {
    const parts = node.children.map(({ role, children }) =>
      element(role === 'title' ? 'h1' : 'p', { className: [role] }, state.all(children)),
    );
    return element('header', { className: ['title-block'] }, parts);
  },
  verticalSpace({ height }) {
    const ems = !height ? 0 : height.unit === 'em' ? height.value : height.value / 10;
    return ems < 1
      ? undefined
      : element('div', { style: css({ height: `${Math.min(LARGEST_GAP_IN_EMS, ems / 2).toFixed(1)}em` }) });
  },
  pageBreak: () => undefined,
  pageSetup: () => undefined,
  thematicBreak: () => element('hr'),
};
