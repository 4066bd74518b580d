import type { Element, ElementContent } from 'hast';
import type { Block, Caption, CodeBlock, Division, Figure, Heading } from '../document/tree.ts';
import { isDeep, paint } from './colors.ts';
import { withMarginNotes } from './notes.ts';
import { paragraph } from './paragraphs.ts';
import {
  classes,
  css,
  cssLength,
  element,
  fontSize,
  type Handlers,
  inLanguage,
  isMark,
  type State,
  words,
} from './state.ts';
import { variantClass } from './style-rules.ts';

const LOWEST_RANK = 6;
/** A gap that suits a page is too much on a screen. */
const LARGEST_GAP_IN_EMS = 2;

/** A narrower column than this is not worth having. */
const NARROWEST_COLUMN = '12em';

function heading(node: Heading, state: State, rank: number): Element {
  const { id, kind, name = '', number, variant } = node;
  const start = node.children.findIndex((child) => child.type !== 'pageMarker');
  const markers = state.all(start < 0 ? node.children : node.children.slice(0, start));
  if (node.hidden)
    return element('div', { id }, state.all(node.children.filter((child) => child.type === 'pageMarker')));
  const own = new Map(Object.entries(state.style?.variants ?? {})).get(variant ?? '');
  const { number: wording = '{name} {number}', display } = { ...state.style?.headings[kind], ...own };
  const label = number
    ? wording.replace(/\{(name|number)\}/g, (_, key) => (key === 'name' ? name : number)).trim()
    : '';
  const className = classes(kind, display === 'run-in' && 'run-in', variantClass(variant));
  return element(`h${Math.min(rank, LOWEST_RANK)}`, { id, className }, [
    ...markers,
    ...(label ? [element('span', { className: ['number'] }, [words(label)]), words(' ')] : []),
    ...state.all(start < 0 ? [] : node.children.slice(start)),
  ]);
}

function caption(node: Caption, state: State, tag = 'p'): Element {
  const plain = node.children.length === 0 || node.label.endsWith(')');
  const separator = plain ? ' ' : (state.style?.captions.separator ?? ': ');
  const label = node.label ? [element('span', { className: ['number'] }, [words(node.label + separator)])] : [];
  return element(tag, { id: node.id, className: ['caption'] }, [...label, ...state.all(node.children)]);
}

function codeBlock({ id, language, firstLine, children }: CodeBlock, state: State): Element {
  const lines = children.flatMap((line, index) => {
    const content = state.all(line.children);
    const properties = firstLine === undefined ? {} : { className: ['line'], dataLine: firstLine + index };
    const shown =
      firstLine !== undefined || line.id ? [element('span', { id: line.id, ...properties }, content)] : content;
    return index > 0 ? [words('\n'), ...shown] : shown;
  });
  const dir = state.document.metadata.direction === 'rtl' ? 'ltr' : undefined;
  return element('pre', { id, dataLanguage: language, dir }, [element('code', {}, lines)]);
}

function figure(node: Figure, state: State): Element {
  const visible = node.children.filter((child) => !isMark(child) && child.type !== 'verticalSpace');
  // HTML allows one `figcaption`, first or last.
  const captions = visible.filter((child) => child.type === 'caption');
  const own =
    captions.length === 1 ? captions.find((child) => child === visible[0] || child === visible.at(-1)) : undefined;
  const first = own && own === visible[0] ? [caption(own, state, 'figcaption')] : [];
  const rest = state.all(node.children.filter((child) => child !== own));
  const last = own && first.length === 0 ? [caption(own, state, 'figcaption')] : [];
  const side = node.wrap?.side ?? (node.placement[0] === 'margin' && 'right');
  const className = classes(`float-${node.kind.replace(/[^a-z]/gi, '')}`, side && `wrap-${side}`);
  const style = css({ width: node.wrap?.width && cssLength(node.wrap.width) });
  return element('figure', { id: node.id, className, style }, [...first, ...rest, ...last]);
}

function division(node: Division, state: State): ElementContent[] {
  if (node.medium === 'print') return [];
  const { role, align } = node;
  const className = classes(
    role?.replace(/[A-Z]/g, '-$&').toLowerCase(),
    align && `align-${align}`,
    node.spaced && 'spaced',
    (node.background || node.border) && 'boxed',
    isDeep(node.background) && 'deep',
    variantClass(node.variant),
  );
  const style = css({
    'font-size': fontSize(node.size, state),
    columns: node.columns && `${NARROWEST_COLUMN} ${node.columns}`,
    'margin-inline-start': node.indent && cssLength(node.indent),
    ...paint(node, state),
    border: node.border && `1px solid ${node.border}`,
  });
  const tag = role === 'quote' || role === 'quotation' || role === 'epigraph' ? 'blockquote' : 'div';
  return [element(tag, { id: node.id, className, style, ...inLanguage(node.language) }, state.all(node.children))];
}

type Own = Exclude<
  Block['type'],
  'anchor' | 'indexMark' | 'pageMarker' | 'list' | 'contents' | 'index' | 'table' | 'equation'
>;

export const blockHandlers: Handlers<Own> = {
  paragraph,
  heading: (node, state) => heading(node, state, state.rank + 1),
  section({ id, children: [title, ...blocks] }, state) {
    const outer = state.rank;
    state.rank = outer > 0 ? outer + 1 : Math.max(1, title.level - state.topLevel + 1);
    const children = [heading(title, state, state.rank), ...withMarginNotes(blocks, state)];
    state.rank = outer;
    return element('section', { id }, children);
  },
  codeBlock,
  figure,
  caption: (node, state) => caption(node, state),
  theorem({ id, style, variant, children: [head, ...blocks] }, state) {
    const title = element('span', { className: ['theorem-head'] }, state.all(head.children));
    const children = state.all(blocks);
    const first = children.find((child) => child.type !== 'element' || !['span', 'finl-page'].includes(child.tagName));
    if (first?.type === 'element' && first.tagName === 'p') first.children.unshift(title, words(' '));
    else children.unshift(element('p', {}, [title]));
    return element('div', { id, className: classes('theorem', `theorem-${style}`, variantClass(variant)) }, children);
  },
  division,
  titleBlock(node, state) {
    const parts = node.children.map(({ role, children }) =>
      element(role === 'title' ? 'h1' : 'p', { className: [role] }, state.all(children)),
    );
    return element('div', { id: node.id, className: ['title-block'] }, parts);
  },
  verticalSpace({ height }) {
    const ems = !height ? 0 : height.unit === 'em' ? height.value : height.value / 10;
    return ems < 1
      ? undefined
      : element('div', { style: css({ height: `${Math.min(LARGEST_GAP_IN_EMS, ems / 2).toFixed(1)}em` }) });
  },
  // Only its page's end sets apart what comes before the first heading: a half title, a copyright notice.
  pageBreak: ({ to }, { rank }) =>
    rank === 0 && to !== 'column' ? element('div', { className: ['page-gap'] }) : undefined,
  pageSetup: () => undefined,
  thematicBreak: () => element('hr'),
};
