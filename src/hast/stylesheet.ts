import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { readTemplate } from '../source/templates.ts';
import type { Style } from '../style/schema.ts';

const quoted = (name: string) => `"${name.replace(/[^\p{L}\p{N} .-]/gu, '')}"`;

/** Browsers need a font with a MATH table to set formulas well. */
export const mathFont = (): Uint8Array =>
  readFileSync(
    createRequire(import.meta.url).resolve('@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2'),
  );

/** The CSS of a screen edition: the style's settings, the rules for a book's content, then the edition's own. */
export function stylesheet(style: Style, edition: 'site' | 'epub' | 'single', mathFontUrl?: string): string {
  const settings = `--text-font:${quoted(style.text.font)};--code-font:${quoted(style.code.font)};--accent:${style.colors.accent}`;
  const face = mathFontUrl ? `@font-face{font-family:"STIX Two Math";src:url(${mathFontUrl}) format("woff2")}` : '';
  const sheets = [
    'content',
    'math',
    ...(edition === 'epub' ? [] : ['screen']),
    ...(edition === 'single' ? [] : [edition]),
  ];
  return [`:root{${settings}}`, face, ...sheets.map((name) => readTemplate(`css/${name}.css`))].join('\n');
}
