import { expect, test } from 'vitest';
import { classes } from '../src/latex/classes/index.ts';
import { corePackages } from '../src/latex/packages/core/index.ts';
import { packages } from '../src/latex/packages/index.ts';

test('no two packages have one name', () => {
  expect(corePackages.filter((library) => packages.get(library.name) !== library).map(({ name }) => name)).toEqual([]);
});

test('what the classes bring exists', () => {
  const brought = [...classes.values()].flatMap((known) => known.packages?.([]) ?? []).map((one) => one.split(' ')[0]);
  expect([...new Set(brought)].filter((name) => !packages.has(name))).toEqual([]);
});
