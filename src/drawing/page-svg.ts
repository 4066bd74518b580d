import { inModel, toHex } from '../library/color-values.ts';
import type { Mark } from './dvi.ts';
import { MARK } from './tex-source.ts';

/** PGF's bounding box leaves out the corners of thick lines and the tips of some arrows. */
const MARGIN = 1.5;
const RAW = 'dvisvgm:raw ';

const short = (value: number) => String(Number(value.toFixed(3)));

function foreignText(special: string, { x, y }: Mark, fill: string): string {
  const [, size, ems, hex = ''] = special.split(' ');
  const characters = [...Buffer.from(hex, 'hex').toString()].map((character) => `&#${character.codePointAt(0)};`);
  const width = Number(size) * Number(ems);
  const font = `font-family="Libertinus Serif, Times New Roman, serif" font-size="${Number(size)}"`;
  return `<text x="${short(x + width / 2)}" y="${short(y)}" text-anchor="middle" ${font}${fill}>${characters.join('')}</text>`;
}

/** PGF numbers its ids through the whole run; a picture must be the same whichever others it was drawn with. */
function renumbered(svg: string): string {
  const ids = new Map<string, string>();
  return svg.replace(/(?<=id="|#)pgf[a-z]*\d+/g, (id) => ids.get(id) ?? ids.set(id, `p${ids.size}`).get(id) ?? id);
}

/** A shipped picture as SVG, with its letters as outlines. Nothing, if the page is no picture or takes no room. */
export function pageToSvg(marks: readonly Mark[]): string | undefined {
  const start = marks.find((mark) => mark.type === 'special' && mark.text.startsWith(MARK.picture));
  if (start?.type !== 'special') return undefined;
  const [width = 0, height = 0, depth = 0] = start.text.split(' ').slice(1).map(Number.parseFloat);
  if (width <= 0 && height + depth <= 0) return undefined;
  const glyphs = new Map<string, string>();
  const colors: (string | undefined)[] = [];
  let body = '';
  for (const mark of marks) {
    const [x, y] = [short(mark.x), short(mark.y)];
    const fill = colors.at(-1) ? ` fill="${colors.at(-1)}"` : '';
    if (mark.type === 'rule') {
      body += `<rect x="${x}" y="${short(mark.y - mark.height)}" width="${short(mark.width)}" height="${short(mark.height)}"${fill}/>`;
    } else if (mark.type === 'character') {
      const outline = mark.font.outline(mark.code);
      if (!outline) continue;
      if (!glyphs.has(outline)) glyphs.set(outline, `g${glyphs.size}`);
      const scale = (mark.size / mark.font.unitsPerEm).toPrecision(4);
      body += `<use xlink:href="#${glyphs.get(outline)}" transform="matrix(${scale} 0 0 -${scale} ${x} ${y})"${fill}/>`;
    } else if (mark.text.startsWith(RAW))
      body += mark.text.slice(RAW.length).replaceAll('{?x}', x).replaceAll('{?y}', y);
    else if (mark.text.startsWith(MARK.text)) body += foreignText(mark.text, mark, fill);
    else if (mark.text.startsWith('color pop')) colors.pop();
    else if (mark.text.startsWith('color push')) {
      const [, , model = '', ...values] = mark.text.trim().split(/\s+/);
      const color = inModel(model, values.join(' '));
      colors.push(color && toHex(color));
    }
  }
  const defined = new Set<string>();
  const once = (definitions: string) => (defined.has(definitions) ? '' : defined.add(definitions) && definitions);
  const drawing = body
    .replace(/<defs>.*?<\/defs>/g, once)
    .replace(/\{\?nl\}|<svg beginpicture>|<\/svg endpicture>/g, '')
    .replace(/" (#\w+) "/g, '"$1"');
  const [across, up] = [width, height + depth].map((side) => short(Math.max(0, side) + 2 * MARGIN));
  const box = `${short(start.x - MARGIN)} ${short(start.y - height - MARGIN)} ${across} ${up}`;
  const definitions = [...glyphs].map(([outline, id]) => `<path id="${id}" d="${outline}"/>`).join('');
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return `<svg ${namespaces} width="${across}pt" height="${up}pt" viewBox="${box}"><defs>${definitions}</defs>${renumbered(drawing)}</svg>`;
}

/** PGF defines a pattern or a shading only in the first picture of a run that uses it. */
export const lacksDefinitions = (svg: string): boolean =>
  [...new Set(svg.match(/(?<=#)p\d+/g))].some((id) => !svg.includes(`id="${id}"`));
