import type { Check, Job } from './job.ts';
import { columnWidth } from './sheet.ts';

/** Where a probe was laid out, in points from the top left of the trimmed page. */
export interface Spot {
  page: number;
  x: number;
  y: number;
}

/** A figure that was to stand where it is written floats instead, if it would leave more empty lines than this. */
const LONGEST_GAP = 4;
const PROBES: Record<Check['kind'], string[]> = {
  float: ['', '-anchor'],
  columns: ['-last', '-end'],
  'page-columns': ['-last', '-top', '-bottom', '-room'],
};

export const probesOf = (checks: readonly Check[]): string[] =>
  checks.flatMap(({ kind, name }) => PROBES[kind].map((suffix) => name + suffix));

/**
 * What Typst cannot decide in one layout: whether a figure fits where it stands, and how long columns should be.
 * Each is decided here from the last layout, and read by the templates in the next.
 */
export class Adjustments {
  readonly values = new Map<string, number | boolean>();
  readonly #job: Job;
  /** For columns that are being levelled: the page on which they ended, and how often that has failed. */
  readonly #levelling = new Map<string, { page: number; failures: number }>();
  #changed = false;

  constructor(job: Job) {
    this.#job = job;
  }

  get file(): [string, Uint8Array] {
    return ['adjustments.json', Buffer.from(JSON.stringify(Object.fromEntries(this.values)))];
  }

  set(name: string, value: number | boolean): void {
    this.#changed ||= this.values.get(name) !== value;
    this.values.set(name, value);
  }

  /** Whether anything was set since the last call. */
  takeChanged(): boolean {
    const changed = this.#changed;
    this.#changed = false;
    return changed;
  }

  /** `last` says that only one more layout will be made, so nothing is tried that might have to be undone. */
  review(spots: ReadonlyMap<string, Spot>, last: boolean): void {
    this.#floats(spots);
    const moving = this.#changed;
    for (const check of this.#job.checks) {
      if (check.kind === 'columns') this.#columns(check, spots, last);
      else if (check.kind === 'page-columns') this.#pageColumns(check, spots, last, moving);
    }
  }

  #floats(spots: ReadonlyMap<string, Spot>): void {
    const { sheet, checks } = this.#job;
    const latest = new Map<string, Spot>();
    for (const check of checks) {
      const [spot, anchor] = [spots.get(check.name), spots.get(`${check.name}-anchor`)];
      if (check.kind !== 'float' || !spot || !anchor) continue;
      const earlier = latest.get(check.series);
      const moved = spot.page > anchor.page || spot.y < anchor.y - 1;
      const gap = moved && sheet.top + sheet.height - anchor.y > LONGEST_GAP * sheet.face.baseline;
      const below = earlier?.page === spot.page && earlier.y > spot.y && Math.abs(earlier.x - spot.x) < 1;
      const overtakes = !!earlier && (earlier.page > spot.page || below);
      if (check.here && (gap || overtakes)) this.set(check.name, true);
      if (!overtakes) latest.set(check.series, spot);
    }
  }

  #columns({ name, count, line }: Check & { kind: 'columns' }, spots: ReadonlyMap<string, Spot>, last: boolean): void {
    const [text, block] = [spots.get(`${name}-last`), spots.get(`${name}-end`)];
    const extra = this.values.get(name) ?? 0;
    if (!text || !block || typeof extra !== 'number' || text.page !== block.page || text.y - block.y < line / 4) return;
    this.set(name, last ? false : extra + Math.ceil((text.y - block.y) / line / count) + Math.min(extra, 2));
  }

  #pageColumns(
    check: Check & { kind: 'page-columns' },
    spots: ReadonlyMap<string, Spot>,
    last: boolean,
    moving: boolean,
  ): void {
    const { name, count } = check;
    const { sheet, style, book } = this.#job;
    const { baseline } = sheet.face;
    const [end, top, bottom, room] = PROBES[check.kind].map((suffix) => spots.get(name + suffix));
    const tried = this.#levelling.get(name);
    if (!end || !top || !bottom) return;
    if (tried) {
      const taken = Number(this.values.get(name));
      if (taken === 0 || (end.page <= tried.page && (room?.page ?? 0) <= tried.page && !(last && moving))) return;
      this.set(name, last ? 0 : Math.max(0, taken - 2 ** tried.failures++ * baseline));
      return;
    }
    if (last || moving) return;
    const rightToLeft = book.document.metadata.direction === 'rtl';
    const spineOnLeft = (!style.page.twoSided || end.page % 2 === 1) !== rightToLeft;
    const pitch = columnWidth(sheet.width, sheet.gutter, count) + sheet.gutter;
    const fromLeft = Math.floor((end.x - (spineOnLeft ? sheet.inner : sheet.outer) + 1) / pitch);
    const emptyColumns = rightToLeft ? fromLeft : count - 1 - fromLeft;
    const unused = bottom.y - end.y + emptyColumns * (bottom.y - top.y);
    const lines = Math.floor(unused / count / baseline + 0.001);
    if (lines < 1) return;
    this.#levelling.set(name, { page: end.page, failures: 0 });
    this.set(name, lines * baseline - 0.005);
  }
}
