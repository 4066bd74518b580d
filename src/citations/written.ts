import type { Inline, ListItem } from '../document/tree.ts';
import { findAll, plainText, quotable, text } from '../document/walk.ts';
import { type Declaration, declare } from '../library/declaration.ts';
import { buildList, openList } from '../library/lists.ts';
import { documentType } from '../library/preamble.ts';
import { unnumberedHeading } from '../library/sections.ts';
import { readRequired } from '../parse/arguments.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { splitAt, stringify, type Token, unbrace } from '../parse/token.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { CITATION_PREFIX } from '../resolve/labels.ts';
import { entryAnchor } from './bibliography.ts';
import { apparatus, type Source } from './model.ts';
import { currentStyle, reading } from './reading.ts';

/** A bibliography that is written out, by hand or by BibTeX. */

/** Attaches the usual title, and says whether the contents list it. */
export function attachTitle(call: RawCall, parser: Parser): boolean {
  call.attach('title', parser.state.get(documentType) === 'article' ? '\\refname' : '\\bibname');
  return !parser.isTex;
}

/** An author who blanks the name has set a heading of their own. */
export function headingOf(call: Call, builder: Builder, listed: boolean, kind?: 'section' | 'subsection') {
  const title = call.inline('title');
  return plainText(title) ? unnumberedHeading(builder, title, listed, kind) : undefined;
}

/** The sources of the list being built, by the labels of their anchors. */
const inList = new Slot(() => new Map<string | undefined, Source>());

/** `\citeauthoryear{all}{short}{year}`, or the same without `all`, as `short(year)all`. */
function inNatbibForm(label: readonly Token[], parser: Parser): readonly Token[] {
  const at = label.findIndex(({ kind, text: name }) => kind === 'command' && name === 'citeauthoryear');
  if (at < 0) {
    // apalike's form is `Jones et al., 1990`.
    const [author = [], year, more] = splitAt(label, ',');
    return year && !more && /^ ?\d{4}[a-z]?$/.test(stringify(year)) && parser.state.get(reading).adjust
      ? parser.tokenize('#1(#2)', author, year)
      : label;
  }
  const parts = parser.input.within(label.slice(at + 1), () => [0, 1, 2].map(() => readRequired(parser)));
  const [year = [], short = [], all = []] = parts.filter((part) => part !== undefined).reverse();
  return parser.tokenize('#1(#2)#3', short, year, all);
}

export const bibitem: Declaration = declare({
  signature: '[label:tokens] {key:name}',
  read(call, parser) {
    const label = parser.expandAll(inNatbibForm(call.tokens('label'), parser));
    const style = currentStyle(parser);
    // natbib's form is `Jones et al.(1990)Jones, Baker, and Williams`.
    const [author = [], rest] = splitAt(label, '(', 2);
    const [year = [], allAuthors] = splitAt(rest ?? [], ')', 2);
    const dated = allAuthors !== undefined && parser.state.get(reading).adjust !== undefined;
    if (dated) {
      call.attach('author', unbrace(author));
      call.attach('year', year);
      call.attach('allAuthors', allAuthors);
    }
    if (call.has('label') && !dated) call.attach('shown', label);
    else {
      parser.counters.refStep('enumiv', call.token, 'item');
      call.attach('shown', [{ ...call.token, kind: 'text', text: String(parser.counters.value('enumiv')) }]);
    }
    call.attach(
      'mark',
      dated && style.labels === 'author-year' ? [] : parser.tokenize(String.raw`\@biblabel{#1}`, call.tokens('shown')),
    );
    return { dated };
  },
  build(call, builder) {
    const { written, citations } = builder.state.get(apparatus);
    const key = call.text('key');
    const same = written.get(key) ?? [];
    const target = `${CITATION_PREFIX}${key}${same.length > 0 ? ` again ${same.length}` : ''}`;
    const part = (name: string): Inline[] | undefined => {
      const words = quotable(call.inline(name));
      return words.length > 0 ? words : undefined;
    };
    const source: Source = { target, rank: written.size, label: part('shown') ?? [text(key)], citedAt: [] };
    if (call.facts.dated)
      Object.assign(source, { author: part('author'), allAuthors: part('allAuthors'), year: part('year') });
    same.push({ source, after: citations.length });
    written.set(key, same);
    builder.state.get(inList).set(target, source);
    const item: ListItem = { type: 'listItem', children: [{ type: 'itemLabel', children: call.inline('mark') }] };
    return [{ type: 'itemStart', item }, entryAnchor(target)];
  },
});

export const writtenBibliography = (signature: string): Declaration =>
  declare({
    signature,
    read(call, parser) {
      parser.counters.set('enumiv', 0);
      parser.execute(String.raw`\def\theenumiv{\arabic{enumiv}}\def\p@enumiv{}`);
      parser.state.set(openList, {});
      return { listed: attachTitle(call, parser) };
    },
    build(call, builder) {
      const heading = headingOf(call, builder, call.facts.listed);
      const sources = new Map<string | undefined, Source>();
      const content = buildList(
        'bibliography',
        builder.within(inList, sources, () => call.content('body')),
      );
      for (const item of content.flatMap((node) => (node.type === 'list' ? node.children : []))) {
        for (const { label } of findAll(item, 'anchor')) {
          const source = sources.get(label);
          if (source) source.item = item;
        }
      }
      return heading ? [heading, ...content] : content;
    },
  });
