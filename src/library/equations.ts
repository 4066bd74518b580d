import type { Equation, EquationRow, Formula, Inline, Paragraph } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import { parseArgument } from '../parse/argument-values.ts';
import { openBody } from '../parse/calls.ts';
import { openInlineMath } from '../parse/dollars.ts';
import { macroBody } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { type CallSyntax, isCommand, type SyntaxNode } from '../parse/syntax.ts';
import type { Token } from '../parse/token.ts';
import type { Frame } from '../parse/tree-builder.ts';
import type { Builder } from '../resolve/builder.ts';
import { Call } from '../resolve/call.ts';
import { type Content, flatten, isInvisible, trimmed } from '../resolve/flow.ts';
import { buildFormula } from '../resolve/formula.ts';
import { type Declaration, each, type Library } from './declaration.ts';

/** The display being read. Each row is numbered as it begins, and gives its number back if it turns out to have none. */
interface OpenDisplay {
  frame: Frame;
  numbered: boolean;
  /** Whether `\\` starts a row with a number of its own. */
  numbersRows: boolean;
  row: { serial: number; counted: boolean; tag?: readonly Token[]; bare?: boolean };
}

const openDisplay = new Slot<OpenDisplay | undefined>(() => undefined);

function beginRow(parser: Parser, display: Pick<OpenDisplay, 'numbered'>, at: Token): OpenDisplay['row'] {
  if (display.numbered) return { serial: parser.counters.refStep('equation', at).serial, counted: true };
  return { serial: parser.counters.nextSerial(), counted: false };
}

function uncount(parser: Parser): OpenDisplay['row'] | undefined {
  const row = parser.state.get(openDisplay)?.row;
  if (row?.counted) parser.counters.set('equation', parser.counters.value('equation') - 1);
  if (row) row.counted = false;
  return row;
}

/** Called at each `\\`, and at the end of a display. It leaves a node that carries the row's number. */
export function endRow(parser: Parser, at: Token, another: boolean): void {
  const display = parser.state.get(openDisplay);
  if (display?.frame !== parser.tree.top || (another && !display.numbersRows)) return;
  const { serial, counted, tag, bare } = display.row;
  const tokens = tag ?? (counted ? parser.counters.shown('equation', at) : undefined);
  const children = tokens ? parseArgument(parser, 'number', { tokens, type: 'parsed' }, at) : [];
  parser.tree.add({ type: 'command', name: 'row end', library: 'equations', facts: { serial, bare }, children });
  if (another) display.row = beginRow(parser, display, at);
}

interface RawRow {
  cells: SyntaxNode[][];
  end?: CallSyntax;
  textBefore: CallSyntax[];
}

function splitRows(body: readonly SyntaxNode[], columns: boolean): RawRow[] {
  let row: RawRow = { cells: [[]], textBefore: [] };
  const rows = [row];
  for (const node of body) {
    if (isCommand(node, 'row end')) row.end = node;
    else if (isCommand(node, 'intertext') || isCommand(node, 'shortintertext')) row.textBefore.push(node);
    else if (columns && isCommand(node, 'cell break')) row.cells.push([]);
    else if (isCommand(node, '\\')) {
      row = { cells: [[]], textBefore: [] };
      rows.push(row);
    } else row.cells.at(-1)?.push(node);
  }
  return rows;
}

function buildDisplay(call: Call, builder: Builder, layout: Equation['layout']): Content[] {
  const columns = layout !== 'gather' && layout !== 'multline';
  const raw = splitRows(call.syntax('body'), columns);
  const children: Equation['children'] = [];
  const beside: Inline[] = [];
  let unnumbered: Inline[] = [];
  for (const { cells, end, textBefore } of raw) {
    for (const node of textBefore)
      children.push({
        type: 'paragraph',
        flush: true,
        children: new Call(node, builder).inline('text'),
      } satisfies Paragraph);
    const formulas = cells.map((cell, column): Formula => {
      // After `&`, an empty atom keeps the spacing of the relation that follows.
      const prefix = (layout === 'eqnarray' ? column > 0 : columns && column % 2 === 1) ? '{}' : '';
      const suffix: SyntaxNode[] = layout === 'eqnarray' && column === 1 ? [{ type: 'group', children: [] }] : [];
      const position = raw.length > 1 ? (cell.find((node) => node.position)?.position ?? call.position) : call.position;
      const [formula, ...rest] = buildFormula(builder, [...cell, ...suffix], true, position, prefix);
      unnumbered.push(...rest);
      return formula;
    });
    const row: EquationRow = { type: 'equationRow', children: formulas };
    const ending = end && new Call<{ serial: number; bare?: boolean }>(end, builder);
    if (ending?.has('number')) {
      const number = builder.inBodyFont(() => ending.inline('number'));
      row.serial = ending.facts.serial;
      row.number = plainText(number);
      row.children.push({
        type: 'equationTag',
        children: ending.facts.bare ? number : trimmed([text('('), ...number, text(')')]),
      });
      // As in amsmath, a label on a row without a number names the next row that has one.
      for (const node of unnumbered)
        beside.push(node.type === 'anchor' ? { ...node, kind: 'equation', serial: row.serial, number } : node);
      unnumbered = [];
    }
    if (row.serial !== undefined || formulas.some((formula) => formula.tex !== '')) children.push(row);
  }
  beside.push(...unnumbered);
  const equation: Content[] = children.length > 0 ? [{ type: 'equation', layout, children }] : [];
  return [...equation, ...beside.filter(isInvisible), ...flatten(beside.filter((node) => !isInvisible(node)))];
}

