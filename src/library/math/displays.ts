import type { Equation, EquationRow, EquationTag, Formula, Inline } from '../../document/tree.ts';
import { plainText, text } from '../../document/walk.ts';
import { partsOf } from '../../math/elements.ts';
import { argumentOf, type CallSyntax, isCommand, type SyntaxNode } from '../../parse/syntax.ts';
import type { Builder } from '../../resolve/builder.ts';
import { Call } from '../../resolve/call.ts';
import { type Content, flatten, isInvisible, trimmed } from '../../resolve/flow.ts';
import { buildFormula } from '../../resolve/formula.ts';

/** A display's syntax as rows of formulas, each with its number. */

type Layout = Equation['layout'];

interface RawRow {
  cells: SyntaxNode[][];
  end?: CallSyntax;
  textBefore: CallSyntax[];
  /** What follows `\eqno`. */
  number?: SyntaxNode[];
}

const isBlank = (node: SyntaxNode) => node.type === 'text' && node.value.trim() === '';
const isSplit = (node: SyntaxNode): node is CallSyntax => node.type === 'environment' && node.name === 'split';

function splitRows(body: readonly SyntaxNode[], columns: boolean): RawRow[] {
  let row: RawRow = { cells: [[]], textBefore: [] };
  const rows = [row];
  for (const node of body) {
    if (isCommand(node, 'row end')) row.end = node;
    else if (isCommand(node, 'intertext') || isCommand(node, 'shortintertext')) row.textBefore.push(node);
    else if (isCommand(node, 'eqno') || isCommand(node, 'leqno')) row.number = [];
    else if (columns && isCommand(node, 'cell break')) row.cells.push([]);
    else if (isCommand(node, '\\')) {
      row = { cells: [[]], textBefore: [] };
      rows.push(row);
    } else (row.number ?? row.cells.at(-1))?.push(node);
  }
  return rows;
}

/** The lines of a `split` line up with the rows around it, and its number stands by the middle one. */
function withSplitOpened(row: RawRow): RawRow[] {
  const [cell = [], ...later] = row.cells;
  const split = cell.find(isSplit);
  const rest = cell.filter((node) => node !== split && !isBlank(node));
  if (!split || later.length > 0 || !rest.every((node) => isCommand(node, 'label'))) return [row];
  const lines = splitRows(argumentOf(split, 'body')?.children ?? [], true);
  const middle = lines[Math.floor(lines.length / 2)];
  middle?.cells[0]?.push(...rest);
  return lines.map((line, index) => ({
    ...line,
    textBefore: index === 0 ? [...row.textBefore, ...line.textBefore] : line.textBefore,
    end: line === middle ? row.end : undefined,
  }));
}

/** A display that holds only a picture or a table is that, centred. */
function lonePicture([row, more]: Equation['children']): Content | undefined {
  const [formula, other] = row?.type === 'equationRow' && !more ? row.children : [];
  if (formula?.type !== 'formula' || other || !formula.mathml || formula.children.length !== 1) return undefined;
  let [only, second] = partsOf(formula.mathml);
  while (only?.tagName === 'mrow' && !second) [only, second] = partsOf(only);
  const content = formula.children[0]?.children ?? [];
  if (only?.tagName !== 'mtext' || second || !content.some(({ type }) => type === 'image' || type === 'box'))
    return undefined;
  const [box, beside] = content;
  const children =
    box?.type === 'box' && !box.width && !beside ? box.children : [{ type: 'paragraph' as const, children: content }];
  return { type: 'division', align: 'center', spaced: true, children };
}

const hasColumns = (layout: Layout) => layout !== 'gather' && layout !== 'multline';

const isDisplay = (node: SyntaxNode) =>
  node.type === 'environment' && argumentOf(node, 'body')?.children.some((child) => isCommand(child, 'row end'));

/** A row of `gather` may hold a whole `align`, which then stands between the rows before and after it. */
export function buildDisplay(call: Call, builder: Builder, layout: Layout): Content[] {
  const written = splitRows(call.syntax('body'), hasColumns(layout));
  const content: Content[] = [];
  let rows: RawRow[] = [];
  for (const row of layout === 'align' || layout === 'alignat' ? written.flatMap(withSplitOpened) : written) {
    const inner = row.cells.flat().filter(isDisplay);
    const cells = row.cells.map((cell) => (inner.length > 0 ? cell.filter((node) => !isDisplay(node)) : cell));
    rows.push({ ...row, cells });
    if (inner.length === 0) continue;
    for (const node of [...buildRows(rows, call, builder, layout), ...builder.content(inner)]) content.push(node);
    rows = [];
  }
  return [...content, ...buildRows(rows, call, builder, layout)];
}

function buildRows(raw: readonly RawRow[], call: Call, builder: Builder, layout: Layout): Content[] {
  const columns = hasColumns(layout);
  const children: Equation['children'] = [];
  const beside: Inline[] = [];
  let unnumbered: Inline[] = [];
  const formulaOf = (cell: readonly SyntaxNode[], column: number): Formula => {
    // After `&`, an empty atom keeps the spacing of the relation that follows.
    const prefix = (layout === 'eqnarray' ? column > 0 : columns ? column % 2 === 1 : layout === 'multline')
      ? '{}'
      : '';
    const suffix: SyntaxNode[] =
      layout === 'eqnarray' && column === 1 && !cell.every(isBlank) ? [{ type: 'group', children: [] }] : [];
    const position = raw.length > 1 ? (cell.find((node) => !isBlank(node))?.position ?? call.position) : call.position;
    const [formula, ...rest] = buildFormula(builder, [...cell, ...suffix], true, position, prefix);
    for (const node of rest) unnumbered.push(node);
    return formula;
  };
  for (const { cells, end, textBefore, number: given } of raw) {
    for (const node of textBefore)
      children.push({ type: 'paragraph', flush: true, children: new Call(node, builder).inline('text') });
    const formulas = cells.map(formulaOf);
    const row: EquationRow = { type: 'equationRow', children: [...formulas] };
    const ending = end && new Call<{ serial: number; bare?: boolean }>(end, builder);
    const tag: EquationTag = { type: 'equationTag', children: [] };
    if (ending && (ending.has('number') || given)) {
      const typed = given && formulaOf(given, 0);
      const shown = typed && plainText([typed]);
      const number =
        shown === undefined
          ? builder.inBodyFont(() => ending.inline('number'))
          : [text(shown.replace(/^\((.*)\)$/, '$1'))];
      row.serial = ending.facts.serial;
      row.number = plainText(number);
      tag.children = typed ? [typed] : ending.facts.bare ? number : trimmed([text('('), ...number, text(')')]);
      // As in amsmath, a label on a row without a number names the next row that has one.
      for (const node of unnumbered)
        beside.push(node.type === 'anchor' ? { ...node, kind: 'equation', serial: row.serial, number } : node);
      unnumbered = [];
    }
    if (ending?.has('endMark')) tag.children = trimmed([...tag.children, text(' '), ...ending.inline('endMark')]);
    if (tag.children.length > 0) row.children.push(tag);
    if (tag.children.length > 0 || formulas.some((formula) => formula.tex !== '')) children.push(row);
  }
  for (const node of unnumbered) beside.push(node);
  const equation: Content[] =
    children.length > 0 ? [lonePicture(children) ?? { type: 'equation', layout, children }] : [];
  return [...equation, ...beside.filter(isInvisible), ...flatten(beside.filter((node) => !isInvisible(node)))];
}
