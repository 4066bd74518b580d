import type { Alignment, Length, RuleWeight } from '../document/tree.ts';
import { macroBody } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import type { Token } from '../parse/token.ts';
import { flatten } from '../resolve/flow.ts';
import { colorArgument, colorOf } from './colors.ts';
import { type Column, columnTypeName, readColumns } from './column-spec.ts';
import { type Declaration, declare, each, fromTable, ignored, keepsText, type Library } from './declaration.ts';
import { readBody, readCountedParameters } from './definitions.ts';
import { buildCaption, readCaption } from './figures.ts';
import { beginTable, type CellFacts, cellCommands, currentCell } from './table-cells.ts';
import type { Rule } from './table-grid.ts';
import { type Between, buildTable, type Part, type TableFacts } from './table-rows.ts';

const stripes = new Slot<TableFacts['stripes']>(() => undefined);
const WHOLE_LINE: Length = { value: 100, unit: '%' };

/** Begins the body of a table. `prefix` is read as its first rows. */
export function readTable(
  call: RawCall,
  parser: Parser,
  columns: readonly Column[],
  prefix?: readonly Token[],
): TableFacts {
  const specs = columns.map(({ spec }) => spec);
  const asked = call.length('width');
  const facts = {
    columns: specs,
    width: asked?.value ? asked : specs.some(({ width }) => width === 'fill') ? WHOLE_LINE : undefined,
    stripes: parser.state.get(stripes),
  };
  beginTable(parser, columns, call.token, prefix);
  return facts;
}

export function tableEnvironment(
  signature: string,
  prepare?: (call: RawCall, parser: Parser) => Token[] | undefined,
): Declaration {
  return declare({
    signature,
    read(call, parser) {
      const prefix = prepare?.(call, parser);
      return readTable(call, parser, readColumns(parser, call.tokens('columns')), prefix);
    },
    build: buildTable,
  });
}

/** A table that runs over pages is numbered even without a caption, and its captions share that number. */
export const longTable = (signature: string): Declaration =>
  tableEnvironment(signature, (call, parser) => {
    parser.counters.refStep('table', call.token);
    parser.meanings.set('caption', parser.original('table caption'));
    return undefined;
  });

export const betweenRows = (signature: string, read: (call: RawCall, parser: Parser) => Omit<Between, 'between'>) =>
  declare<Between>({
    signature,
    read: (call, parser) => ({ ...read(call, parser), between: true }),
    build: () => undefined,
    math: ({ facts }) => (facts.rule && !facts.rule.spans ? '\\hline ' : ''),
  });

export const tableRule = (weight: RuleWeight, signature = ''): Declaration =>
  betweenRows(signature, (call) => {
    const spans = call.list('span').map((range): NonNullable<Rule['spans']>[number] => {
      const [from = 0, to = from] = range.split('-').map((end) => (end.trim() === 'Z' ? Infinity : Number(end)));
      return [from, Math.min(to, Number.MAX_SAFE_INTEGER)];
    });
    return { rule: { weight, spans: call.has('span') ? spans : undefined } };
  });

/** A command that says something about the cell in which it stands, and gives its argument `text`. */
export const inCell = (
  signature: string,
  read: (call: RawCall, parser: Parser) => Partial<CellFacts>,
): Declaration => ({
  signature,
  read(call, parser) {
    Object.assign(currentCell(parser) ?? {}, read(call, parser));
  },
  build: (call) => call.content('text'),
});

const ALIGNMENTS: Record<string, Alignment> = { l: 'left', r: 'right' };

/** Lines of its own inside a cell. */
const stacked = (header: boolean): Declaration => ({
  ...inCell('*star [align:tokens] {text}', (call) => ({
    align: ALIGNMENTS[/[lr]/.exec(call.text('align'))?.[0] ?? ''] ?? 'center',
    header: header || undefined,
  })),
  build: (call) => flatten(call.content('text')),
});

const PARTS: Record<string, Part> = {
  endfirsthead: 'firsthead',
  endhead: 'head',
  endfoot: 'foot',
  endlastfoot: 'lastfoot',
};

export const tables: Library = {
  name: 'tables',
  commands: {
    ...cellCommands,
    hline: tableRule('light'),
    cline: tableRule('light', '{span:tokens}'),
    ...each('toprule bottomrule', tableRule('heavy', '[]')),
    midrule: tableRule('light', '[]'),
    cmidrule: tableRule('light', '[] ()? {span:tokens}'),
    specialrule: tableRule('heavy', '{} {} {}'),
    ...fromTable(PARTS, (part) => betweenRows('', () => ({ part }))),
    rowcolor: betweenRows('[model:tokens] {color:tokens} ![] ![]', (call, parser) => ({
      background: colorArgument(call, parser),
    })),
    cellcolor: inCell('[model:tokens] {color:tokens}', (call, parser) => ({ background: colorArgument(call, parser) })),
    columncolor: inCell('[model:tokens] {color:tokens} ![] ![]', (call, parser) => ({
      columnBackground: colorArgument(call, parser),
    })),
    rowcolors: {
      signature: '*star [] {from:tokens} {odd:tokens} {even:tokens}',
      read(call, parser) {
        const [odd, even] = ['odd', 'even'].map((name) => colorOf(parser, call.text(name), '', call.place));
        parser.state.set(stripes, { from: call.integer('from'), odd, even });
      },
    },
    multicolumn: keepsText('{} {} {text}'),
    multirow: inCell('[] {rows:tokens} [] {} [] {text}', (call) => ({
      rows: Math.round(Number(call.text('rows'))) || 1,
    })),
    makecell: stacked(false),
    thead: stacked(true),
    'table caption': declare({
      signature: '*star [short] {text}',
      read(call, parser) {
        if (!call.has('star')) parser.counters.set('table', parser.counters.value('table') - 1);
        return readCaption(call, parser, 'table');
      },
      build: (call) => buildCaption(call, call.facts),
    }),
    newcolumntype: {
      signature: '{letter:tokens}',
      read(call, parser) {
        const parameters = readCountedParameters(parser, call);
        const body = macroBody(readBody(parser, call));
        parser.meanings.set(columnTypeName(call.text('letter')), { kind: 'macro', parameters, body });
      },
    },
    ...ignored({
      '': 'arraybackslash morecmidrules showrowcolors hiderowcolors vline',
      '[]': 'addlinespace',
      '[] {}': 'arrayrulecolor doublerulesepcolor',
    }),
  },
  environments: {
    tabular: tableEnvironment('[] {columns:tokens}'),
    ...each('tabular* tabularx', tableEnvironment('{width:tokens} [] {columns:tokens}')),
    longtable: longTable('[] {columns:tokens}'),
  },
  definitions: { arraystretch: '1', firsthline: '\\hline', lasthline: '\\hline' },
};
