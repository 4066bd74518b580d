import type { Look, Style, Variant } from '../style/schema.ts';
import { type Distance, toPoints } from '../style/values.ts';
import { paint, themedInk } from './colors.ts';
import { css, type State } from './state.ts';

/** A style as CSS. What belongs to paper stays out: the page, the grid, justification and sizes in points. */

type Declarations = Parameters<typeof css>[0];
type Dialect = State['dialect'];

/** In ems. Print can afford gaps and indents that a small screen cannot. */
const LARGEST_GAP = 2.4;
const LARGEST_INDENT = 2;
const TOKEN_COLORS = {
  keyword: '#8a2a8f',
  string: '#25682b',
  comment: '#636059',
  number: '#9c4508',
  function: '#1a55a3',
  type: '#0b6470',
  meta: '#7d5400',
};

const family = (name: string) => `"${name.replace(/[^\p{L}\p{N} .-]/gu, '')}"`;
const quoted = (text: string) => `"${[...text].map((mark) => `\\${mark.codePointAt(0)?.toString(16)} `).join('')}"`;
const em = (value: number) => `${Number(value.toFixed(3))}em`;

export const variantClass = (name: string | undefined): string | undefined =>
  name && `variant-${name.replace(/[^\p{L}\p{M}\p{N}-]/gu, '_')}`;

class Sheet {
  text = '';
  readonly style: Style;
  readonly dialect: Dialect;

  constructor(style: Style, dialect: Dialect) {
    this.style = style;
    this.dialect = dialect;
  }

  rule(selectors: string, declarations: Declarations): void {
    const body = css(declarations);
    if (body) this.text += `${selectors.replace(/(^|,)/g, '$1.finl ').replace(/ (,|$)/g, '$1')}{${body}}\n`;
  }

  ems(distance: Distance | undefined): number | undefined {
    return distance && toPoints(distance, this.style.text) / this.style.text.size;
  }

  /** A style measures from baseline to baseline, and CSS between boxes, in ems of the element's own `size`. */
  gap(distance: Distance | undefined, size = 1): string | undefined {
    const { text } = this.style;
    const lines = distance && toPoints(distance, text) / text.baseline;
    return lines === undefined ? undefined : em(Math.min(LARGEST_GAP, Math.max(0, lines - 1) * 1.5) / size);
  }

  font(name: string | undefined): string | undefined {
    if (name === 'sans') return 'var(--sans-font,sans-serif)';
    if (name === 'code') return 'var(--code-font,monospace)';
    // An EPUB's reader chooses the font.
    if (!name || this.dialect === 'epub') return undefined;
    return name === 'text' ? 'var(--finl-text-font)' : `${family(name)},var(--finl-text-font)`;
  }

  look({ font, size, weight, shape, tracking, color, align }: Look, outerSize = 1): Declarations {
    const ems = this.ems(size);
    return {
      'font-family': this.font(font),
      'font-size': ems && em(ems / outerSize),
      'font-weight': weight && (weight === 'bold' ? 'bold' : 'normal'),
      'font-style': shape && (shape === 'italic' ? 'italic' : 'normal'),
      'font-variant': shape && (shape === 'small-caps' ? shape : 'normal'),
      'text-transform': shape === 'capitals' && 'uppercase',
      'letter-spacing': tracking && em(tracking),
      'text-align': align === 'justify' ? 'start' : align,
      ...paint({ color }, this),
    };
  }

  heading(selector: string, heading: Variant): void {
    const size = this.ems(heading.size) ?? 1;
    const opens = heading.display === 'page' || heading.display === 'opening';
    this.rule(selector, {
      ...this.look(heading),
      'margin-top': this.gap(heading.before, size),
      'margin-bottom': opens ? em(2 / size) : this.gap(heading.after, size),
      'border-bottom': heading.rule && '1px solid',
      'padding-bottom': heading.rule && '0.2em',
    });
    this.rule(`${selector} .number`, {
      ...this.look(heading.numberLook ?? {}, size),
      ...(heading.numberAbove && { display: 'block', margin: '0 0 0.6em' }),
    });
  }

  setOff(selector: string, block: Style['quotes']): void {
    const indent = em(Math.min(LARGEST_INDENT, this.ems(block.indent) ?? 0));
    this.rule(selector, {
      ...this.look(block),
      margin: `${this.gap(block.before)} ${indent} ${this.gap(block.after)}`,
    });
  }
}

