import type { Block, Inline, Paragraph } from '../document/tree.ts';
import { findAll, plainText } from '../document/walk.ts';
import { pt, sequence, string } from './code.ts';
import { division, theorem } from './divisions.ts';
import { manageable } from './endless.ts';
import { caption, figure } from './figures.ts';
import { equation } from './formulas.ts';
import { heading } from './headings.ts';
import { listing } from './listings.ts';
import { list } from './lists.ts';
import { contents, index } from './navigation.ts';
import { type Handlers, lengthIn, rounded, type Scope } from './scope.ts';
import { table } from './tables.ts';
import { titleBlock } from './titles.ts';

/** A box that is a paragraph by itself may break across pages if it has more characters or lines of code than this. */
const LONG_BOX = { characters: 1200, lines: 25 };
const HIGHEST_FOLIO = 1e6;

export const setFolio = (folio: number): string =>
  `counter(page).update(${Math.max(0, Math.min(HIGHEST_FOLIO, Math.floor(folio)))})`;

export const isMark = ({ type }: Block | Inline) => type === 'anchor' || type === 'indexMark' || type === 'pageMarker';
export const isBlank = (node: Inline) => isMark(node) || (node.type === 'text' && /^ *$/.test(node.value));

/** Whether a block takes no room on the page. */
export const isUnseen = (node: Block): boolean =>
  isMark(node) ||
  node.type === 'pageSetup' ||
  (node.type === 'heading' && !!node.hidden) ||
  (node.type === 'paragraph' && node.children.every(isBlank)) ||
  (node.type === 'division' && (node.medium === 'screen' || (!node.role && node.children.every(isUnseen))));

/** Print has no use for the nesting of sections. */
export const unsectioned = (nodes: readonly Block[]): Block[] =>
  nodes.flatMap((node) => {
    if (node.type !== 'section') return node;
    const [title, ...rest] = node.children;
    return [title, ...(node.id ? [{ type: 'anchor', id: node.id } as const] : []), ...unsectioned(rest)];
  });

export const holdsOnlyPictures = ({ children }: Paragraph) =>
  children.every((node) => isBlank(node) || ['image', 'box', 'space', 'lineBreak', 'rule'].includes(node.type));

function longBox({ children }: Paragraph) {
  const [box, ...others] = children.filter((node) => !isBlank(node));
  if (box?.type !== 'box' || others.length > 0) return undefined;
  const long = plainText(box.children).length > LONG_BOX.characters || findAll(box, 'codeLine').length > LONG_BOX.lines;
  return long ? box : undefined;
}

/** A line of verse that is too long is indented where it turns over. */
function stanza({ children }: Paragraph, scope: Scope): string {
  const lines: Inline[][] = [[]];
  for (const node of children) {
    if (node.type !== 'lineBreak' || node.gap) lines.at(-1)?.push(node);
    if (node.type === 'lineBreak') lines.push([]);
  }
  const shown = lines
    .filter((line) => line.length > 0)
    .flatMap(manageable)
    .map((line) => `par(${scope.inline(line)})`);
  return `block(width:100%,{set par(spacing:0pt,hanging-indent:1.5em);${sequence(shown)}})`;
}

export function paragraph(node: Paragraph, scope: Scope, indented = false, lead = ''): string {
  const { job } = scope;
  const pictures = !lead && holdsOnlyPictures(node);
  const box = pictures ? longBox(node) : undefined;
  if (box) {
    const width = box.width
      ? Math.max(scope.width / 4, Math.min(scope.width, lengthIn(box.width, scope)))
      : scope.width;
    const body = { ...scope, width, floats: undefined }.blocks(box.children);
    return sequence([
      scope.inline(node.children.filter(isMark)),
      job.mark(box),
      `block(width:${pt(width)},align(start,${body}))`,
    ]);
  }
  if (scope.verse && !lead) return sequence([job.mark(node), stanza(node, scope)]);
  const [first = [], ...rest] = pictures && scope.centresPictures ? [node.children] : manageable(node.children);
  const body = sequence([lead, job.mark(node), scope.inline(first)]);
  if (pictures && scope.centresPictures) return `align(center,par(justify:false,${body}))`;
  const opening = `${indented && !pictures ? 'indented' : 'par'}(${body})`;
  return sequence([opening, ...rest.map((part) => `par(${scope.inline(part)})`)]);
}

export const blockHandlers: Handlers<Block['type']> = {
  paragraph,
  heading,
  section: (node, scope) => scope.blocks([node]),
  list,
  codeBlock: listing,
  equation,
  figure,
  caption,
  table,
  theorem,
  division: (node, scope) => (node.medium === 'screen' ? '' : division(node, scope)),
  titleBlock,
  verticalSpace({ height, kept }, scope) {
    if (!height) return scope.floats || (scope.wide && !scope.apart) ? 'v(1fr)' : '';
    const room = rounded(Math.min(lengthIn(height, scope), 0.9 * scope.job.sheet.height), scope);
    // A negative space undoes room that LaTeX adds, and here there is none, so more would make lines overlap.
    if (room <= 0)
      return room < 0 && scope.face.descent > 0 && !scope.grid ? `v(${pt(Math.max(room, -scope.face.descent))})` : '';
    return kept ? `block(height:${pt(room)},spacing:0pt,breakable:false)` : `v(${pt(room)})`;
  },
  // Breaks between pages are made with the runs of pages.
  pageBreak: (_, { floats, inColumns }) => (floats || inColumns ? 'colbreak(weak:true)' : ''),
  pageSetup: ({ folio }, { floats }) => (floats && folio !== undefined ? setFolio(folio) : ''),
  thematicBreak(_, scope) {
    const { sceneBreak } = scope.job.style.text;
    const mark = sceneBreak ? `par(${string(sceneBreak)})` : 'line(length:30%,stroke:rules.light)';
    const { baseline } = scope.face;
    return `block(width:100%,height:${pt(baseline)},spacing:${pt(rounded(0.6 * baseline, scope))},sticky:true,align(center+horizon,${mark}))`;
  },
  contents,
  index,
  anchor: (node, { job }) => job.mark(node),
  indexMark: (node, { job }) => job.mark(node),
  pageMarker: () => '',
};
