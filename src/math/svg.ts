import type { Element } from 'hast';
import { compile, typst } from '../images/typst.ts';
import { readTemplate } from '../source/templates.ts';
import { attribute } from './elements.ts';
import { mathmlToTypst } from './typst.ts';

/** A formula as a picture. Lengths are in ems, and `depth` is how much of `height` lies below the baseline. */
export interface FormulaPicture {
  /** Drawn in `currentColor`, with every letter as a path. */
  svg: string;
  width: number;
  height: number;
  depth: number;
}

/** Points to the em. */
const SIZE = 10;
/** Room for ink outside a formula's box, in points. */
const MARGIN = 0.4;
/** Stands for `currentColor`, which Typst cannot say. */
const INK = '#010203';

const PREAMBLE = `#let style = (text: (font: "Libertinus Serif"), equations: (align: "center", numbers: "right"))
#let baseline = 12pt
${readTemplate('typst/math.typ')}
#set page(width: auto, height: auto, margin: ${MARGIN}pt, fill: none)
#set text(size: ${SIZE}pt, fill: rgb("${INK}"))
#let alone(formula) = context {
  let size = math-size(formula)
  [#metadata((size.width.pt(), size.ascent.pt(), size.descent.pt()))<size>]
  math-tight(formula)
}
`;

const rounded = (points: number) => Number((points / SIZE).toFixed(3));

function draw(code: string): FormulaPicture {
  const document = compile(`${PREAMBLE}#alone($${code}$)`);
  const [[wide = 0, ascent = 0, descent = 0] = []]: number[][] = typst().query(document, {
    selector: '<size>',
    field: 'value',
  });
  const [across, down] = [wide + 2 * MARGIN, ascent + descent + 2 * MARGIN];
  const [width, height] = [rounded(across), rounded(down)];
  const box = `viewBox="0 0 ${across.toFixed(3)} ${down.toFixed(3)}" width="${width}em" height="${height}em"`;
  const svg = typst()
    .plainSvg(document)
    .replace(/<svg[^>]*>/, `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${box}>`)
    .replaceAll(INK, 'currentColor')
    .replace(/ class="[^"]*"/g, '')
    .replace(/\d\.\d{4,}(?![\de])/g, (number) => number.slice(0, 5))
    .replace(/>\s+</g, '><')
    .trim();
  return { svg, width, height, depth: rounded(descent + MARGIN) };
}

/** Draws `math` elements. A formula that comes again is drawn once. */
export function mathmlToSvgs(formulas: readonly Element[]): FormulaPicture[] {
  const drawn = new Map<string, FormulaPicture>();
  return formulas.map((math) => {
    const body = mathmlToTypst(math, () => '""');
    const code = attribute(math, 'display') === 'block' ? `display(${body || '""'})` : body;
    const picture = drawn.get(code) ?? draw(code);
    drawn.set(code, picture);
    return picture;
  });
}
