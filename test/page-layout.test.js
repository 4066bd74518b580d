import { expect, test } from 'vitest';
import { bookFrom } from './support/editions.js';

const styleOf = async (preamble) =>
  (await bookFrom({ 'main.tex': `${preamble}\\begin{document}Text.\\end{document}` })).style;
const near = (value) => expect.closeTo(value, 0);
const MM = 72 / 25.4;

test('class options choose the paper, the type and the columns', async () => {
  const { page, text } = await styleOf('\\documentclass[a5paper,12pt,oneside,twocolumn]{book}');
  expect(page).toMatchObject({ size: { width: near(148 * MM), height: near(210 * MM) }, twoSided: false, columns: 2 });
  expect(text.size).toBe(12);
});

test('geometry gives the margins, and what it leaves out follows from the rest', async () => {
  const { page } = await styleOf(
    '\\documentclass{book}\\usepackage[papersize={6in,9in},inner=1in,vmargin=2cm]{geometry}\\geometry{textwidth=4.25in}',
  );
  expect(page.size).toEqual({ width: near(432), height: near(648) });
  expect(page.margins).toEqual({ inner: near(72), outer: near(54), top: near(20 * MM), bottom: near(20 * MM) });
});

test("memoir's layout commands do the same", async () => {
  const { page } = await styleOf(
    '\\documentclass{memoir}\\setstocksize{8in}{5in}\\setlrmarginsandblock{0.5in}{*}{1.5}\\checkandfixthelayout',
  );
  expect(page).toMatchObject({ size: { width: near(360) }, margins: { inner: near(36), outer: near(54) } });
});

test('margins that leave no room for the text are not followed', async () => {
  const { page } = await styleOf('\\documentclass[a4paper]{article}\\usepackage[margin=11cm]{geometry}');
  expect(page.size.width).toEqual(near(210 * MM));
  expect(page.size.width - page.margins.inner - page.margins.outer).toBeGreaterThan(300);
});

test.each([
  ['\\documentclass[fleqn,leqno]{article}', 'left', 'left'],
  ['\\documentclass{article}\\usepackage[fleqn]{amsmath}', 'left', 'right'],
  ['\\documentclass{article}\\usepackage[leqno]{mathtools}', 'center', 'left'],
  ['\\documentclass{amsart}', 'center', 'left'],
  ['\\documentclass[reqno]{amsart}', 'center', 'right'],
])('%s places displays and their numbers', async (preamble, align, numbers) => {
  expect((await styleOf(preamble)).equations).toEqual({ align, numbers });
});
