import type { Element, ElementContent } from 'hast';
import type { Equation, EquationRow, Formula } from '../document/tree.ts';
import { MEDIUM, operatorOf, spacingOf, textOf } from '../math/elements.ts';
import { element, type Handlers, type State, words } from './state.ts';

const MATHML = 'http://www.w3.org/1998/Math/MathML';
const XHTML = 'http://www.w3.org/1999/xhtml';

/** In characters. */
const LONGEST_UNBROKEN = 12;
/** In elements: a part that has grown this long ends even inside brackets. */
const LONGEST_IN_BRACKETS = 12;
/** A short row is filled up with no more than these, or one long row would multiply all the others. */
const MOST_EMPTY_CELLS = 16;

const textInMath = (children: ElementContent[], state: State) =>
  element('mtext', {}, [
    element('span', { xmlns: state.dialect === 'epub' ? XHTML : undefined, className: ['math-text'] }, children),
  ]);

/** The content of a formula's `math` element, with its text in place. */
function contentOf(formula: Formula, state: State): ElementContent[] {
  const copy = (node: ElementContent): ElementContent => {
    if (node.type !== 'element') return node;
    const inner = formula.children[Number(node.properties.dataText ?? -1)];
    return inner
      ? textInMath(state.all(inner.children), state)
      : element(node.tagName, { ...node.properties }, node.children.map(copy));
  };
  return formula.mathml?.children.map(copy) ?? [element('mtext', { className: ['math-unread'] }, [words(formula.tex)])];
}

function math(children: ElementContent[], tex: string, display: boolean, state: State): Element {
  const epub = state.dialect === 'epub';
  return element(
    'math',
    {
      xmlns: epub ? MATHML : undefined,
      display: display ? 'block' : undefined,
      dir: state.document.metadata.direction === 'rtl' ? 'ltr' : undefined,
      alttext: epub ? tex : undefined,
    },
    children,
  );
}

/** Browsers break no formula, so a long one is cut after its relations and operators into parts that may wrap. */
function inline(formula: Formula, state: State): Element {
  const content = contentOf(formula, state);
  const parts: ElementContent[][] = [[]];
  if (formula.mathml && textOf(formula.mathml).length > LONGEST_UNBROKEN) {
    let open = 0;
    for (const node of content) {
      const operator = node.type === 'element' ? operatorOf(node) : undefined;
      const [before, after] = operator ? spacingOf(operator) : [0, 0];
      const sign = operator ? textOf(operator) : '';
      open = Math.max(0, open + Number(/[([]/.test(sign)) - Number(/[)\]]/.test(sign)));
      const breaks = after >= MEDIUM || sign === ',';
      const part = parts.at(-1);
      part?.push(node);
      if (!operator || !breaks || !part || part.length < (open > 0 ? LONGEST_IN_BRACKETS : 2)) continue;
      // At the end of a row, an operator would be taken for a postfix one and lose its room.
      Object.assign(operator.properties, { lspace: `${before}em`, rspace: `${after}em` });
      parts.push([]);
    }
  }
  if (parts.length < 2) return math(content, formula.tex, false, state);
  const whole = math(
    parts.map((part) => element('mrow', {}, part)),
    formula.tex,
    false,
    state,
  );
  whole.properties.className = ['math-wraps'];
  return whole;
}

const formulasOf = (row: EquationRow) => row.children.filter((child) => child.type === 'formula');
const tagOf = (row: EquationRow) => row.children.find((child) => child.type === 'equationTag');

function alignmentOf(layout: Equation['layout'], column: number, row: number, rows: number): string {
  if (layout === 'multline') return row === 0 ? 'left' : row === rows - 1 ? 'right' : 'center';
  if (layout === 'eqnarray') return ['right', 'center'][column] ?? 'left';
  return layout === 'gather' ? 'center' : column % 2 === 0 ? 'right' : 'left';
}

/** Rows that line up share one table, whose outer cells centre it and hold the numbers. */
function table(rows: readonly EquationRow[], layout: Equation['layout'], state: State): Element {
  const width = rows.reduce((most, row) => Math.max(most, formulasOf(row).length), 0);
  const numbered = rows.some(tagOf);
  const lines = rows.map((row, index) => {
    const formulas = formulasOf(row);
    const length = Math.min(width, formulas.length + MOST_EMPTY_CELLS);
    const cells = Array.from({ length }, (_, column) => {
      const formula = formulas[column];
      const align = alignmentOf(layout, column, index, rows.length);
      const apart = layout === 'align' && column > 0 && column % 2 === 0;
      const style = `padding:0.25em 0em 0.25em ${apart ? 2 : 0}em`;
      const properties = { className: align === 'center' ? undefined : [`math-${align}`], columnalign: align, style };
      return element('mtd', properties, formula ? contentOf(formula, state) : []);
    });
    const tag = tagOf(row);
    const pad = (more = 0) => element('mtd', { className: ['math-pad'], columnspan: more > 0 ? more + 1 : undefined });
    const number = element(
      'mtd',
      { className: ['math-right', 'math-number'] },
      tag ? [textInMath(state.all(tag.children), state)] : [],
    );
    return element('mtr', { id: row.id }, numbered ? [pad(), ...cells, pad(width - length), number] : cells);
  });
  const tex = rows
    .map((row) =>
      formulasOf(row)
        .map((formula) => formula.tex)
        .join(' & '),
    )
    .join(' \\\\ ');
  const className = [
    'math-rows',
    ...(layout === 'multline' ? ['math-multline'] : []),
    ...(numbered ? ['math-numbered'] : []),
  ];
  return element('div', { className: ['equation'] }, [
    math([element('mtable', { displaystyle: 'true', className }, lines)], tex, true, state),
  ]);
}

function rowsTogether(rows: readonly EquationRow[], layout: Equation['layout'], state: State): Element[] {
  const [row] = rows;
  const [formula, second] = row ? formulasOf(row) : [];
  if (!row || !formula) return [];
  if (rows.length > 1 || second) return [table(rows, layout, state)];
  const tag = tagOf(row);
  const body = element('div', { className: ['equation-body'] }, [
    math(contentOf(formula, state), formula.tex, true, state),
  ]);
  const number = tag ? [element('span', { className: ['equation-number'] }, state.all(tag.children))] : [];
  return [element('div', { id: row.id, className: ['equation'] }, [body, ...number])];
}

export const mathHandlers: Handlers<'formula' | 'equation'> = {
  formula: (node, state) =>
    node.mathml ? inline(node, state) : element('code', { className: ['math-unread'] }, [words(node.tex)]),
  equation(node, state) {
    const output: ElementContent[][] = [];
    let rows: EquationRow[] = [];
    for (const child of node.children) {
      if (child.type === 'equationRow') rows.push(child);
      else {
        output.push(rowsTogether(rows, node.layout, state), state.one(child));
        rows = [];
      }
    }
    return [...output, rowsTogether(rows, node.layout, state)].flat();
  },
};
