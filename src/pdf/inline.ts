import type { Box, CodeToken, Inline, Span } from '../document/tree.ts';
import { isBlank, isMark } from './blocks.ts';
import { call, color, literal, type Named, pt, sequence, string } from './code.ts';
import { hasEndlessWord } from './endless.ts';
import { formula } from './formulas.ts';
import { languageSettings } from './language.ts';
import { note } from './notes.ts';
import { pagePhrase } from './page-ranges.ts';
import { image } from './pictures.ts';
import { apart, faceFor, faceSettings, type Handlers, lengthIn, rounded, type Scope } from './scope.ts';

/** Longer runs with no space, such as addresses, may break after punctuation. */
const LONG_RUN = /[!-~]{24,}/;
const AFTER_PUNCTUATION = /(?<=[\w][./_=&?,:;)\\-])(?=[\w\\.~%#(])/;
/** One longer than this is data, and is cut into few pieces rather than into even lines. */
const ENDLESS_RUN = 500;
const STRETCH = /.{1,2000}\p{M}{0,100}/gsu;
/** Shaping takes time by the square of a letter's marks. No script has this many. */
const MOST_MARKS = 100;
const PILE_OF_MARKS = new RegExp(`(\\p{M}{${MOST_MARKS}})\\p{M}+`, 'gu');
/** No glyph of a word is narrower, in ems. */
const NARROW_GLYPH = 0.45;
/** From a frame to what is in it, in points. */
const FRAME_INSET = 3;
/** The most that Typst takes. */
const LONGEST_URL = 8000;

const TOKEN_COLORS: Record<CodeToken['kind'], string | undefined> = {
  keyword: '#1f3f8f',
  string: '#1d6331',
  comment: '#5c5c5c',
  number: '#8a3b00',
  function: '#5b2a86',
  type: '#0b5c6b',
  operator: undefined,
  meta: '#7a4a00',
};

function text(value: string, scope: Scope): string {
  const plain = (value.length > MOST_MARKS ? value.replace(PILE_OF_MARKS, '$1') : value).replace(/\p{Cc}/gu, ' ');
  if (hasEndlessWord(plain))
    return `{${plain
      .match(STRETCH)
      ?.map((stretch) => text(stretch, scope))
      .join(';soft;')}}`;
  if (!LONG_RUN.test(plain)) return string(plain);
  const { width, face } = scope;
  const longest = Math.max(8, Math.floor(width / face.size / NARROW_GLYPH / 1.5));
  const parts = plain.split(/([!-~]{24,})/).map((part, index) => {
    if (index % 2 === 0) return part && string(part);
    const cut = part.split(AFTER_PUNCTUATION).flatMap((run) => {
      if (run.length <= longest) return run;
      return run.match(new RegExp(`.{1,${run.length > ENDLESS_RUN ? longest : 4}}`, 'g')) ?? [];
    });
    return cut.map(string).join(';soft;');
  });
  return `{${parts.filter(Boolean).join(';')}}`;
}

/** Text that is longer than the line has to break, whatever the author asked. */
function unbroken(nodes: readonly Inline[], room: { left: number }): Inline[] {
  return nodes.map((node) => {
    if (node.type === 'text') {
      room.left -= node.value.length;
      return room.left < 0 ? node : { ...node, value: node.value.replaceAll(' ', '\u00a0') };
    }
    const within = node.type === 'emphasis' || node.type === 'strong' || node.type === 'span' || node.type === 'code';
    return within ? { ...node, children: unbroken(node.children, room) } : node;
  });
}

function span(node: Span, outer: Scope): string {
  const [only, other] = node.children.filter((child) => !isBlank(child));
  // A box takes the frame itself, and so keeps its leading and its place in the line.
  const framesBox = !!node.frame && only?.type === 'box' && !other;
  const face = node.size ? faceFor(Math.max(1, node.size * outer.job.sheet.face.size), outer) : undefined;
  const scope = { ...outer, face: face ?? outer.face, strong: outer.strong && !node.weight };
  const slanted =
    node.shape === 'small-caps' ? undefined : node.shape && (node.shape === 'italic') !== !!outer.emphasised;
  const settings: Named = {
    ...(face && faceSettings(face)),
    ...(node.language && languageSettings(node.language)),
    font: node.family && (node.family === 'sans' ? 'fonts.sans' : 'fonts.text'),
    style: slanted === undefined ? undefined : slanted ? '"italic"' : '"normal"',
    // Typst adds 300 inside `strong`.
    weight: node.weight && (outer.strong ? 100 : 400),
    fill: color(node.color),
    hyphenate: node.unbroken ? false : undefined,
  };
  const fits = { left: outer.width / scope.face.size / 0.55 };
  const layers: [applies: unknown, name: string, named?: Named][] = [
    [node.shape === 'small-caps', 'smallcaps'],
    [node.background, 'highlight', { fill: color(node.background), extent: '0.1em' }],
    [node.decoration, node.decoration ?? ''],
    [node.script, node.script ?? ''],
    [node.frame && !framesBox, 'framed'],
    [Object.values(settings).some((value) => value !== undefined), 'text', settings],
    [node.frame && !framesBox && outer.grid, 'tall-box'],
    [node.hidden, 'hide'],
  ];
  return layers.reduce(
    (body, [applies, name, named = {}]) => (applies ? call(name, named, body) : body),
    framesBox
      ? sequence([scope.inline(node.children.filter(isMark)), box(only, scope, true)])
      : scope.inline(node.unbroken ? unbroken(node.children, fits) : node.children),
  );
}

function codeToken({ kind, children }: CodeToken, scope: Scope): string {
  const { highlight } = scope.job.style.code;
  const body = scope.inline(children);
  if (highlight === 'none') return body;
  const look = {
    fill: highlight === 'color' ? color(TOKEN_COLORS[kind]) : undefined,
    weight: highlight === 'black' && kind === 'keyword' ? 700 : undefined,
    style: kind === 'comment' ? '"italic"' : undefined,
  };
  return Object.values(look).some(Boolean) ? call('text', look, body) : body;
}

function box(node: Box, scope: Scope, framed = false): string {
  const { ascent, descent, size } = scope.face;
  const inset = framed ? FRAME_INSET : 0;
  const width = node.width && Math.max(size, Math.min(scope.width - 2 * inset - 0.01, lengthIn(node.width, scope)));
  const shift = { top: `100%-${pt(ascent + inset)}`, middle: `50%-${pt(size / 4)}`, bottom: pt(descent + inset) };
  const body = { ...apart(scope, width), shrinks: !width }.blocks(node.children);
  const frame = framed ? { stroke: 'rules.light', inset: pt(inset) } : {};
  const shown = call(
    'minipage',
    frame,
    width ? pt(width + 2 * inset) : 'auto',
    shift[node.verticalAlign ?? 'middle'],
    body,
  );
  return sequence([scope.job.mark(node), scope.grid ? `tall-box(${shown})` : shown]);
}

export const inlineHandlers: Handlers<Inline['type']> = {
  text: ({ value }, scope) => text(value, scope),
  emphasis: (node, scope) => `emph(${{ ...scope, emphasised: !scope.emphasised }.inline(node.children)})`,
  strong: (node, scope) =>
    scope.strong ? scope.inline(node.children) : `strong(${{ ...scope, strong: true }.inline(node.children)})`,
  code: (node, scope) =>
    scope.typewriter ? scope.inline(node.children) : `code(${{ ...scope, typewriter: true }.inline(node.children)})`,
  span,
  codeToken,
  // One that begins a paragraph is set with the paragraph.
  dropCap: (node, scope) => `text(size:1.4em,${scope.inline(node.children)})`,
  lineBreak({ gap }, scope) {
    const room = gap ? Math.min(scope.job.sheet.height / 2, rounded(lengthIn(gap, scope), scope)) : 0;
    const depth = pt(room + scope.face.descent);
    return room > 0 ? `{box(height:${depth},baseline:${depth});linebreak()}` : 'linebreak()';
  },
  space({ width, fill }, scope) {
    if (fill) return `fill(${string(fill)})`;
    return width ? `h(${pt(Math.min(scope.width, lengthIn(width, scope)))})` : '';
  },
  rule({ width, height }, scope) {
    const across = Math.max(0, Math.min(scope.width - 0.01, lengthIn(width, scope)));
    const up = Math.max(0, Math.min(scope.job.sheet.height / 2, lengthIn(height, scope)));
    const shown = `context box(width:${pt(across)},height:${pt(up)},fill:text.fill)`;
    return scope.grid ? `tall-box(${shown})` : `{${shown}}`;
  },
  link: ({ url, children }, scope) =>
    url && Buffer.byteLength(url) <= LONGEST_URL
      ? `link-to(${string(url)},tinted(${scope.inline(children)}))`
      : scope.inline(children),
  reference: ({ target, unlinked, children }, scope) =>
    target && !unlinked ? `to(${scope.job.label(target)},tinted(${scope.inline(children)}))` : scope.inline(children),
  pageReference: () => '',
  pageNumber: ({ target, wording, unlinked }, { job }) =>
    call('page-of', { wording: wording && literal(wording), linked: !unlinked }, job.label(target)),
  only: (node, scope) => (node.medium === 'print' ? scope.inline(node.children) : ''),
  pagePhrase,
  pageMarker: () => '',
  anchor: (node, { job }) => job.mark(node),
  indexMark: (node, { job }) => job.mark(node),
  note,
  formula,
  image,
  box: (node, scope) => box(node, scope),
};
