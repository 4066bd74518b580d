import type { TableCell, TableRow } from '../document/tree.ts';
import { each, type Library } from '../library/declaration.ts';
import type { SyntaxNode } from '../parse/syntax.ts';
import { toBlocks } from '../resolve/flow.ts';
import { MAX_TABLE_COLUMNS } from '../source/limits.ts';

/** `tabbing` becomes a table without rules, with a column for each tab stop. */

const MOVES = ['=', '>', '<', '+', '-', "'", '`', '\\', 'kill'];
/** Every line has an empty cell for each stop of its margin. LaTeX itself has only fourteen stops. */
const DEEPEST_MARGIN = 32;
const moveOf = (node: SyntaxNode) =>
  node.type === 'command' && node.name.startsWith('tab ') ? node.name.slice(4) : undefined;

function linesOf(body: readonly SyntaxNode[]): SyntaxNode[][][] {
  const lines: SyntaxNode[][][] = [];
  let margin = 0;
  let line: SyntaxNode[][] = [[]];
  for (const node of body) {
    const move = moveOf(node);
    if (move === '\\' || move === 'kill') {
      if (move === '\\') lines.push(line);
      line = Array.from({ length: margin + 1 }, () => []);
    } else if (move === '+') margin = Math.min(margin + 1, DEEPEST_MARGIN);
    else if (move === '-') margin = Math.max(margin - 1, 0);
    else if (move === '<' && line.length > 1) line.splice(-2, 2, line.slice(-2).flat());
    else if (move && move !== "'" && move !== '<' && line.length < MAX_TABLE_COLUMNS) line.push([]);
    else line.at(-1)?.push(node);
  }
  return [...lines, line];
}

export const tabbing: Library = {
  name: 'tabbing',
  commands: {
    ...Object.fromEntries(
      MOVES.map((move) => [`tab ${move}`, { signature: move === '\\' ? '!*star ![]' : '', build: () => ' ' }]),
    ),
    ...each('pushtabs poptabs', {}),
    a: {
      signature: '{accent:tokens}',
      read(call, parser) {
        const name = call.text('accent');
        parser.meanings.set('finl@accent', parser.original(name));
        parser.input.push(parser.tokenize(String.raw`\finl@accent`));
      },
    },
  },
  environments: {
    tabbing: {
      read(_, parser) {
        for (const move of MOVES) parser.meanings.set(move, parser.original(`tab ${move}`));
      },
      build(call, builder) {
        const lines = linesOf(call.syntax('body')).map((line) => line.map((cell) => toBlocks(builder.content(cell))));
        if (lines.at(-1)?.every((cell) => cell.length === 0)) lines.pop();
        if (lines.length === 0) return undefined;
        const width = lines.reduce((most, line) => Math.max(most, line.length), 1);
        const rows = lines.map((line): TableRow => {
          const cells = line.map((children): TableCell => ({ type: 'tableCell', align: 'left', children }));
          // The last piece of a line runs on past the stops after it.
          const last = cells.at(-1);
          if (last && cells.length < width) last.columnSpan = width - cells.length + 1;
          return { type: 'tableRow', children: cells };
        });
        const columns = Array.from({ length: width }, () => ({ align: 'left' as const }));
        return { type: 'division', align: 'left', children: [{ type: 'table', columns, children: rows }] };
      },
    },
  },
};