export function displayEnvironment(
  layout: Equation['layout'],
  numbered: boolean,
  numbersRows: boolean,
  signature = '',
): Declaration {
  return {
    signature,
    body: 'math',
    read(call, parser) {
      const row = beginRow(parser, { numbered }, call.token);
      parser.state.set(openDisplay, { frame: parser.tree.top, numbered, numbersRows, row });
    },
    close: (call, parser) => endRow(parser, call.token, false),
    build: (call, builder) => buildDisplay(call, builder, layout),
  };
}

const starredToo = (name: string, layout: Equation['layout'], numbersRows: boolean, signature = '') => ({
  [name]: displayEnvironment(layout, true, numbersRows, signature),
  [`${name}*`]: displayEnvironment(layout, false, numbersRows, signature),
});

const closes = (closer: Frame['closer']): Declaration => ({
  read(call, parser) {
    const frame = parser.tree.find(
      (open) => open.closer === closer || (closer === 'dollars' && open.declared?.declaration.body === 'math'),
    );
    if (frame) parser.tree.close(frame, call.token);
    else parser.diagnostics.fault('group-unopened', `\\${call.token.text} ends no formula`, call.place);
  },
});

/** Commands of mathematics whose parameters finl must know, so that `\frac 1\sqrt{2}` reads as it looks. */
function operator(name: string, count: number, optional = false): Declaration {
  const names = ['first', 'second'].slice(0, count);
  return {
    signature: [optional ? '[option:math]' : '', ...names.map((argument) => `{${argument}:math}`)].join(' '),
    math: (call, tex) =>
      `\\${name}${call.has('option') ? `[${tex('option')}]` : ''}${names.map((argument) => `{${tex(argument)}}`).join('')}`,
  };
}

export const equations: Library = {
  name: 'equations',
  commands: {
    '(': { read: (call, parser) => openInlineMath(parser, call.token) },
    ')': closes('dollar'),
    '[': {
      read(call, parser) {
        const display = parser.original('displaymath');
        if (display) openBody(parser, display, call.token, 'dollars');
      },
    },
    ']': closes('dollars'),
    ...each('notag nonumber', {
      read(_, parser) {
        uncount(parser);
      },
    }),
    tag: {
      signature: '*star {text:tokens}',
      read(call, parser) {
        const tag = parser.expandAll(call.tokens('text'));
        Object.assign(uncount(parser) ?? {}, { tag, bare: call.has('star') });
      },
    },
    'row end': { math: () => '' },
    ...each('intertext shortintertext', { signature: '{text}', build: (call) => call.content('text') }),
    ensuremath: { signature: '{formula:math}', math: (_, tex) => tex('formula') },
    DeclareMathOperator: {
      signature: '*star {name:tokens} {text:tokens}',
      read(call, parser) {
        const name = call.tokens('name').find((token) => token.kind === 'command')?.text;
        const body = parser.tokenize(String.raw`\operatorname#1{#2}`, call.tokens('star'), call.tokens('text'));
        if (name) parser.meanings.set(name, { kind: 'macro', parameters: [], body: macroBody(body) });
      },
    },
    ...each('frac dfrac tfrac binom dbinom tbinom overset underset stackrel', (name) => operator(name, 2)),
    ...each(
      'mathrm mathit mathbf mathsf mathtt mathcal mathbb mathfrak mathscr boldsymbol hat widehat tilde widetilde bar overline vec dot ddot',
      (name) => operator(name, 1),
    ),
    sqrt: operator('sqrt', 1, true),
  },
  environments: {
    math: { body: 'math', build: (call, builder) => buildFormula(builder, call.syntax('body'), false, call.position) },
    displaymath: displayEnvironment('gather', false, false),
    ...starredToo('equation', 'gather', false),
    ...starredToo('multline', 'multline', false),
    ...starredToo('gather', 'gather', true),
    ...starredToo('align', 'align', true),
    ...starredToo('flalign', 'align', true),
    ...starredToo('alignat', 'alignat', true, '{}'),
    ...starredToo('eqnarray', 'eqnarray', true),
    subequations: {
      read(call, parser) {
        const { counters } = parser;
        const { number } = counters.refStep('equation', call.token);
        counters.set('parentequation', counters.value('equation'));
        counters.set('equation', 0);
        parser.execute(
          String.raw`\def\theparentequation{#1}\def\theequation{\theparentequation\alph{equation}}`,
          number,
        );
      },
      close: (_, { counters }) => counters.set('equation', counters.value('parentequation')),
      build: (call) => call.content('body'),
    },
  },
  macros: String.raw`\newcounter{equation}\newcounter{parentequation}`,
};
