import type { CodeBlock, Inline } from '../document/tree.ts';
import { call, color, type Named, pt, sequence, string } from './code.ts';
import { pieces } from './pieces.ts';
import { faceFor, faceSettings, points, roomAround, type Scope, spared } from './scope.ts';

/** The width of a typewriter character, in ems. */
const PITCH = 0.603;
/** A listing with long lines is set smaller, down to this share of its size, before its lines are broken. */
const SMALLEST = 0.8;
const TAB = 8;
/** Typst's time grows with the square of a paragraph's runs. */
const LINES_IN_PARAGRAPH = 1000;
const PLAIN = /^[ -~]*$/;
const NEW_LINE = String.raw`"\n"`;

const columnsOf = (character: string) => (character >= '\u2e80' ? 1 / PITCH : /\p{M}/u.test(character) ? 0 : 1);

/** A line in parts of at most `room` columns, with its tabs as spaces, and the columns that it has in all. */
function broken(line: readonly Inline[], room: number): { parts: Inline[][]; columns: number } {
  const only = line.length === 1 ? line[0] : undefined;
  if (only?.type === 'text' && only.value.length <= room && PLAIN.test(only.value))
    return { parts: [[only]], columns: only.value.length };
  let [columns, used] = [0, 0];
  const parts = pieces(line, (text) => {
    if (used + text.length <= room && PLAIN.test(text)) {
      columns += text.length;
      used += text.length;
      return [text];
    }
    const cut = [''];
    for (const character of text) {
      const width = character === '\t' ? TAB - (Math.round(columns) % TAB) : columnsOf(character);
      if (used + width > room) {
        cut.push('');
        used = 2;
      }
      cut[cut.length - 1] += character === '\t' ? ' '.repeat(width) : character;
      columns += width;
      used += width;
    }
    return cut;
  });
  return { parts, columns };
}

/** The look of a block with a tint or a frame. On the grid it reaches into the room around it, so its lines stay put. */
export function framing(background: string | undefined, border: string | undefined, scope: Scope) {
  if (!background && !border) return { inset: 0, settings: {} };
  const inset = 0.6 * scope.face.size;
  const settings: Named = {
    fill: color(background),
    stroke: border && `${color(border)}+rules.light`,
    inset: `(x:${pt(inset)},y:${pt(scope.grid ? 0 : 0.7 * inset)})`,
    outset: scope.grid ? `(y:${pt(0.3 * scope.face.baseline)})` : undefined,
  };
  return { inset, settings };
}

export function listing(node: CodeBlock, outer: Scope): string {
  const { job } = outer;
  const style = job.style.code;
  const { inset, settings } = framing(style.background, style.border, outer);
  const digits = node.firstLine === undefined ? 0 : String(node.firstLine + node.children.length - 1).length;
  const numbers = digits && digits + 2;
  const whole = node.children.map((line) => broken(line.children, Number.POSITIVE_INFINITY));
  const longest = whole.reduce((most, { columns }) => Math.max(most, columns), 1) + numbers;

  const pitch = PITCH * style.scale * outer.face.size;
  const room = outer.width - 2 * inset;
  const usual = inset || outer.shrinks ? 0 : spared(points(style.indent, outer), outer);
  const indent = Math.max(0, Math.min(usual, room - longest * pitch));
  const shrink = Math.max(SMALLEST, Math.min(1, room / (longest * pitch)));
  const columns = Math.max(8, room / (pitch * shrink) - numbers + 0.001);
  if (longest - numbers > columns) job.tooWide(node, 'listing', 'its long lines are broken');

  const baseline = (points(style.baseline, outer) * outer.face.size) / job.sheet.face.size;
  const face = faceFor(outer.face.size * style.scale * shrink, outer, baseline * shrink);
  const scope = { ...outer, face, typewriter: true, width: Number.POSITIVE_INFINITY };
  const faint = (text: string) => `pdf.artifact(text(fill:luma(45%),${string(text)}))`;
  const lines = node.children.map((line, index) => {
    const fitting = whole[index] && whole[index].columns <= columns ? whole[index] : broken(line.children, columns);
    const number = digits && faint(`${String((node.firstLine ?? 0) + index).padStart(digits)}  `);
    const goesOn = [NEW_LINE, faint(`${' '.repeat(numbers)}↪ `)];
    return [
      index % LINES_IN_PARAGRAPH > 0 && NEW_LINE,
      job.mark(line),
      number || '',
      ...fitting.parts.flatMap((part, at) => [...(at > 0 ? goesOn : []), scope.inline(part)]),
    ];
  });
  const paragraphs = Array.from({ length: Math.ceil(lines.length / LINES_IN_PARAGRAPH) || 1 }, (_, at) => {
    const own = lines.slice(at * LINES_IN_PARAGRAPH, (at + 1) * LINES_IN_PARAGRAPH);
    return `par(justify:false,linebreaks:"simple",${sequence(own.flat())})`;
  });
  const body = sequence([paragraphs.length > 1 && 'set par(spacing:0pt)', ...paragraphs]);
  const text = call('code', { ...faceSettings(face), style: '"normal"' }, body);
  const look = { width: outer.shrinks ? undefined : '100%', inset: `(left:${pt(indent)})`, ...settings };
  return call(
    'block',
    { ...roomAround(style, face, outer), ...look },
    `{set align(left);${sequence([job.mark(node), text])}}`,
  );
}
