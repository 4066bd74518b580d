import { type Atom, type Context, ordinary } from './atoms.ts';
import { fence } from './characters.ts';
import { make } from './elements.ts';
import type { NodeOf, TexNode } from './nodes.ts';
import { table } from './tables.ts';

const hidden = (body: TexNode[]): TexNode => ({ type: 'phantom', body });
const strut = (body: TexNode[]): TexNode => ({ type: 'vphantom', body: { type: 'ordgroup', body } });

/** Hidden cells on top of each other, which make a cell as wide as the widest of them. */
const asWideAs = (cell: TexNode, others: readonly TexNode[], like: NodeOf<'array'>): TexNode => ({
  type: 'html',
  attributes: { class: 'overlaid' },
  body: [cell, { type: 'hphantom', body: { ...like, body: others.map((other) => [other]) } }],
});

/** `\bordermatrix`: its first row and column stand outside the brackets, as tables of their own with matching sizes. */
export function borderedMatrix(node: NodeOf<'array'>, context: Context): Atom {
  const [[, ...heads] = [], ...rows] = node.body;
  const inner = rows.map(([, ...cells]) => cells);
  const part = (body: TexNode[][]) => table({ ...node, body }, context).element;
  const column = (index: number) => inner.flatMap((cells) => cells[index] ?? []);
  const top = part([heads.map((head, index) => asWideAs(head, column(index), node))]);
  const side = part(rows.map(([label, ...cells]) => [{ type: 'ordgroup', body: [label ?? hidden([]), strut(cells)] }]));
  const body = part(
    inner.map((cells, row) =>
      cells.map((cell, index) => (row === 0 && heads[index] ? asWideAs(cell, [heads[index]], node) : cell)),
    ),
  );
  const matrix = make('mrow', [fence('(', 'prefix'), body, fence(')', 'postfix')]);
  const heading = make('mstyle', [top], { displaystyle: 'false', scriptlevel: '0' });
  return ordinary(make('mrow', [side, make('mspace', [], { width: '0.3em' }), make('mover', [matrix, heading])]));
}
