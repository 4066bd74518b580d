import type { ElementContent } from 'hast';
import type { TableCell, TableRow } from '../document/tree.ts';
import { isDeep, paint } from './colors.ts';
import { tight } from './lists.ts';
import { showsSomething } from './pages.ts';
import { classes, css, cssLength, element, type Handlers, type State } from './state.ts';

function cell(node: TableCell, inHead: boolean, state: State): ElementContent {
  const rules = Object.entries(node.rules ?? {}).map(([side, weight]) => weight && `${side}-${weight}`);
  // A heading with nothing in it would be announced for nothing.
  const header = node.header && showsSomething(node.children);
  const properties = {
    id: node.id,
    className: classes(node.align !== 'left' && `align-${node.align}`, isDeep(node.background) && 'deep', ...rules),
    style: css({
      ...paint(node, state),
      'vertical-align': node.verticalAlign === 'top' ? undefined : node.verticalAlign,
    }),
    scope: header ? (inHead ? 'col' : 'row') : undefined,
    colSpan: node.columnSpan,
    rowSpan: node.rowSpan,
  };
  return element(header ? 'th' : 'td', properties, tight(node.children, state));
}

export const tableHandlers: Handlers<'table'> = {
  table(node, state) {
    const group = (tag: string, rows: TableRow[]) => {
      const lines = rows.map((row) =>
        element(
          'tr',
          { id: row.id },
          row.children.map((child) => cell(child, tag === 'thead', state)),
        ),
      );
      return lines.length > 0 ? [element(tag, {}, lines)] : [];
    };
    // The other columns are taken to need half as much as one that fills, and a browser gives them more if they do.
    const shares = node.columns.reduce((sum, { width }) => sum + (width === 'fill' ? 1 : 0.5), 0);
    const fill = `${Math.floor(100 / shares)}%`;
    const widths = node.columns.map(({ width }) => css({ width: width === 'fill' ? fill : width && cssLength(width) }));
    const columns = widths.some(Boolean)
      ? [
          element(
            'colgroup',
            {},
            widths.map((style) => element('col', { style })),
          ),
        ]
      : [];
    const rows = [
      ...group(
        'thead',
        node.children.filter((row) => row.head),
      ),
      ...group(
        'tbody',
        node.children.filter((row) => !row.head),
      ),
    ];
    const table = element(
      'table',
      {
        style: css({
          width: node.width ? cssLength(node.width) : node.columns.some(({ width }) => width === 'fill') && '100%',
        }),
      },
      [...columns, ...rows],
    );
    return element('div', { id: node.id, className: ['table'] }, [table]);
  },
};
