import type { Block, Equation, Figure, Heading, Paragraph } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { holdsOnlyPictures, isBlank, isMark, isUnseen, paragraph, unsectioned } from './blocks.ts';
import { array, call, pt, sequence } from './code.ts';
import { division, isTransparent } from './divisions.ts';
import { isEndless } from './endless.ts';
import { widthAtMost } from './estimates.ts';
import { caption, figureBody } from './figures.ts';
import { heading, headingStyle, runInHeading } from './headings.ts';
import { words } from './pieces.ts';
import { type Lead, lengthIn, points, rounded, type Scope } from './scope.ts';

/** A paragraph of at most this many characters stays on the page of the display that it leads to. */
const SHORT_LEAD_IN = 160;
/** At most this many paragraphs run beside a figure or an initial. */
const PARAGRAPHS_BESIDE = 8;
/** The share of the line that a figure with text beside it takes: by default, and at most. The gap is in ems. */
const WRAPPED = { usual: 0.4, most: 0.7, gap: 1.2 };
const OPENERS = new Set(['heading', 'thematicBreak', 'titleBlock', 'caption']);

const initialOf = (node: Block) => {
  const first = node.type === 'paragraph' ? node.children.find((child) => !isBlank(child)) : undefined;
  return first?.type === 'dropCap' ? first : undefined;
};

/** What is as wide as the line has no room beside something else, and what is endless would take too long to measure. */
const runsBeside = (node: Paragraph) => !initialOf(node) && !holdsOnlyPictures(node) && !isEndless(node.children);

/** Sets blocks one after another, with all that depends on their neighbours. */
export class Flow {
  readonly #nodes: readonly Block[];
  readonly #scope: Scope;
  readonly #write: (node: Block, scope: Scope) => string;
  #at = 0;
  #previous: Block | undefined;

  constructor(nodes: readonly Block[], scope: Scope, write: (node: Block, scope: Scope) => string) {
    this.#nodes = unsectioned(nodes);
    this.#scope = scope;
    this.#write = write;
  }

