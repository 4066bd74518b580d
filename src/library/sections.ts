import type { Block, Heading, HeadingKind, Inline, Matter } from '../document/tree.ts';
import { plainText, quotable, walk } from '../document/walk.ts';
import { addHook } from '../parse/environments.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { type Builder, currentFont } from '../resolve/builder.ts';
import { flatten, isInvisible, trimmed } from '../resolve/flow.ts';
import { type Declaration, declare, fromTable, type Library } from './declaration.ts';
import { documentType } from './preamble.ts';

export const LEVELS: Readonly<Record<HeadingKind, number>> = {
  part: -1,
  chapter: 0,
  section: 1,
  subsection: 2,
  subsubsection: 3,
  paragraph: 4,
  subparagraph: 5,
};
export const KINDS = Object.keys(LEVELS) as HeadingKind[];

/** Kept by the parser, for numbering, and by the builder, for the nodes. */
export const matter = new Slot<Matter>(() => 'main');

const topKind = (builder: Builder): HeadingKind => (builder.metadata.type === 'article' ? 'section' : 'chapter');

/** The heading of the contents, the index or the like. */
export function unnumberedHeading(
  builder: Builder,
  children: Inline[],
  listed = false,
  kind = topKind(builder),
): Heading {
  const short = trimmed(quotable(children));
  return { type: 'heading', kind, level: LEVELS[kind], short, listed, matter: builder.state.get(matter), children };
}

function isNumbered(parser: Parser, kind: HeadingKind): boolean {
  const outside = kind === 'chapter' && ['front', 'back'].includes(parser.state.get(matter));
  return !outside && LEVELS[kind] <= parser.counters.value('secnumdepth');
}

export function headingCommand(kind: HeadingKind): Declaration {
  return declare({
    signature: '*star [short] {title}',
    read(call, parser) {
      // What a class keeps to be set under the next such heading.
      const waiting = parser.meanings.get(`finl@after${kind}`);
      if (waiting?.kind === 'macro') {
        parser.meanings.set(`finl@after${kind}`, undefined, true);
        parser.input.push(waiting.body);
      }
      if (call.has('star') || !isNumbered(parser, kind)) return { serial: undefined };
      const { serial } = parser.counters.refStep(kind, call.token);
      call.attach('number', parser.counters.shown(kind, call.token));
      const named = kind === 'chapter' && parser.state.get(matter) === 'appendix' ? 'appendix' : kind;
      if (LEVELS[kind] <= 0) call.attach('name', `\\${named}name`);
      return { serial };
    },
    build: (call, builder) =>
      builder.inBodyFont((): Heading => {
        const title = call.content('title');
        const line = title.find((node) => node.type === 'heading');
        const heading = unnumberedHeading(
          builder,
          trimmed(flatten(title)),
          !call.has('star') || line !== undefined,
          kind,
        );
        if (line) heading.short = line.short;
        const { language } = builder.state.get(currentFont);
        if (language) heading.children = [{ type: 'span', language, children: heading.children }];
        if (call.has('short')) heading.short = trimmed(quotable(call.inline('short')));
        const number = call.text('number') || undefined;
        return { ...heading, number, name: (number && call.text('name')) || undefined, serial: call.facts.serial };
      }),
  });
}

const beginsMatter = (next: Matter): Declaration => ({
  signature: '*star',
  read(_, parser) {
    parser.state.set(matter, next, true);
    if (next !== 'appendix') return;
    const top = parser.state.get(documentType) === 'article' ? 'section' : 'chapter';
    for (const kind of KINDS.slice(KINDS.indexOf(top))) parser.counters.set(kind, 0);
    parser.counters.format(top, undefined, 'Alph');
  },
  build(_, builder) {
    builder.state.set(matter, next, true);
    return {
      type: 'pageSetup',
      matter: next,
      numbering: next === 'front' ? 'roman' : next === 'main' ? 'arabic' : undefined,
    };
  },
});

/** Puts the headings of these generated parts in the contents: `bibliography`, `index`, or a kind of caption. */
export function listedHeadings(parser: Parser, kinds: readonly string[]): void {
  addHook(parser, 'begin', 'document', parser.tokenize(String.raw`\finl@listedparts{#1}`, kinds.join(',')));
}

/** As in LaTeX, the depth that counts is the one that holds where the contents stand. */
const contentsDepth = new Slot<number | undefined>(() => undefined);
const listedParts = new Slot(() => new Set<string>());
const partOf = (block: Block | undefined) =>
  block?.type === 'contents' ? block.of : block?.type === 'list' ? block.kind : block?.type;

