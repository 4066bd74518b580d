import { authorsOf } from '../book/book.ts';
import type { Block, Heading, Inline } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import type { Style } from '../style/schema.ts';
import { isUnseen, setFolio } from './blocks.ts';
import { array, call, dictionary, literal, NOTHING, pt, sequence, string } from './code.ts';
import { ems } from './estimates.ts';
import { openingHeading } from './headings.ts';
import type { Job } from './job.ts';
import { type Numbering, type Run, runsOf } from './runs.ts';
import { apart, inLine, type Scope, withLook } from './scope.ts';
import { copyrightPage, halfTitle, titlePage } from './titles.ts';
import { pageScope } from './write.ts';

const PATTERNS: Record<Numbering, string> = {
  arabic: '"1"',
  roman: '"i"',
  Roman: '"I"',
  alph: '"a"',
  Alph: '"A"',
  none: 'none',
};
/** The share of a running head's line that one title may take. */
const LONGEST_HEAD = 0.9;

/** A title that is cut short if it would not fit the running head. */
function fitted(nodes: readonly Inline[], outer: Scope, share = LONGEST_HEAD): string {
  const { header } = outer.job.style;
  const { scope } = withLook(header, apart(outer, outer.job.sheet.width));
  const wider =
    (header.shape === 'capitals' ? 1.4 : header.shape === 'small-caps' ? 1.1 : 0.9) + 2 * (header.tracking ?? 0);
  const room = (share * scope.width) / scope.face.size / wider;
  const whole = plainText(nodes, 'print');
  if (ems(whole) <= room) return scope.job.remarking(() => scope.inline(nodes));
  const kept = [...whole].slice(0, Math.floor((whole.length * room) / ems(whole)) - 1).join('');
  return string(`${kept.replace(/ \S{0,12}$/, '')}…`);
}

function pageLine(line: Style['header'], edge: 'top' | 'bottom', outer: Scope): string {
  const { metadata } = outer.job.book.document;
  const { title = '' } = metadata;
  const slots = ({ inner, center, outer }: typeof line.recto) =>
    array([inner, center, outer].map((slot) => (slot ? literal(slot.split(/[{}]/)) : 'none')));
  const authors = authorsOf(metadata).join(', ');
  // The gap to the text is measured from the baseline.
  const edges = edge === 'bottom' ? 'bottom-edge:"baseline"' : 'top-edge:0pt';
  return dictionary({
    look: `body=>${withLook(inLine(line), apart(outer)).set(`text(${edges},body)`)}`,
    edge,
    rule: line.rule ? `(${edge}:rules.light)` : 'none',
    recto: slots(line.recto),
    verso: slots(line.verso),
    opening: slots(line.opening),
    title: fitted([text(title)], outer),
    author: fitted([text(authors)], outer),
  });
}

/** What the running heads say, as it changes through the book. */
class Heads {
  readonly #scope: Scope;
  chapter = NOTHING;
  section = NOTHING;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  of(node: Heading): string {
    const shown = node.number && this.#scope.job.style.headings[node.kind].number;
    return fitted([...(shown ? [text(`${node.number}\u2002`)] : []), ...node.short], this.#scope);
  }

  open(node: Heading): void {
    this.chapter = this.of(node);
    this.section = this.chapter;
  }
}

function leaf({ kind, title }: NonNullable<Run['leaf']>, scope: Scope): string {
  if (kind === 'half-title') return halfTitle(scope.job.book.document.metadata.title ?? '', scope);
  return kind === 'title' ? sequence([scope.job.mark(title), titlePage(title, scope)]) : (copyrightPage(scope) ?? '');
}

function writeRun(run: Run, heads: Heads, job: Job, isFirst: boolean, isLast: boolean): string {
  const scope = pageScope(job, run.columns);
  const whole = pageScope(job);
  if (run.opening) heads.open(run.opening);
  const { chapter, section } = heads;
  const [sections, bare, renumbered]: [string[], string[], string[]] = [[], [], []];
  const anchor = (labels: string[], wrap = (label: string) => label): Block => {
    const id = ` ${job.name()}`;
    labels.push(wrap(job.label(id)));
    return { type: 'anchor', id };
  };
  const blocks = run.blocks.flatMap((node): Block | Block[] => {
    if (node.type === 'pageSetup' && node.bare) return anchor(bare);
    if (node.type === 'pageSetup') return [node, anchor(renumbered)];
    if (node.type !== 'heading' || node.level > 1 || node.hidden) return node;
    heads.section = heads.of(node);
    if (node.level < 1 || job.book.document.metadata.type === 'article') heads.chapter = heads.section;
    if (node.id === undefined) return [anchor(sections, (label) => `(${label},${heads.section})`), node];
    sections.push(`(${job.label(node.id)},${heads.section})`);
    return node;
  });
  // What ends the book is on its last page, which floats may still be waiting for.
  const tail = isLast && blocks.at(-1)?.type === 'anchor' ? blocks.splice(-1) : [];
  const start = job.spot();
  job.barrier = run.opening || isFirst ? start.label : undefined;
  const firstShown = run.opening ? blocks.findIndex((node) => !isUnseen(node)) : 0;
  const waiting = blocks.splice(0, Math.max(0, firstShown));
  const balances = run.columns > 1 && job.style.page.balance && job.name();
  if (balances) job.checks.push({ kind: 'page-columns', name: balances, count: run.columns });
  const body = sequence([
    run.folio !== undefined && setFolio(run.folio),
    `place(${start.mark})`,
    run.leaf && leaf(run.leaf, whole),
    run.opening && openingHeading(run.opening, whole, run.columns > 1),
    scope.blocks(waiting),
    run.across &&
      call(
        'across',
        { grid: scope.grid },
        pt(whole.width),
        pt(scope.face.baseline),
        { ...whole, floats: undefined }.blocks(run.across),
      ),
    scope.blocks(blocks),
    tail.length > 0 && `{place.flush();place(${scope.blocks(tail)})}`,
    balances && `level-columns(${string(balances)})`,
  ]);
  const settings = dictionary({
    numbering: PATTERNS[run.numbering],
    columns: run.columns,
    plain: !!run.plain,
    opens: !!run.opening || isFirst,
    start: start.label,
    chapter,
    section,
    sections: array(sections),
    bare: array(bare),
    renumbered: array(run.folio === undefined ? renumbered : [...renumbered, start.label]),
  });
  return `run(page-lines,${settings},${body})`;
}

/** The statements that set the whole document. */
export function writePages(job: Job): string {
  const { style } = job;
  const scope = pageScope(job);
  const heads = new Heads(scope);
  const lines = dictionary({
    header: pageLine(style.header, 'bottom', scope),
    footer: pageLine(style.footer, 'top', scope),
  });
  const statements = runsOf(job).flatMap((run, index, runs) => {
    const previous = runs[index - 1];
    const code = writeRun(run, heads, job, !previous, index === runs.length - 1);
    return previous && run.recto && style.page.twoSided ? [`to-recto(${PATTERNS[previous.numbering]})`, code] : code;
  });
  return [`let page-lines=${lines}`, ...statements].join('\n');
}
