import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { finlParse, finlRehype } from '../src/index.ts';

const processor = unified().use(finlParse).use(finlRehype).use(rehypeStringify);

test('a fragment needs no preamble', async () => {
  expect(String(await processor.process('Hello, \\emph{world}.'))).toBe('<p>Hello, <em>world</em>.</p>');
});

test('diagnostics arrive as the messages of the file', () => {
  const { messages } = processor.processSync('One\ntwo \\emhp{three}');
  expect(messages).toMatchObject([
    { ruleId: 'command-unknown', line: 2, column: 5, fatal: true, note: 'Did you mean \\emph?' },
  ]);
});

test('the syntax tree is plain JSON, whose positions point at the source', () => {
  const source = 'Before\r\n\\textbf{heavy} after';
  const tree = JSON.parse(JSON.stringify(processor.parse(source)));
  const spans = [];
  visit(tree, 'command', ({ position }) => {
    spans.push(source.slice(position.start.offset, position.end.offset));
  });
  expect(spans).toEqual(['\\textbf{heavy}']);
  expect(processor.stringify(processor.runSync(tree))).toBe('<p>Before <strong>heavy</strong> after</p>');
});
