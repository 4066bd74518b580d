import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { printed, withoutInstalledFonts } from './support/print.js';

const { raw } = String;
const SANS = '../node_modules/@fontsource/libertinus-sans/files/libertinus-sans-latin-400-normal.woff';

withoutInstalledFonts();

describe('fonts', () => {
  test('a character with no font is reported at its place, with a font to install', async () => {
    const { said, book } = await printed('Ελληνικά, русский, עברית and 中');
    expect(said).toEqual([expect.stringMatching(/^2 glyph-missing .*中 \(U\+4E2D\).*Noto Serif CJK SC/)]);
    expect(book.diagnostics.all[0].column).toBe(30);
  });

  test('a style names fonts from an npm package', async () => {
    const style = 'text: { font: STIX Two Math }\nfonts: { files: ["npm:@fontsource/stix-two-math"] }';
    const { file, said } = await printed(raw`Text and \textsf{sans žluťoučký}.`, { style });
    expect(said).toEqual([]);
    expect(file).toMatch(/BaseFont \/\w+\+STIXTwoMath/);
    expect(file).toMatch(/BaseFont \/\w+\+LibertinusSans/);
  });

  test('a font that is not there is reported', async () => {
    const { said, find } = await printed('Text.', {
      style: 'text: { font: Nonesuch }\nfonts: { files: ["npm:nonesuch-font"] }',
    });
    expect(said).toEqual([
      expect.stringContaining('npm install nonesuch-font'),
      expect.stringContaining('no font Nonesuch'),
    ]);
    expect(find('Text')).toBeDefined();
  });

  test('a damaged font is reported, and another stands in', async () => {
    const woff = readFileSync(new URL(SANS, import.meta.url));
    const outlines = woff.readUInt32BE(woff.indexOf('glyf') + 4);
    const { said, find } = await printed('Text.', {
      style: 'text: { font: Libertinus Sans }\nfonts: { files: [own.woff] }',
      files: { 'own.woff': woff.fill(0, outlines, outlines + 64) },
    });
    expect(said).toEqual([expect.stringContaining('font-missing The font own.woff is damaged')]);
    expect(find('Text')).toBeDefined();
  });
});
