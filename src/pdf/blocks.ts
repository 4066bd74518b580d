import type { Block, Division, EquationRow, Figure, Heading, Table, TableCell } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { array, call, color, dictionary, length, literal, optionalString, sequence, string } from './code.ts';
import { mathOf } from './inline.ts';
import { contained, type Handlers, mark, type State, withState } from './state.ts';

const PATTERNS = { arabic: '"1"', roman: '"i"', Roman: '"I"', alph: '"a"', Alph: '"A"', none: 'none' };

function heading(node: Heading, state: State): string {
  const { kind, number, name, hidden } = node;
  const top = state.book.document.metadata.type === 'article' ? 1 : 0;
  const named = {
    kind: string(state.contained && node.level < 1 ? 'section' : kind),
    depth: Math.max(1, node.level - top + 1),
    number: optionalString(number),
    name: optionalString(name),
    short: state.all(node.short),
    bookmark: string([number, plainText(node.short, 'print')].filter(Boolean).join(' ')),
    hidden,
    target: mark(node) || undefined,
  };
  return call('head', named, contained(state, node.children));
}

function figure(node: Figure, state: State): string {
  const floats = !state.contained && !node.wrap && node.placement[0] !== 'here' && node.kind !== 'listing';
  return call('float', { floats, wide: node.wide }, sequence([mark(node), contained(state, node.children)]));
}

function division(node: Division, state: State): string {
  if (node.medium === 'screen') return '';
  const { role, align, size, columns, spaced } = node;
  const boxed = role || columns || node.indent || node.background || node.border;
  const body = boxed ? contained(state, node.children) : state.all(node.children);
  if (role === 'titlePage' && !state.contained) return `title-page(${body})`;
  const look = { indent: length(node.indent), background: color(node.background), border: color(node.border) };
  return call(
    'division',
    { role: optionalString(role), at: optionalString(align), size, count: columns, spaced, ...look },
    body,
  );
}

function cell(node: TableCell, state: State): string {
  const stroke = dictionary(
    Object.fromEntries(Object.entries(node.rules ?? {}).map(([side, weight]) => [side, weight && `rules.${weight}`])),
  );
  const align = node.align === 'justify' ? 'left' : node.align;
  return call(
    'table.cell',
    { align, colspan: node.columnSpan, rowspan: node.rowSpan, stroke, fill: color(node.background) },
    contained(state, node.children),
  );
}

function table(node: Table, state: State): string {
  const widths = node.columns.map(({ width }) => (width === 'fill' ? '1fr' : (length(width) ?? 'auto')));
  const cells = (head: boolean) =>
    node.children
      .filter((row) => !!row.head === head)
      .flatMap((row) => row.children.map((child) => cell(child, state)));
  return `tabular(${array(widths)},${array(cells(true))},${array(cells(false))})`;
}

function row(node: EquationRow, state: State): string {
  const cells = node.children.flatMap((child) => (child.type === 'formula' ? `$${mathOf(child, state)}$.body` : []));
  const tag = node.children.find((child) => child.type === 'equationTag');
  return dictionary({ cells: array(cells), tag: tag ? state.all(tag.children) : 'none', target: mark(node) || 'none' });
}

/** A list item's or a theorem's head runs into its first paragraph. */
function runIn(head: string, blocks: readonly Block[], state: State): string {
  const at = blocks.findIndex((block) => block.type !== 'anchor' && block.type !== 'indexMark');
  const first = blocks[at];
  if (first?.type !== 'paragraph') return sequence([`block(sticky:true,${head})`, contained(state, blocks)]);
  return sequence([
    `flush(${sequence([head, state.all(blocks.slice(0, at)), contained(state, first.children)])})`,
    contained(state, blocks.slice(at + 1)),
  ]);
}

export const blockHandlers: Handlers<Exclude<Block['type'], 'anchor' | 'indexMark' | 'pageMarker'>> = {
  paragraph: (node, state) => `${node.flush ? 'flush' : 'par'}(${state.all(node.children)})`,
  heading,
  section: (node, state) => node.children.map(state.one).filter(Boolean).join('\n'),
  list(node, state) {
    const items = node.children.map((item) => {
      const [label, ...blocks] = item.children;
      const shown = label.children.length > 0 ? state.all(label.children) : 'none';
      if (node.kind === 'description') return runIn(sequence([mark(item), `term(${shown})`]), blocks, state);
      return `(${shown},${sequence([mark(item), contained(state, blocks)])})`;
    });
    return call(node.kind === 'description' ? 'description' : 'items', { compact: node.compact }, array(items));
  },
  codeBlock: (node, state) =>
    call(
      'listing',
      { first: node.firstLine },
      array(node.children.map((line) => withState(state, { literal: true }, line.children))),
    ),
  equation: (node, state) =>
    `equations(${string(node.layout)},${array(node.children.map((child) => (child.type === 'paragraph' ? state.one(child) : row(child, state))))})`,
  figure,
  caption: (node, state) => call('caption', {}, string(node.label), sequence([mark(node), state.all(node.children)])),
  table,
  theorem({ children: [head, ...blocks], ...node }, state) {
    const title = sequence([mark(node), `theorem-head(${string(node.style)},${state.all(head.children)})`]);
    return `theorem(${string(node.style)},${runIn(title, blocks, state)})`;
  },
  division,
  titleBlock(node, state) {
    const parts = array(node.children.map(({ role, children }) => `(${string(role)},${contained(state, children)})`));
    return call('title-block', { own: !state.contained && state.book.document.metadata.type !== 'article' }, parts);
  },
  verticalSpace({ height }, state) {
    if (!height) return state.contained ? '' : 'v(1fr)';
    return `v(${height.unit === '%' ? `${height.value * 3.45}pt` : length(height)})`;
  },
  pageBreak: ({ to }, state) => (state.contained ? '' : `break-to(${string(to)})`),
  pageSetup(node, state) {
    if (state.contained) return '';
    const statements = [
      node.numbering && `break-to("recto")\nset page(numbering:${PATTERNS[node.numbering]})\ncounter(page).update(1)`,
      node.columns && `set page(columns:${node.columns})`,
      node.folio !== undefined && `counter(page).update(${node.folio})`,
      node.bare && 'bare-page',
    ];
    return statements.filter(Boolean).join('\n');
  },
  thematicBreak: () => 'line(length:100%,stroke:rules.light)',
  contents(node, state) {
    const entries = node.children.map(
      ({ level, number, target, children }) => `(${level},${literal(number)},${string(target)},${state.all(children)})`,
    );
    return `contents(${array(entries)})`;
  },
  index(node, state) {
    const entries = node.children.map(({ depth, letter, locators, see, children }) =>
      dictionary({
        depth,
        letter: literal(letter),
        locators: literal(locators),
        see: array(see.map(state.all)),
        body: state.all(children),
      }),
    );
    return `index(${array(entries)})`;
  },
};
