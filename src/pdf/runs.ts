import type { Block, Division, Heading, PageSetup, TitleBlock } from '../document/tree.ts';
import { findAll, plainText } from '../document/walk.ts';
import { isUnseen, unsectioned } from './blocks.ts';
import { headingStyle, opensPage } from './headings.ts';
import type { Job } from './job.ts';

export type Numbering = NonNullable<PageSetup['numbering']>;

/** Pages with no forced break between them, which share their numerals and their columns. */
export interface Run {
  blocks: Block[];
  numbering: Numbering;
  columns: number;
  recto: boolean;
  /** The folio of its first page, if the count starts again. */
  folio?: number;
  /** The heading that opens it. */
  opening?: Heading;
  /** What stands across the columns of its first page. */
  across?: Block[];
  /** A page of the preliminaries. */
  leaf?: { kind: 'half-title' | 'title' | 'copyright'; title: TitleBlock };
  /** It has no running heads and no folios. */
  plain?: boolean;
}

/** Before a change to more columns, at most this many characters stand across them and need no page of their own. */
const LONGEST_ACROSS = 2200;

const hasOwnPage = (node: Division, { book }: Job) =>
  node.role === 'titlePage' || (node.role === 'dedication' && book.document.metadata.type !== 'article');

function governsPages(node: Block, job: Job): boolean {
  if (node.type === 'heading') return opensPage(node, job);
  if (node.type === 'pageBreak') return node.to !== 'column';
  if (node.type === 'titleBlock') return job.style.title.page;
  return node.type === 'pageSetup' || (node.type === 'division' && hasOwnPage(node, job));
}

/** Cuts divisions around whatever in them governs the pages, since Typst lets that stand only at the top level. */
function surfaced(nodes: readonly Block[], job: Job): Block[] {
  return unsectioned(nodes).flatMap((node) => {
    if (node.type !== 'division' || hasOwnPage(node, job)) return node;
    if (node.medium === 'screen') return [];
    const inner = surfaced(node.children, job);
    if (!inner.some((child) => governsPages(child, job))) return node;
    const parts: Block[] = [];
    let open: Division | undefined;
    for (const child of inner) {
      if (governsPages(child, job)) {
        parts.push(child);
        open = undefined;
      } else if (open) open.children.push(child);
      else {
        open = { ...node, children: [child] };
        parts.push(open);
      }
    }
    return parts;
  });
}

const shows = (node: Block) => !isUnseen(node) && node.type !== 'verticalSpace' && node.type !== 'pageBreak';

class Runs {
  readonly #job: Job;
  readonly #done: Run[] = [];
  #run: Run;
  #filled = false;
  /** The pages before the front matter are counted with it. */
  #countsFromStart: boolean;
  #inTitlePage = false;

  constructor(job: Job) {
    const { document } = job.book;
    this.#job = job;
    const first = findAll(document, 'pageSetup').find((setup) => setup.numbering)?.numbering;
    const matter = document.metadata.type === 'book' && job.style.title.page && first === 'arabic';
    this.#countsFromStart = first === 'roman';
    const numbering = this.#countsFromStart || matter ? 'roman' : 'arabic';
    this.#run = { blocks: [], numbering, columns: job.style.page.columns, recto: false };
  }

  /** Marks and settings that have no page yet wait for the next. */
  #break(recto = false): void {
    const { blocks, numbering, columns } = this.#run;
    if (this.#filled) {
      this.#done.push(this.#inTitlePage ? { ...this.#run, plain: true, columns: 1 } : this.#run);
      this.#run = { blocks: [], numbering, columns, recto };
    } else {
      this.#run.blocks = blocks.filter((node) => isUnseen(node) && node.type !== 'pageSetup');
      this.#run.recto ||= recto;
    }
    this.#filled = false;
  }

  #wholePage(settings: Partial<Run>, recto: boolean): void {
    this.#break(recto);
    const { columns } = this.#run;
    Object.assign(this.#run, { plain: true, columns: 1 }, settings);
    this.#filled = true;
    this.#break();
    this.#run.columns = columns;
  }

  #setUp(node: PageSetup): void {
    const onFirstPage = () => !this.#run.blocks.some(shows);
    if (node.numbering) {
      const goesOn = this.#countsFromStart && node.numbering === this.#run.numbering;
      this.#countsFromStart = false;
      if (!onFirstPage() || !this.#filled) this.#break(node.numbering !== 'none');
      Object.assign(this.#run, { numbering: node.numbering, folio: goesOn ? this.#run.folio : 1 });
    }
    if (node.columns && node.columns !== this.#run.columns) {
      const run = this.#run;
      const short =
        run.columns === 1 &&
        plainText(run.blocks, 'print').length <= LONGEST_ACROSS &&
        !findAll({ type: 'division', children: run.blocks }, 'figure').length;
      if (short && !onFirstPage()) run.across = run.blocks.splice(0);
      else if (!onFirstPage()) this.#break();
      this.#run.columns = Math.max(1, Math.min(6, Math.floor(node.columns)));
    }
    if (node.folio !== undefined && onFirstPage()) this.#run.folio = node.folio;
    else if (node.folio !== undefined) this.#run.blocks.push({ type: 'pageSetup', folio: node.folio });
    if (node.bare) this.#run.blocks.push({ type: 'pageSetup', bare: true });
  }

  #title(title: TitleBlock): void {
    const { style, book } = this.#job;
    const { metadata } = book.document;
    if (style.title.halfTitle && metadata.title) this.#wholePage({ leaf: { kind: 'half-title', title } }, true);
    this.#wholePage({ leaf: { kind: 'title', title } }, true);
    if (style.title.copyrightPage && (metadata.rights || metadata.isbn))
      this.#wholePage({ leaf: { kind: 'copyright', title } }, false);
  }

  add(node: Block): void {
    const job = this.#job;
    const recto = job.style.page.openOn === 'recto';
    if (!governsPages(node, job) || (node.type === 'titleBlock' && this.#inTitlePage)) {
      this.#run.blocks.push(node);
      this.#filled ||= shows(node);
    } else if (node.type === 'pageSetup') this.#setUp(node);
    else if (node.type === 'pageBreak') this.#break(node.to === 'recto');
    else if (node.type === 'titleBlock') this.#title(node);
    else if (node.type === 'heading' && headingStyle(node, job).display === 'page')
      this.#wholePage({ opening: node }, recto);
    else if (node.type === 'heading') {
      this.#break(recto);
      this.#run.opening = node;
      this.#filled = true;
    } else if (node.type === 'division') {
      this.#break(recto);
      this.#inTitlePage = true;
      const fill: Block = { type: 'verticalSpace' };
      const own = { ...node, role: node.role === 'titlePage' ? undefined : node.role };
      if (node.role === 'dedication') for (const child of [fill, own, fill, fill]) this.#run.blocks.push(child);
      else for (const child of surfaced([own], job)) this.add(child);
      this.#filled ||= node.role === 'dedication';
      this.#break();
      this.#inTitlePage = false;
    }
  }

  finish(): Run[] {
    this.#break();
    const last = this.#done.at(-1);
    if (!last) return [this.#run];
    last.blocks = last.blocks.concat(this.#run.blocks);
    return this.#done;
  }
}

/** The document as runs of pages. */
export function runsOf(job: Job): Run[] {
  const runs = new Runs(job);
  for (const node of surfaced(job.book.document.children, job)) runs.add(node);
  return runs.finish();
}
