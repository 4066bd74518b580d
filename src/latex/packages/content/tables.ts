import { columnTypeName } from '../../../library/column-spec.ts';
import { type Declaration, each, fromTable, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import { floatKind } from '../../../library/figures.ts';
import { betweenRows, longTable, tableEnvironment, tableRule } from '../../../library/tables.ts';
import { macroBody } from '../../../parse/macros.ts';
import type { Parser } from '../../../parse/parser.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';
import { stringify, type Token } from '../../../parse/token.ts';
import { MAX_TABLE_COLUMNS } from '../../../source/limits.ts';

/** What the packages for tables add to the built-in commands, which already hold their core. */

const lengths = (names: string) => (parser: Parser) => defineRegisters(parser, 'length', names);

const longtable: Library = {
  name: 'longtable',
  notes: 'The head of the first page is the head of every page, and only the last foot is shown.',
  commands: ignored({ '': 'setlongtables' }),
  environments: { 'longtable*': tableEnvironment('[] {columns:tokens}') },
  macros: String.raw`\newcounter{LTchunksize}`,
  load: lengths('LTleft LTright LTpre LTpost LTcapwidth'),
};

/** One character for each column: `-` and `=` are rules, and `~` is a gap. */
function marksOf(pattern: string): string {
  const parts = pattern.replace(/>\{(?:[^{}]|\{[^{}]*\})*\}/g, '').matchAll(/\*\{?(\d+)\}?(\{[^{}]*\}|.)|[-=~]/g);
  let marks = '';
  for (const [whole, count = 1, repeated = whole] of parts) {
    const once = repeated.replace(/[^-=~]/g, '').slice(0, MAX_TABLE_COLUMNS);
    marks += once.repeat(Math.min(Number(count), MAX_TABLE_COLUMNS));
    if (marks.length > MAX_TABLE_COLUMNS) break;
  }
  return marks.slice(0, MAX_TABLE_COLUMNS);
}

const hhline: Library = {
  name: 'hhline',
  commands: {
    hhline: betweenRows('{pattern:tokens}', (call) => {
      const marks = marksOf(stringify(call.tokens('pattern')));
      const spans = [...marks].flatMap((mark, at): [number, number][] => (mark === '~' ? [] : [[at + 1, at + 1]]));
      return {
        rule: { weight: marks.includes('=') ? 'double' : 'light', spans: marks.includes('~') ? spans : undefined },
      };
    }),
  },
};

/** What `\tablehead` and its kin have set for the next table. */
const parts = new Slot(() => new Map<string, readonly Token[]>());

const superTable = (signature: string): Declaration =>
  tableEnvironment(signature, (call, parser) => {
    const set = parser.state.get(parts);
    for (const [name, place] of Object.entries({
      tablecaption: 'above',
      topcaption: 'above',
      bottomcaption: 'below',
    })) {
      const caption = set.get(name);
      if (caption) call.attach(place, parser.tokenize(String.raw`\finl@captionof{table}{#1}`, caption));
      set.delete(name);
    }
    const [head, tail] = [
      set.get('tablefirsthead') ?? set.get('tablehead'),
      set.get('tablelasttail') ?? set.get('tabletail'),
    ];
    return parser.tokenize(String.raw`#1\endhead#2\endfoot`, head ?? [], tail ?? []);
  });

const superTabular = (name: string): Library => ({
  name,
  notes: longtable.notes,
  commands: {
    ...each(
      'tablefirsthead tablehead tabletail tablelasttail tablelasthead tablecaption topcaption bottomcaption',
      (part) => ({
        signature: '[] {rows:tokens}',
        read: (call, parser) => void parser.state.get(parts).set(part, call.tokens('rows')),
      }),
    ),
    ...ignored({ '{}': 'shrinkheight xentrystretch' }),
  },
  environments: {
    ...each('supertabular mpsupertabular xtabular mpxtabular', superTable('[] {columns:tokens}')),
    ...each('supertabular* mpsupertabular* xtabular* mpxtabular*', superTable('{width:tokens} [] {columns:tokens}')),
  },
});

const tabulary: Library = {
  name: 'tabulary',
  notes: 'The columns share the width by their content.',
  environments: { tabulary: tableEnvironment('{} [] {columns:tokens}') },
  load(parser) {
    lengths('tymin tymax')(parser);
    parser.meanings.set(columnTypeName('J'), { kind: 'macro', parameters: [], body: macroBody(parser.tokenize('L')) });
  },
};

const threeparttable = (name: string): Library => ({
  name,
  environments: {
    ...fromTable({ threeparttable: 'table', ThreePartTable: 'table', measuredfigure: 'figure' }, (kind) => ({
      ...keepsBody('[]'),
      read: (_, parser) => parser.state.set(floatKind, kind),
    })),
    tablenotes: {
      signature: '[]',
      read: (_, parser) =>
        parser.execute(String.raw`\renewcommand\item[1][]{\par\noindent\textsuperscript{#1}~\ignorespaces}`),
      build: (call) => ({ type: 'division', align: 'left', children: call.blocks('body') }),
    },
  },
  definitions: { 'tnote m': String.raw`\textsuperscript{#1}`, TPTminimum: '4em' },
});

export const tablePackages: readonly Library[] = [
  { name: 'array', commands: ignored({ '': 'showcols' }) },
  { name: 'tabularx', notes: '`X` columns are equally wide.', definitions: { 'tabularxcolumn m': 'p{#1}' } },
  {
    name: 'booktabs',
    load: lengths(
      'heavyrulewidth lightrulewidth cmidrulewidth cmidrulekern aboverulesep belowrulesep abovetopsep belowbottomsep defaultaddspace',
    ),
  },
  {
    name: 'multirow',
    notes: 'A span ends before a cell that has text.',
    definitions: { multirowsetup: '', 'bigstrut o': '' },
  },
  { name: 'colortbl', notes: 'Rules are not coloured.' },
  { name: 'dcolumn', notes: 'The decimal mark stays as it was typed.' },
  longtable,
  hhline,
  tabulary,
  ...['supertabular', 'xtab'].map(superTabular),
  threeparttable('threeparttable'),
  {
    name: 'xltabular',
    environments: { xltabular: longTable('[] {width:tokens} {columns:tokens}') },
    load: (parser) => parser.load(longtable),
  },
  {
    name: 'arydshln',
    notes: 'Dashed rules are solid.',
    commands: { hdashline: tableRule('light', '[]'), cdashline: tableRule('light', '{span:tokens} []') },
  },
  {
    name: 'makecell',
    commands: {
      Xhline: tableRule('heavy', '{}'),
      Xcline: tableRule('heavy', '{span:tokens} {}'),
      ...ignored({ '': 'makegapedcells nomakegapedcells', '[] {}': 'setcellgapes' }),
    },
    definitions: {
      ...Object.fromEntries(
        'theadfont theadalign theadgape theadset cellalign cellgape cellset'.split(' ').map((name) => [name, '']),
      ),
      'multirowcell mom': String.raw`\multirow{#1}*{\makecell[#2]{#3}}`,
      'multirowthead mom': String.raw`\multirow{#1}*{\thead[#2]{#3}}`,
      'rothead m': String.raw`\thead{#1}`,
      'Gape oom': '#3',
    },
  },
  {
    name: 'diagbox',
    notes: 'The two headings stand side by side.',
    definitions: {
      'diagbox omm': String.raw`#2 \textbackslash{} #3`,
      'backslashbox omm': String.raw`#2 \textbackslash{} #3`,
    },
  },
];
