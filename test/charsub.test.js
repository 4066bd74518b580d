import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bundledTable, parseTable, Substituter } from '../src/charsub/index.ts';

function naive(entries, source) {
  let output = '';
  for (let at = 0; at < source.length; ) {
    const matches = entries.filter(([input]) => source.startsWith(input, at));
    const [input, result] = matches.sort((a, b) => a[0].length - b[0].length).at(-1) ?? [source[at], source[at]];
    output += result;
    at += input.length;
  }
  return output;
}

const words = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'aAB-]\\é😀😁'), minLength, maxLength });
const tables = fc.array(fc.tuple(words(1, 4), words(0, 3)), { maxLength: 12 });

test('the trie agrees with a naive replacer', () => {
  const agrees = (entries, source) => expect(new Substituter(entries).replace(source)).toBe(naive(entries, source));
  fc.assert(
    fc.property(tables, fc.oneof(words(0, 60), words(300, 320)), (...given) => void agrees(...given)),
    { seed: 3, numRuns: 1000 },
  );
});

test('a stream gives the same, wherever its bytes or its text are cut', async () => {
  const property = fc.asyncProperty(
    tables,
    words(0, 30),
    fc.nat(3),
    fc.boolean(),
    async (entries, source, size, bytes) => {
      const whole = bytes ? Buffer.from(source) : source;
      const chunks = [];
      for (let at = 0; at < whole.length; at += size + 1) chunks.push(whole.slice(at, at + size + 1));
      const stream = Readable.toWeb(Readable.from(chunks)).pipeThrough(new Substituter(entries).stream());
      expect(await text(stream)).toBe(naive(entries, source));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

test('a long text is transliterated whole', () => {
  const entries = [...bundledTable('cyrillic'), ['!', '¡'.repeat(200_000)]];
  expect(new Substituter(entries).replace(`${'yug i shchi '.repeat(5000)}!`)).toBe(
    'юг и щи '.repeat(5000) + '¡'.repeat(200_000),
  );
});

test('the table format', () => {
  const source = '\ufeffa\tb a comment\r\n a comment\n\n\\t\\\\\\\'\\"  \\u00a0\\u{1F600}\\n\ne\u0301 x';
  expect(parseTable(source)).toEqual([
    ['a', 'b'],
    ['\t\\\'"', '\u00a0😀\n'],
    ['é', 'x'],
  ]);
});

test.each([
  ['a b\nlonely', 2, 7],
  ['a x\\u12', 1, 4],
  ['a \\u{110000}', 1, 3],
  ['\\ud800 a', 1, 1],
])('the mistake in %j is placed', (source, line, column) => {
  expect(() => parseTable(source)).toThrow(expect.objectContaining({ name: 'TableError', line, column }));
});
