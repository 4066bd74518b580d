export type Entry = readonly [input: string, output: string];

/** A line of a table is wrong. Lines and columns count from 1. */
export class TableError extends SyntaxError {
  override readonly name = 'TableError';
  readonly line: number;
  readonly column: number;

  constructor(message: string, line: number, column: number) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', '\\': '\\', "'": "'", '"': '"' }));
const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|(.?))/gu;
const EXPECTED = `Expected \\t \\n \\r \\\\ \\' \\" \\u00a0 or \\u{1F600}`;

function unescaped(field: string, line: number, column: number): string {
  const text = field.replace(ESCAPE, (whole, long, short, letter, offset) => {
    const code = Number.parseInt(long ?? short, 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ESCAPES.get(letter);
    if (character) return character;
    throw new TableError(`${whole} is not an escape. ${EXPECTED}`, line, column + offset);
  });
  if (!text.isWellFormed()) throw new TableError(`${field} is half of a character. ${EXPECTED}`, line, column);
  return text.normalize('NFC');
}

/** One entry on each line: input, white space, output. What follows, or a line that starts with space, is a comment. */
export function parseTable(source: string): Entry[] {
  const lines = source.replace(/^\ufeff/, '').split(/\r\n?|\n/);
  return lines.flatMap((text, index): Entry[] => {
    const [input, gap = '', output] = text.split(/([ \t]+)/);
    if (!input) return [];
    const column = input.length + gap.length + 1;
    if (!output) throw new TableError(`Expected white space and an output after ${input}`, index + 1, column);
    return [[unescaped(input, index + 1, 1), unescaped(output, index + 1, column)]];
  });
}
