import { captionOf } from '../../../library/code.ts';
import { colorOf } from '../../../library/colors.ts';
import { type Column, lookOf, readColumns } from '../../../library/column-spec.ts';
import { declare, each, ignored, type Library } from '../../../library/declaration.ts';
import { Options } from '../../../library/options.ts';
import { buildTable } from '../../../library/table-rows.ts';
import { betweenRows, inCell, readTable, tableRule } from '../../../library/tables.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { splitAt } from '../../../parse/token.ts';
import { defineVariant } from './variants.ts';

/** A colour is given as `bg=…`, or as the one word that is nothing else. */
function backgroundOf(options: Options, call: RawCall): string | undefined {
  const bare = [...options.values].find(([key, value]) => value.length === 0 && /^[a-zA-Z]{3}/.test(key))?.[0];
  const written = options.text('bg') || (bare ?? '');
  // The package's own shades run from 1, the darkest, to 9.
  const shade = /^([a-z]+)([1-9])$/.exec(written);
  const mix = shade && `${shade[1]}!${Math.min(100, (10 - Number(shade[2])) * 18)}`;
  return colorOf(options.parser, mix ?? written, '', call.place);
}

function readSpecified(call: RawCall, parser: Parser) {
  const inner = call.tokens('inner');
  const keyed = splitAt(inner, '=').length > 1 || /[hv]lines/.test(call.text('inner'));
  const options = new Options(parser, keyed ? inner : []);
  const columns: Column[] = readColumns(parser, keyed ? (options.tokens('colspec') ?? []) : inner);
  for (const [index, { spec }] of columns.entries()) {
    for (const key of ['cells', 'columns', `column{${index + 1}}`])
      Object.assign(spec, lookOf(new Options(parser, options.tokens(key) ?? [])));
    if (options.has('vlines')) Object.assign(spec, { left: index === 0 ? 'light' : undefined, right: 'light' });
  }
  const caption = captionOf(new Options(parser, call.tokens('outer')), 'table');
  if (caption) call.attach('above', caption);
  const facts = readTable(call, parser, columns);
  const headRows = options.integer('rowhead') ?? (options.has('row{1}') ? 1 : 0);
  return { ...facts, width: options.length('width') ?? facts.width, ruled: options.has('hlines'), headRows };
}

const table = declare({ signature: '[outer:tokens] {inner:tokens}', read: readSpecified, build: buildTable });

export const tabularray: Library = {
  name: 'tabularray',
  notes: 'Columns, spans, rules and captions. Of the keys that pick cells, only whole columns and the head are read.',
  commands: {
    hline: tableRule('light', '![]'),
    cline: tableRule('light', '[] {span:tokens}'),
    SetCell: inCell('[span:tokens] {look:tokens}', (call, parser) => {
      const [span, look] = [new Options(parser, call.tokens('span')), new Options(parser, call.tokens('look'))];
      const [rows, columns] = [span.integer('r') ?? 1, span.integer('c') ?? 1];
      return { rows, columns, overlaps: true, align: lookOf(look).align, background: backgroundOf(look, call) };
    }),
    SetRow: betweenRows('{look:tokens}', (call, parser) => ({
      background: backgroundOf(new Options(parser, call.tokens('look')), call),
    })),
    NewTblrEnviron: {
      signature: '{name:tokens}',
      read: (call, parser) => defineVariant(parser, call.text('name'), 'tblr', table),
    },
    ...ignored({
      '[] {}': 'SetTblrInner SetTblrOuter',
      '{}': 'UseTblrLibrary',
      '{} {}': 'SetTblrStyle NewTblrTheme SetTblrTemplate',
      '{} {} {}': 'DefTblrTemplate',
    }),
  },
  environments: each('tblr longtblr talltblr booktabs longtabs', table),
  macros: String.raw`\let\NewColumnType\newcolumntype`,
};
