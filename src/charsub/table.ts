export type Entry = readonly [input: string, output: string];

export class TableError extends SyntaxError {
  readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', '\\': '\\', "'": "'", '"': '"' }));

function unescaped(field: string, line: number): string {
  return field.replace(/\\(?:u\{([\da-f]{1,6})\}|u([\da-f]{4})|(.?))/gi, (whole, long, short, letter) => {
    const code = Number.parseInt(long ?? short, 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ESCAPES.get(letter);
    if (character) return character;
    throw new TableError(String.raw`${whole} is not an escape. Expected \t \n \r \\ \' \" \u00a0 or \u{1F600}`, line);
  });
}

/** One entry on each line: input, white space, output. What follows, or a line that starts with space, is a comment. */
export function parseTable(source: string): Entry[] {
  return source.split(/\r\n?|\n/).flatMap((text, index): Entry[] => {
    const [input, output] = text.split(/[ \t]+/);
    if (!input) return [];
    if (!output) throw new TableError(`Expected white space and an output after ${input}`, index + 1);
    return [[unescaped(input, index + 1).normalize('NFC'), unescaped(output, index + 1)]];
  });
}