  code(lead?: Lead): string {
    const parts = lead ? [this.#led(lead)] : [];
    while (this.#at < this.#nodes.length) parts.push(this.#next());
    return sequence(parts);
  }

  /** The next block that shows. */
  #peek(): Block | undefined {
    let at = this.#at;
    for (let node = this.#nodes[at]; node && isUnseen(node); node = this.#nodes[at]) at++;
    return this.#nodes[at];
  }

  /** Moves past the next block that shows, and gives the code of the marks before it. */
  #take(): string {
    const marks: string[] = [];
    for (let node = this.#nodes[this.#at++]; node; node = this.#nodes[this.#at++]) {
      if (!isUnseen(node)) break;
      marks.push(this.#unseen(node));
    }
    return sequence(marks);
  }

  #unseen(node: Block): string {
    if (node.type !== 'paragraph') return this.#write(node, this.#scope);
    return sequence([this.#scope.job.mark(node), this.#scope.inline(node.children.filter(isMark))]);
  }

  #isSound(node: Block | undefined): node is Paragraph {
    return node?.type === 'paragraph' && !this.#scope.job.damaged.has(node);
  }

  #indents(node: Paragraph): boolean {
    const previous = this.#previous;
    const follows = previous ? !OPENERS.has(previous.type) : !!this.#scope.continues;
    return this.#scope.paragraphs.indented && !node.flush && follows;
  }

  #led(lead: Lead): string {
    const first = this.#peek();
    if (first?.type === 'division' && isTransparent(first) && !first.align) {
      this.#previous = first;
      return sequence([this.#take(), division(first, this.#scope, lead)]);
    }
    if (!this.#isSound(first)) return (first && lead.alone) || `block(sticky:${!!first},par(${lead.code}))`;
    return this.#paragraph(first, sequence([lead.code, this.#take()]));
  }

  #paragraph(node: Paragraph, lead?: string): string {
    const code = paragraph(node, this.#scope, !lead && this.#indents(node), lead);
    this.#previous = node;
    const next = this.#peek()?.type;
    const leadsIn = (next === 'equation' || next === 'codeBlock') && plainText(node.children).length <= SHORT_LEAD_IN;
    return leadsIn && !this.#scope.shrinks ? `block(width:100%,sticky:true,${code})` : code;
  }

  /** Whether it is a display that clearly fits a line of this width. */
  #fits(node: Block | undefined, width: number): node is Equation {
    const { grid, face, job } = this.#scope;
    if (node?.type !== 'equation' || grid || job.damaged.has(node)) return false;
    return node.children.every((row) => row.type === 'equationRow' && widthAtMost(row) * face.size <= width);
  }

  /** The paragraphs from here on, word by word, with those displays among them that fit in `room`. */
  #beside(first: Paragraph[], room = 0): string {
    const write = (node: Paragraph, marks = '') => {
      const shown = words(node.children).map((word) => this.#scope.inline(word));
      const indents = this.#indents(node);
      this.#previous = node;
      return `(${indents},${array([sequence([marks, this.#scope.job.mark(node)]), ...shown].map((word) => `[#${word}]`))})`;
    };
    const paragraphs = first.map((node) => write(node));
    while (paragraphs.length < PARAGRAPHS_BESIDE) {
      const node = this.#peek();
      if (this.#isSound(node) && runsBeside(node)) paragraphs.push(write(node, this.#take()));
      else if (this.#fits(node, room)) {
        paragraphs.push(`(none,(${sequence([this.#take(), this.#write(node, this.#scope)])},))`);
        this.#previous = node;
      } else break;
    }
    return array(paragraphs);
  }

  /** Takes the fixed room that comes next, as an argument for text that runs beside something. */
  #roomAfter(): string {
    const node = this.#nodes[this.#at];
    const room = node?.type === 'verticalSpace' && node.height ? lengthIn(node.height, this.#scope) : 0;
    if (room <= 0 || room > this.#scope.job.sheet.height / 2) return '';
    this.#at++;
    return `,then:${pt(rounded(room, this.#scope))}`;
  }

  #wrapped(node: Figure, { side, width }: NonNullable<Figure['wrap']>): string {
    const scope = this.#scope;
    const asked = (width && lengthIn(width, scope)) || WRAPPED.usual * scope.width;
    const own = Math.max(scope.face.size, Math.min(asked, WRAPPED.most * scope.width));
    const body = `block(width:${pt(own)},inset:(top:0.25em),${figureBody(node, own, scope)})`;
    return `beside(${body},${side},${pt(scope.width)},${WRAPPED.gap}em,${this.#beside([], scope.width - own - WRAPPED.gap * scope.face.size)}${this.#roomAfter()})`;
  }

  #heading(node: Heading): string {
    const scope = this.#scope;
    const style = headingStyle(node, scope.job);
    const follows = this.#previous?.type === 'heading';
    this.#previous = node;
    if (style.display !== 'run-in') return heading(node, scope, follows);
    const above = follows
      ? 0
      : Math.max(scope.paragraphs.gap, rounded(points(style.before, scope) - scope.face.baseline, scope));
    const alone = this.#peek()?.type !== 'paragraph';
    return call(
      'block',
      { width: '100%', above: pt(above), sticky: alone },
      this.#led({ code: runInHeading(node, scope) }),
    );
  }

  #next(): string {
    const node = this.#nodes[this.#at++];
    const scope = this.#scope;
    if (!node) return '';
    if (isUnseen(node)) return this.#unseen(node);
    if (scope.job.damaged.has(node)) return this.#write(node, scope);
    const initial = initialOf(node);
    if (node.type === 'paragraph' && initial && !isEndless(node.children)) {
      const rest = { ...node, flush: true, children: node.children.filter((child) => child !== initial) };
      const side = scope.job.book.document.metadata.direction === 'rtl' ? 'right' : 'left';
      const lines = Math.max(1, Math.min(12, Math.round(initial.lines)));
      return `drop-cap(${lines},${side},${pt(scope.width)},${scope.inline(initial.children)},${this.#beside([rest])}${this.#roomAfter()})`;
    }
    if (node.type === 'paragraph') return this.#paragraph(node);
    if (node.type === 'heading') return this.#heading(node);
    if (node.type === 'figure' && node.wrap && this.#isSound(this.#peek())) return this.#wrapped(node, node.wrap);
    const previous = this.#previous;
    if (node.type !== 'figure' && node.type !== 'verticalSpace') this.#previous = node;
    if (node.type === 'caption') return caption(node, scope, !previous || this.#peek()?.type === 'table');
    const continues = node.type === 'division' && isTransparent(node) && !!previous && !OPENERS.has(previous.type);
    return this.#write(node, continues === !!scope.continues ? scope : { ...scope, continues });
  }
}
