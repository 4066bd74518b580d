import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MathError, mathmlToTex, toMathml, toSpeech, toSvg, toSvgs, toText } from '../src/math/index.ts';
import { MACROS } from '../src/math/macros.ts';
import { SYMBOLS } from '../src/math/symbols.ts';

const { raw } = String;
const nested = (open, close, depth) => `${open.repeat(depth)}x${close.repeat(depth)}`;

describe('MathML', () => {
  it('tells a sign from a binary operator, and leaves scripts tight', () => {
    expect(toMathml('-a+b')).toContain('<mo lspace="0" rspace="0">−</mo><mi>a</mi><mo>+</mo>');
    expect(toMathml('x_{i+1}')).toContain('<mo lspace="0" rspace="0">+</mo>');
  });

  it('puts limits above and below in a display only', () => {
    expect(toMathml(raw`\sum_i^n`, { display: true })).toContain('<munderover>');
    expect(toMathml(raw`\sum_i^n`)).toContain('<msubsup>');
  });

  it('reads Unicode as it reads TeX', () => {
    expect(toMathml('∑_i α ≤ x²')).toBe(toMathml(raw`\sum_i \alpha \le x^2`));
  });

  it('keeps a number whole, under a script too', () => {
    expect(toMathml('3.14, 10^2')).toMatch(/<mn>3\.14<\/mn>.*<msup><mn>10<\/mn>/);
  });

  it('passes no class or colour of the author on', () => {
    expect(toMathml(raw`\class{evil}{x}`)).not.toContain('evil');
    expect(() => toMathml(raw`\style{color:red}{x}`)).toThrow(MathError);
  });

  it.each([
    [raw`\nosuch`, /Unknown command \\nosuch/],
    ['a^b^c', /double superscript/],
    [raw`\def\a{\a\a}\a`, /expansions/],
    [raw`\begin{array}{*{999}{*{999}c}}a\end{array}`, /columns/],
  ])('refuses %s', (tex, message) => {
    expect(() => toMathml(tex)).toThrow(message);
  });

  it.each([
    ['bordered matrices', nested(raw`\bordermatrix{&a\cr b&`, '}', 20), /repeats its parts/],
    ['empty cells', raw`\begin{array}{*{900}{c}}${'a\\\\'.repeat(50)}\end{array}`, /repeats its parts/],
    ['columns', raw`\begin{array}{${nested('*{1000}{', '}', 200)}}a\end{array}`, /more than 1000 columns/],
  ])('refuses %s that multiply', (_, tex, message) => {
    expect(() => toMathml(tex)).toThrow(message);
  });

  it('has a character for each symbol of its own', () => {
    for (const name of Object.keys(SYMBOLS)) expect(toText(`\\${name}`), name).toMatch(/^\S{1,2}$/u);
  });
});

describe('text', () => {
  it('writes each part of a continued fraction or a tower of roots once', () => {
    expect(toText(nested(raw`\frac{1}{1+`, '}', 40))).toBe(nested('1/(1+', ')', 40));
    expect(toText(nested(raw`\sqrt[{`, '}]{2}', 40)).match(/√/g)).toHaveLength(40);
  });

  it.each([
    [raw`x^2 + \alpha_1`, 'x² + α₁'],
    [raw`\frac{a+b}{2c}`, '(a+b)/(2c)'],
    [raw`\frac12 x`, '(1/2)x'],
    [raw`\sqrt{x+1} \le \sqrt[3]{y}`, '√(x + 1) ≤ ∛y'],
    [raw`e^{i\pi} = -1`, 'e^(iπ) = −1'],
    [raw`\sum_{i=0}^n \sin x`, '∑ᵢ₌₀ⁿ sin x'],
    [raw`\begin{pmatrix}a&b\\c&d\end{pmatrix}`, '(a, b; c, d)'],
    [raw`\hat a \not\in \mathbb{R}`, 'â ∉ ℝ'],
  ])('writes %s', (tex, text) => {
    expect(toText(tex)).toBe(text);
  });
});

describe('SVG', () => {
  it('knows where the baseline is', () => {
    const [x, y, fraction] = toSvgs(['x', 'y', raw`\dfrac{x}{y}`]);
    expect(x.depth).toBeLessThan(0.1);
    expect(y.depth - x.depth).toBeCloseTo(0.2, 1);
    expect(fraction.depth).toBeGreaterThan(0.8);
    expect(x.svg).toMatch(/^<svg .*currentColor/);
  });

  it('sets operators and delimiters at the sizes of TeX', () => {
    expect(toSvg(raw`\sum`, { display: true }).height).toBeGreaterThan(1.3 * toSvg(raw`\sum`).height);
    expect(toSvg(raw`\biggl(`).height).toBeCloseTo(2.45, 1);
  });

  it('puts the room of TeX around a relation', () => {
    expect(toSvg('a=b').width - toSvg('a{=}b').width).toBeCloseTo(10 / 18, 2);
  });

  it.each([
    [raw`\boxed{`, '}'],
    [raw`\begin{array}{|c}`, raw`\end{array}`],
    ['x^{', '}'],
  ])('sets %s nested deeply', (open, close) => {
    expect(toSvg(`${open.repeat(60)}x${close.repeat(60)}`).width).toBeGreaterThan(0);
  });

  it('sets whatever can be read', () => {
    const forms =
      raw`A A|A_{A}^{A}|\frac{A}{A}|\sqrt[A]{A}|\left.A\middle/A\right]|\widehat{A}|\underbrace{A}_{A}|\xrightarrow[A]{A}
      |\begin{array}{l@{}r}A&A\\\hline A\end{array}|\mathop{A}\limits^{A}|\mathscr{A}|\not{A}|\big{A}|\binom{A}{A}|\mathclap{A}`.split(
        '|',
      );
    const leaves = ['', 'x', '"', ';', ',', '(', 'ж', raw`\#`, raw`\$`, raw`\!`, raw`\text{"\}}`, raw`\\`];
    const leaf = fc.oneof(
      fc.constantFrom(...leaves),
      fc.constantFrom(...Object.keys(MACROS).map((name) => `${name} `)),
    );
    const filled = (part) =>
      fc
        .tuple(fc.constantFrom(...forms), fc.array(part, { minLength: 3, maxLength: 3 }))
        .map(([form, parts]) => form.replace(/A/g, () => parts.shift()));
    let set = 0;
    const setsOrRefuses = (tex) => {
      try {
        expect(toSvg(tex, { display: true }).height).toBeGreaterThanOrEqual(0);
        set++;
      } catch (error) {
        if (!(error instanceof MathError)) throw error;
      }
    };
    fc.assert(fc.property(filled(fc.oneof(leaf, filled(leaf))), setsOrRefuses), { seed: 1, numRuns: 300 });
    expect(set).toBeGreaterThan(150);
  });
});

it('reads a formula aloud, in the language that is asked for', async () => {
  expect(await toSpeech(raw`\sqrt{x}`, { language: 'de-AT' })).toMatch(/wurzel/i);
  expect(await toSpeech(raw`\sqrt{x}`, { language: 'tlh' })).toMatch(/square root of x/);
});

it.each([
  raw`\frac{a}{b} + \sqrt{x^2}`,
  raw`\sin x + f'(y)`,
  raw`\vec v \text{ is 5\% of } \begin{pmatrix}a&b\end{pmatrix}`,
])('turns the MathML of %s back into TeX', (tex) => {
  expect(toText(mathmlToTex(toMathml(tex)))).toBe(toText(tex));
});
