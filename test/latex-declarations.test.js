import { expect, test } from 'vitest';
import { findAll } from '../src/document/walk.ts';
import { classes } from '../src/latex/classes/index.ts';
import { corePackages } from '../src/latex/packages/core/index.ts';
import { packages } from '../src/latex/packages/index.ts';
import { Reading } from '../src/read.ts';

test('no two packages have one name', () => {
  expect(corePackages.filter((library) => packages.get(library.name) !== library).map(({ name }) => name)).toEqual([]);
});

test.each([
  ['2-last', [2, 3]],
  ['last', [3]],
  ['last-1', [3, 2, 1]],
  ['-', [1, 2, 3]],
  ['3,-2', [3, 1, 2]],
])('pdfpages takes the pages %s', (pages, wanted) => {
  const pdf = new TextEncoder().encode(`%PDF-1.4 ${'<</Type/Page>>'.repeat(3)}`);
  const reader = { stat: (path) => (path === 'a.pdf' ? pdf.length : 'missing'), read: () => pdf };
  const reading = new Reading('main.tex', { reader });
  const source = String.raw`\documentclass{article}\usepackage{pdfpages}
    \begin{document}\includepdf[pages={${pages}}]{a.pdf}\end{document}`;
  expect(findAll(reading.resolve(reading.parse(source)), 'image').map(({ page }) => page)).toEqual(wanted);
});

test('what the classes bring exists', () => {
  const brought = [...classes.values()].flatMap((known) => known.packages?.([]) ?? []).map((one) => one.split(' ')[0]);
  expect([...new Set(brought)].filter((name) => !packages.has(name))).toEqual([]);
});