export const contentsCommand = (of: string, name: string): Declaration =>
  declare({
    signature: '*star',
    read(call, parser) {
      call.attach('name', `\\${name}`);
      return { depth: parser.counters.value('tocdepth') };
    },
    build(call, builder) {
      if (of === 'headings') builder.state.set(contentsDepth, call.facts.depth, true);
      const title = call.inline('name');
      // An author who blanks the name has set a heading of their own.
      const heading = plainText(title) ? [unnumberedHeading(builder, title)] : [];
      return [...heading, { type: 'contents', of, children: [] }];
    },
  });

/** `\addcontentsline` beside an unnumbered heading lists that heading. Elsewhere it stays as a hidden one. */
function mergeContentsLines(blocks: Block[]): Block[] {
  const merged = new Set<Block>();
  const skipped = (block: Block) =>
    isInvisible(block) || ['pageSetup', 'pageBreak', 'verticalSpace'].includes(block.type);
  if (!blocks.some((block) => block.type === 'heading' && block.hidden)) return blocks;
  for (const [index, line] of blocks.entries()) {
    if (line.type !== 'heading' || !line.hidden) continue;
    const neighbour = (step: number) => {
      let at = index + step;
      for (let block = blocks[at]; block && skipped(block); block = blocks[at]) at += step;
      return blocks[at];
    };
    const fits = (block: Block | undefined): block is Heading =>
      block?.type === 'heading' && !block.hidden && !block.number;
    const same = (block: Block | undefined) => fits(block) && plainText(block.short) === plainText(line.short);
    const heading =
      [neighbour(-1), neighbour(1)].find(same) ??
      [neighbour(-1), neighbour(1)].find((block) => fits(block) && !block.listed);
    if (!fits(heading)) continue;
    heading.listed = true;
    heading.short = line.short;
    merged.add(line);
  }
  return blocks.filter((block) => !merged.has(block));
}

const WORDS = {
  partname: 'part',
  chaptername: 'chapter',
  appendixname: 'appendix',
  contentsname: 'contents',
  abstractname: 'abstract',
  listfigurename: 'listOfFigures',
  listtablename: 'listOfTables',
  figurename: 'figure',
  tablename: 'table',
  indexname: 'index',
  bibname: 'bibliography',
  refname: 'references',
  proofname: 'proof',
  pagename: 'page',
  seename: 'see',
  alsoname: 'also',
};

export const sections: Library = {
  name: 'sections',
  commands: {
    ...Object.fromEntries(KINDS.map((kind) => [kind, headingCommand(kind)])),
    ...fromTable(
      { frontmatter: 'front', mainmatter: 'main', appendix: 'appendix', backmatter: 'back' } as const,
      beginsMatter,
    ),
    ...fromTable(WORDS, (word) => ({ build: (_, builder) => builder.word(word) })),
    tableofcontents: contentsCommand('headings', 'contentsname'),
    listoffigures: contentsCommand('figure', 'listfigurename'),
    listoftables: contentsCommand('table', 'listtablename'),
    addcontentsline: {
      signature: '{list:name} {kind:name} {title}',
      build(call, builder) {
        const kind = KINDS.find((known) => known === call.text('kind'));
        if (call.text('list') !== 'toc' || !kind) return undefined;
        return { ...unnumberedHeading(builder, trimmed(quotable(call.inline('title'))), true, kind), hidden: true };
      },
    },
    'finl@listedparts': {
      signature: '{kinds:name}',
      build(call, { state }) {
        for (const kind of call.text('kinds').split(',')) state.get(listedParts).add(kind);
        return undefined;
      },
    },
    numberline: { signature: '{number}', build: (call) => `${call.text('number')} ` },
  },
  load({ counters }) {
    for (const [index, kind] of KINDS.entries()) {
      const parent = index > 2 ? KINDS[index - 1] : undefined;
      counters.define(kind, parent);
      counters.format(kind, parent, kind === 'part' ? 'Roman' : 'arabic');
    }
    for (const name of ['secnumdepth', 'tocdepth', 'page']) counters.define(name);
    counters.set('page', 1);
    counters.set('secnumdepth', 3);
    counters.set('tocdepth', 3);
  },
  finish(document, { state }) {
    document.metadata.contentsDepth = state.get(contentsDepth) ?? document.metadata.contentsDepth;
    for (const [index, block] of document.children.entries()) {
      if (block.type === 'heading' && state.get(listedParts).has(partOf(document.children[index + 1]) ?? '-'))
        block.listed = true;
    }
    walk(document, (node) => {
      if (node.type === 'document' || node.type === 'division') node.children = mergeContentsLines(node.children);
      return node.type === 'document' || node.type === 'division';
    });
  },
};
