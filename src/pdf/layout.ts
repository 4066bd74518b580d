import type { NodeTypstDocument } from '@myriaddreamin/typst-ts-node-compiler';
import type { Book } from '../book/book.ts';
import type { Node } from '../document/tree.ts';
import { layOut } from '../images/typst.ts';
import { Adjustments, probesOf, type Spot } from './adjustments.ts';
import { array, literal } from './code.ts';
import type { Fonts } from './fonts/index.ts';
import { Job } from './job.ts';
import { writePages } from './pages.ts';
import { typstSource } from './source.ts';

/** A book with no columns and no figures that may stand where they are written is laid out once. */
const MOST_LAYOUTS = 6;
/** Typst holds every layout until the last is done, so a long book gets fewer. */
const LONG_BOOK = { pages: 400, layouts: 3 };
const NOUNS = new Map(Object.entries({ table: 'table', equation: 'formula' }));

export interface Layout {
  document: NodeTypstDocument;
  folios: Map<string, string>;
}

/** Lays the book out until nothing is left to adjust. Throws a `TypstError` if Typst cannot. */
export function layOutBook(book: Book, fonts: Fonts, damaged?: ReadonlySet<Node>): Layout {
  const { engine } = fonts;
  const job = new Job(book, damaged);
  const pages = writePages(job);
  const targets = [...new Set(book.document.labels.map(({ target }) => target))];
  const probes = probesOf(job.checks);
  const report = `report(${array(targets.map((id) => job.label(id)))},${literal(probes)})`;
  const source = typstSource(job, fonts, `${pages}\n${report}`);
  const adjustments = new Adjustments(job);
  const pictures = [...book.pictures.values()].map(({ fileName, bytes }) => [fileName, bytes] as const);

  let most = MOST_LAYOUTS;
  for (let count = 1; ; count++) {
    const { document, settled } = layOut(source, [adjustments.file, ...(count === 1 ? pictures : [])], engine);
    const values = <Value>(label: string): Value[] => engine.query(document, { selector: label, field: 'value' });
    const [found] = values<{ folios: (string | null)[]; probes: (Spot | null)[] }>('<finl-report>');
    if (count === 1 && document.numOfPages > LONG_BOOK.pages) most = LONG_BOOK.layouts;
    if (count < most) {
      if (!settled) adjustments.set('plain-wording', true);
      if (job.marginNotes > 0) for (const name of values<string>('<finl-crowded>')) adjustments.set(name, true);
      adjustments.review(paired(probes, found?.probes), count === most - 1);
      if (adjustments.takeChanged()) {
        // What this layout did not use, the next will not either.
        engine.evictCache(1);
        continue;
      }
    }
    reportScaled(values<number | null>('<finl-fit>'), job);
    return { document, folios: paired(targets, found?.folios) };
  }
}

const paired = <Value>(keys: readonly string[], values: readonly (Value | null)[] = []): Map<string, Value> =>
  new Map(keys.flatMap((key, index) => (values[index] ? [[key, values[index]] as const] : [])));

/** Each null follows the index of a node that was made smaller. */
function reportScaled(marks: readonly (number | null)[], job: Job): void {
  let subject: Node | undefined;
  for (const mark of marks) {
    if (mark !== null) subject = job.subjects[mark];
    else if (subject) job.tooWide(subject, NOUNS.get(subject.type) ?? 'figure', 'it is set smaller');
  }
}
