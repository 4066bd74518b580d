import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { readTemplate } from '../source/templates.ts';
import type { Style } from '../style/schema.ts';
import { styleRules } from './style-rules.ts';

/** Browsers need a font with a MATH table to set formulas well. */
export const mathFont = (): Uint8Array =>
  readFileSync(
    createRequire(import.meta.url).resolve('@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2'),
  );

/**
 * The CSS of a screen edition: the rules for a book's content, then the edition's own, then the style's. The site's
 * layout brings its own stylesheet.
 */
export function stylesheet(style: Style, edition: 'site' | 'epub' | 'single', mathFontUrl?: string): string {
  const face = mathFontUrl ? `@font-face{font-family:"STIX Two Math";src:url(${mathFontUrl}) format("woff2")}` : '';
  const sheets = ['content', 'math', edition === 'epub' ? 'epub' : 'screen'].map((name) =>
    readTemplate(`css/${name}.css`),
  );
  return [face, ...sheets, styleRules(style, edition === 'epub' ? 'epub' : 'html')].join('\n');
}
