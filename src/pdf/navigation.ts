import type { Contents, Index, IndexEntry } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { array, call, literal, pt, sequence, string } from './code.ts';
import { inColumns } from './divisions.ts';
import { ems } from './estimates.ts';
import { inLine, rounded, type Scope, spared, withLook } from './scope.ts';

/** In ems. */
const NUMBER_GAP = 0.8;
const LOCATOR_ROOM = 2.4;
const FOLIO_ROOM = 2.2;

export function contents({ of, children }: Contents, outer: Scope): string {
  const { job } = outer;
  const { scope, set } = withLook(inLine(job.style.contents), outer);
  const { size, baseline } = scope.face;
  const rooms = new Map<number, number>();
  for (const { level, number } of children)
    rooms.set(level, Math.max(rooms.get(level) ?? 0, number ? (ems(number) + NUMBER_GAP) * size : 0));
  const levels = [...rooms.keys()].filter((level) => level >= 0).sort((a, b) => a - b);
  const entries = children.map((entry, index) => {
    const { level, number, target } = entry;
    const major = of === 'headings' && (level < 0 || (level === levels[0] && levels.length > 1));
    const indent = levels.reduce((sum, higher) => sum + (higher < level ? rooms.get(higher) || 1.5 * size : 0), 0);
    const line = call(
      'entry',
      {},
      job.label(target),
      pt(spared(indent, scope)),
      pt(number ? (rooms.get(level) ?? 0) : 0),
      pt(FOLIO_ROOM * size),
      pt(major ? rounded((level < 0 ? 1.4 : 0.8) * baseline, scope) : 0),
      String((children[index + 1]?.level ?? level) > level || index === children.length - 2),
      job.style.contents.leaders && !major ? '"dots"' : '"blank"',
      literal(number),
      sequence([job.mark(entry), scope.inline(entry.children)]),
    );
    return major ? `text(weight:700,${line})` : line;
  });
  return set(`{set par(justify:false);${sequence(entries)}}`);
}

const mayWrap = ({ depth, children, see, locators }: IndexEntry, { width, face }: Scope) =>
  (depth + ems(plainText([...children, ...see.flat()], 'print')) + LOCATOR_ROOM * locators.length) * face.size >
  0.85 * width;

export function index({ children }: Index, outer: Scope): string {
  const { job } = outer;
  const looked = withLook(inLine(job.style.index), outer);
  const alone = outer.floats?.page === outer.floats?.column && !outer.inColumns;
  const { scope, arrange } = inColumns(alone ? job.style.index.columns : 1, looked.scope);
  const entries = children.map((entry, at) => {
    const locators = entry.locators.map(({ target, until, emphasis }) =>
      array([job.label(target), until ? job.label(until) : 'none', literal(emphasis)]),
    );
    return array([
      String(entry.depth),
      literal(entry.letter),
      String((children[at + 1]?.depth ?? 0) > entry.depth),
      String(mayWrap(entry, scope)),
      array(locators),
      sequence([job.mark(entry), scope.inline(entry.children)]),
      sequence(entry.see.flatMap((see) => ['", "', scope.inline(see)])),
    ]);
  });
  const columns = scope.width < outer.width ? arrange('body', true, 'total') : 'body';
  const body = `index(${string(job.name())},${pt(scope.face.baseline)},${pt(scope.width)},(body,total)=>${columns},${array(entries)})`;
  return entries.length > 0 ? looked.set(`{set par(justify:false,linebreaks:"simple",spacing:0pt);${body}}`) : '';
}