function fonts({ text, code, fonts, colors }: Style): string {
  const stack = (name: string, generic: string) => [...[name, ...fonts.fallback].map(family), generic].join(',');
  return `:root{${css({
    '--finl-text-font': stack(text.font, 'Charter,Georgia,serif'),
    '--finl-link': themedInk(colors.accent),
  })}}\n.finl{${css({
    '--text-font': 'var(--finl-text-font)',
    '--sans-font': stack(fonts.sans, 'system-ui,sans-serif'),
    '--code-font': `${family(code.font)},ui-monospace,Menlo,Consolas,monospace`,
  })}}\n`;
}

function codeRules(sheet: Sheet): void {
  const { code } = sheet.style;
  sheet.rule('code', { 'font-size': em(sheet.dialect === 'epub' ? Math.max(code.scale, 0.85) : code.scale) });
  sheet.rule('pre', { ...paint(code, sheet), border: code.border && `1px solid ${code.border}` });
  if (code.highlight === 'none') return;
  sheet.rule('.code-comment', { 'font-style': 'italic' });
  // Colours of our own could vanish on the background that an EPUB's reader has chosen.
  if (code.highlight === 'black' || sheet.dialect === 'epub') sheet.rule('.code-keyword', { 'font-weight': 'bold' });
  else for (const [kind, color] of Object.entries(TOKEN_COLORS)) sheet.rule(`.code-${kind}`, paint({ color }, sheet));
}

export function styleRules(style: Style, dialect: Dialect): string {
  const sheet = new Sheet(style, dialect);
  const { text, headings, title, captions } = style;
  sheet.rule('', {
    hyphens: text.hyphenate ? undefined : 'manual',
    'font-variant-numeric': text.numerals === 'old-style' && 'oldstyle-nums',
  });
  const [indent = 0, gap] = [sheet.ems(text.indent), sheet.gap(text.paragraphs)];
  if (indent > 0 && gap === '0em') {
    sheet.rule('p', { margin: 0 });
    sheet.rule('p + p,p + span + p,p + finl-page + p', { 'text-indent': em(Math.min(LARGEST_INDENT, indent)) });
    sheet.rule('p + p.flush,p + span + p.flush', { 'text-indent': 0, 'margin-top': '0.6em' });
  }
  for (const [kind, heading] of Object.entries(headings))
    sheet.heading(`.${kind}`, { size: { value: 1, unit: 'em' }, weight: 'regular', ...heading });
  for (const role of ['title', 'subtitle', 'author', 'date', 'publisher'] as const)
    sheet.rule(`.title-block > .${role}`, {
      'font-weight': 'normal',
      ...sheet.look({ weight: 'regular', ...title[role] }),
    });
  sheet.setOff('blockquote,.verse', style.quotes);
  sheet.setOff('.abstract', style.abstract);
  sheet.rule('.epigraph', sheet.look(style.epigraphs));
  sheet.rule('.caption', sheet.look(captions));
  // As wide as its words, a caption of one line is centred and a longer one is not.
  if (!captions.align) sheet.rule('.caption', { width: 'fit-content', 'margin-inline': 'auto', 'text-align': 'start' });
  sheet.rule('.caption > .number', sheet.look({ weight: 'regular', ...captions.label }));
  sheet.rule('table', sheet.look({ ...style.tables, align: undefined }));
  if (style.tables.align === 'start') sheet.rule('table', { 'margin-inline-start': 0 });
  if (style.tables.align === 'end') sheet.rule('table', { 'margin-inline-end': 0 });
  sheet.rule('.bibliography', sheet.look(style.bibliography));
  if (text.sceneBreak) {
    sheet.rule('hr', { border: 0, width: 'auto', height: 'auto', color: 'inherit', 'text-align': 'center' });
    sheet.rule('hr::after', { content: quoted(text.sceneBreak), 'white-space': 'pre' });
  }
  codeRules(sheet);
  for (const [name, variant] of Object.entries(style.variants)) {
    // The attribute makes it outweigh the rule for its kind.
    const selector = `.${variantClass(name)}[class]`;
    const { background, border, color } = variant;
    sheet.heading(selector, variant);
    sheet.rule(selector, {
      ...paint({ color, background }, sheet),
      border: border && `1px solid ${border}`,
      padding: (background || border) && '0.6em 0.9em',
      'margin-inline-start': variant.indent && em(Math.min(LARGEST_INDENT, sheet.ems(variant.indent) ?? 0)),
    });
  }
  return (dialect === 'html' ? fonts(style) : '') + sheet.text;
}
