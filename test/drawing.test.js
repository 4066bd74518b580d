import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { findAll } from '../src/document/walk.ts';
import { drawPictures } from '../src/drawing/index.ts';
import { Reading } from '../src/read.ts';

const folder = mkdtempSync(join(tmpdir(), 'finl-drawing-'));
const cache = join(folder, 'cache');
const SLOW = 180_000;

beforeAll(() => vi.stubEnv('XDG_CACHE_HOME', cache));
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** Each picture is a line of the document, from line 2. */
async function draw(preamble, pictures, seconds) {
  const reading = new Reading('main.tex');
  const head = String.raw`\documentclass{article}\usepackage{tikz}${preamble}\begin{document}`;
  const document = reading.resolve(reading.parse([head, ...pictures, '\\end{document}'].join('\n')));
  const images = findAll(document, 'image');
  const drawn = await drawPictures(images, reading.diagnostics, seconds);
  return {
    svgs: images.map((image) => drawn.has(image) && Buffer.from(drawn.get(image)).toString()),
    messages: reading.diagnostics.all.map(({ line, ruleId, message }) => `${line} ${ruleId} ${message}`),
  };
}

describe('TikZ', () => {
  const outside = join(folder, 'outside.tex');
  const preamble = String.raw`\usetikzlibrary{patterns,external}\definecolor{sea}{HTML}{123456}\newcommand\far[1]{#1cm}\tikzset{wet/.style={draw=sea}}`;
  const pictures = [
    String.raw`\begin{tikzpicture}\draw[wet] (0,0) -- (\far2,0) node[midway] {Ö};\end{tikzpicture}`,
    String.raw`\tikz\draw[nonsense] (0,0) -- (1,1);`,
    String.raw`\tikz\fill[pattern=dots] (0,0) rectangle (1,1);`,
    String.raw`\tikz{\node{Мир \nosuch};}`,
    String.raw`\tikz{\node{\csname @@input\endcsname ${outside} };}`,
    String.raw`\tikz{\node{x\special{dvisvgm:raw <script>alert(1)</script>}};}`,
  ];
  let svgs;
  let messages;
  beforeAll(async () => {
    writeFileSync(outside, 'text');
    ({ svgs, messages } = await draw(preamble, pictures));
  }, SLOW);

  test("uses the author's macros, colours and styles, and needs no font", () => {
    expect(svgs[0]).toContain('stroke="#123456"');
    expect(Number(/width="([\d.]+)pt"/.exec(svgs[0])[1])).toBeCloseTo(2 * 28.45 + 3.4, 0);
    expect(svgs[0]).toContain('<use');
    expect(svgs[0]).not.toContain('<text');
  });

  test('reports a faulty picture at its line, and draws those after it', () => {
    expect(svgs[1]).toBe(false);
    expect(messages).toContainEqual(expect.stringMatching(/^3 picture-undrawn .*nonsense/));
    for (const [, id] of svgs[2].matchAll(/(?:url\(|href=")#(\w+)/g)) expect(svgs[2]).toContain(`id="${id}"`);
    expect(svgs[2]).toContain('<pattern');
  });

  test('keeps other scripts, and names a command that it lacks', () => {
    expect(svgs[3]).toContain('Мир');
    expect(messages).toContainEqual(expect.stringMatching(/^5 picture-incomplete .*\\nosuch/));
  });

  test('reads no file, and passes on no script', () => {
    expect(messages).toContainEqual(expect.stringMatching(/^6 picture-undrawn .*find file/));
    expect(svgs[5]).toMatch(/^(?!.*script).*<use/s);
  });

  test('comes from the cache the second time, when there is no time to draw', async () => {
    expect(readdirSync(join(cache, 'finl'))).toHaveLength(1);
    expect((await draw(preamble, pictures.slice(0, 4), 0)).svgs).toEqual(svgs.slice(0, 4));
  });

  test('gives up on a picture that never ends', { timeout: SLOW }, async () => {
    const endless = await draw('', [String.raw`\tikz{\def\a{\a}\a}`], 3);
    expect(endless.messages).toEqual([expect.stringMatching(/^2 picture-undrawn .*3 seconds/)]);
  });
});
