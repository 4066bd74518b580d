import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { writeEditions } from '../src/book/editions.ts';
import { finlParse, finlRehype, finlResolve } from '../src/index.ts';
import { bookFrom, visibleText } from './support/editions.js';

const spelling = () => (tree, file) =>
  visit(tree, 'text', (node) => {
    if (node.value.includes('TODO')) file.message('Unfinished', node.position, 'house:todo');
    node.value = node.value.replaceAll('color', 'colour');
  });

test('plugins work on the document tree and on hast, in one pipeline', async () => {
  const marked = () => (tree) => visit(tree, 'element', (node) => void Object.assign(node.properties, { dir: 'auto' }));
  const processor = unified()
    .use(finlParse)
    .use(finlResolve)
    .use(spelling)
    .use(finlRehype)
    .use(marked)
    .use(rehypeStringify);
  expect(String(await processor.process('A color.'))).toBe('<p dir="auto">A colour.</p>');
});

test('a pipeline loads bundled extensions, and no others unless it is given a root', () => {
  const processor = unified().use(finlParse).use(finlRehype).use(rehypeStringify);
  const file = processor.processSync(
    '\\LoadExtension{ams:commutative-diagrams}\\LoadExtension{acme:tides}\\cd{A @>>> B}',
  );
  expect(String(file)).toContain('<mtable');
  expect(file.messages.map(({ ruleId }) => ruleId)).toEqual(['artifact-missing']);
});

test('a plugin changes every edition, and its messages are diagnostics', async () => {
  const book = await bookFrom({ 'a.finl': 'A color.\n\n\\input{b}', 'b.finl': '\nTODO' }, { plugins: [spelling] });
  const { files } = await writeEditions(book, new Set(['html', 'text']));
  expect([visibleText(String(files.get('html'))), files.get('text')]).toEqual(
    Array(2).fill(expect.stringContaining('A colour.')),
  );
  expect(book.diagnostics.all).toMatchObject([{ severity: 'warning', ruleId: 'todo', file: 'b.finl', line: 2 }]);
});

test.each([
  ['throws', () => JSON.parse('{'), /threw SyntaxError/],
  ['fails', (_, file) => file.fail('Not today'), /^Not today$/],
  ['gives another tree', () => ({ type: 'root', children: [] }), /not a document/],
])('a plugin that %s fails the build', async (_, transform, message) => {
  const book = await bookFrom({ 'a.finl': 'Text.' }, { plugins: [() => transform] });
  expect(book.diagnostics.all).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
});
