import type { Block, ListItem } from '../../../document/tree.ts';
import { text } from '../../../document/walk.ts';
import { declare, type Library } from '../../../library/declaration.ts';
import type { Parser } from '../../../parse/parser.ts';
import { Slot } from '../../../parse/scope.ts';
import { isCommand, type SyntaxNode } from '../../../parse/syntax.ts';
import type { Builder } from '../../../resolve/builder.ts';
import { isInvisible, toBlocks } from '../../../resolve/flow.ts';

/** What the packages for algorithms share: lines that have a depth, and may have a number. */

interface Line {
  depth: number;
  number?: string;
  serial?: number;
}

interface Program {
  depth: number;
  count: number;
  numbered: boolean;
  /** Where the last line began among the nodes read, if it took a number. */
  counted?: number;
}

const program = new Slot<Program | undefined>(() => undefined);
const INDENT = 1.4;
const LINE = 'finl@line';

export const beginProgram = (parser: Parser, numbered: boolean): void =>
  parser.state.set(program, { depth: 0, count: 0, numbered });

const isEmpty = (node: SyntaxNode) =>
  node.type === 'parbreak' ||
  (node.type === 'text' ? !node.value.trim() : node.type === 'command' && /^(label|caption)$/.test(node.name));

function beginLine(parser: Parser, shift: number, wantsNumber: boolean): Line {
  const open = parser.state.get(program) ?? { depth: 0, count: 0, numbered: false };
  const { children } = parser.tree.top;
  // A line that stayed empty gives its number back.
  if (open.counted !== undefined && children.slice(open.counted + 1).every(isEmpty)) open.count--;
  open.depth = Math.max(0, open.depth + shift);
  open.counted = wantsNumber ? children.length : undefined;
  if (!wantsNumber) return { depth: open.depth };
  const number = String(++open.count);
  const { serial } = parser.counters.aim('line', parser.tokenize('#1', number));
  return { depth: open.depth, number: open.numbered ? number : undefined, serial };
}

/** The lines as a list, and the captions that stood among them. */
export function buildProgram(body: readonly SyntaxNode[], builder: Builder): { captions: Block[]; lines: Block[] } {
  const parts: [Line, SyntaxNode[]][] = [[{ depth: 0 }, []]];
  for (const node of body) {
    if (isCommand(node, LINE)) parts.push([node.facts as Line, []]);
    else parts.at(-1)?.[1].push(node);
  }
  const captions: Block[] = [];
  const marks: Block[] = [];
  const items = parts.flatMap(([{ depth, number, serial }, nodes]): ListItem[] => {
    const content = builder.content(nodes);
    captions.push(...content.filter((node) => node.type === 'caption'));
    const blocks = toBlocks(content.filter((node) => node.type !== 'caption'));
    if (blocks.every(isInvisible)) {
      marks.push(...blocks);
      return [];
    }
    const first = blocks.find((block) => block.type === 'paragraph');
    if (depth > 0) first?.children.unshift({ type: 'space', width: { value: depth * INDENT, unit: 'em' } });
    const label = { type: 'itemLabel' as const, children: [text(number ? `${number}:` : '\u00a0')] };
    return [{ type: 'listItem', number, serial, children: [label, ...blocks] }];
  });
  const list: Block[] = items.length > 0 ? [{ type: 'list', kind: 'numbered', compact: true, children: items }] : [];
  return { captions, lines: [...marks, { type: 'division', align: 'left', children: list }] };
}

export const pseudocode: Library = {
  name: 'pseudocode lines',
  commands: {
    [LINE]: declare({
      signature: '{shift:tokens}',
      read: (call, parser) => beginLine(parser, call.integer('shift'), true),
      build: () => ({ type: 'lineBreak' }),
    }),
    'finl@bareline': {
      read(call, parser) {
        const facts = beginLine(parser, 0, false);
        parser.tree.add({
          type: 'command',
          name: LINE,
          library: pseudocode.name,
          facts,
          children: [],
          position: call.place,
        });
      },
    },
    'finl@deeper': {
      signature: '{shift:tokens}',
      read(call, parser) {
        const open = parser.state.get(program);
        if (open) open.depth = Math.max(0, open.depth + call.integer('shift'));
      },
    },
  },
};
