import type { IndexMark, IndexTerm, Inline } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { stringify, type Token, trim, unbrace } from '../parse/token.ts';
import type { Call } from '../resolve/call.ts';
import type { Content } from '../resolve/flow.ts';
import type { WordedMark } from '../resolve/index-entries.ts';
import { type Declaration, declare, type Library } from './declaration.ts';
import { readIndexEntry } from './index-syntax.ts';
import { unnumberedHeading } from './sections.ts';

/** What has been said about the indexes so far: their titles by name, and the text to open the next one with. */
const indexes = new Slot(() => ({ titles: new Map<string, Inline[]>(), prologue: [] as Content[] }));

function indexName(call: Call): string | undefined {
  const name = call.text('index');
  return name === '' || name === 'default' || name === 'idx' ? undefined : name;
}

/** How a format such as `textbf` sets the page number. The author's own are looked into. */
function emphasisOf(format: string, parser: Parser): IndexMark['emphasis'] {
  const name = /[a-zA-Z]+/.exec(format)?.[0] ?? '';
  const meaning = parser.meanings.get(name);
  const written = meaning?.kind === 'macro' ? stringify(meaning.body) : `\\${name}`;
  if (/\\(textbf|bf|bfseries|bold\w*)\b/.test(written)) return 'bold';
  return /\\(textit|textsl|emph|em|it|itshape|slshape)\b/.test(written) ? 'italic' : undefined;
}

const argumentOf = (format: Token[]) => unbrace(trim(format.slice(format.findIndex(({ kind }) => kind === 'open'))));

export const indexCommand = (signature: string): Declaration =>
  declare({
    signature,
    read(call, parser) {
      const { levels, format } = readIndexEntry(call.tokens('entry'));
      const keys = levels.map(({ key, shown }, depth) => {
        call.attach(`shown${depth}`, shown.length > 0 ? shown : (key ?? []));
        // A key with markup in it, such as an accent, is sorted by what it prints.
        if (key?.some(({ kind }) => kind === 'command' || kind === 'active')) call.attach(`key${depth}`, key);
        return key ? parser.plainText(key) : '';
      });
      const written = stringify(format);
      const see = /^(?:see(also)?|(?:index)?(also))\s*\{/.exec(written);
      const also = !!(see?.[1] ?? see?.[2]);
      if (see) {
        call.attach('see', argumentOf(format));
        call.attach('word', also ? String.raw`\alsoname` : String.raw`\seename`);
      }
      const range = written.startsWith('(')
        ? ('start' as const)
        : written.startsWith(')')
          ? ('end' as const)
          : undefined;
      return {
        keys,
        range,
        also,
        emphasis: written ? emphasisOf(written, parser) : undefined,
      };
    },
    build: (call, builder) =>
      builder.inBodyFont(() => {
        const { keys, range, also, emphasis } = call.facts;
        const terms = keys
          .map((key, depth): IndexTerm => {
            const shown = call.inline(`shown${depth}`);
            return { sortKey: call.text(`key${depth}`) || key || plainText(shown), shown };
          })
          .filter(({ shown }) => shown.length > 0);
        const mark: WordedMark = { type: 'indexMark', terms };
        if (indexName(call)) mark.index = indexName(call);
        if (call.has('see')) mark.see = { also, shown: call.inline('see') };
        if (call.has('word')) mark.word = call.text('word');
        if (emphasis) mark.emphasis = emphasis;
        if (range) mark.range = range;
        return terms.length > 0 ? mark : undefined;
      }),
  });

export const printIndexCommand = (signature: string): Declaration => ({
  signature,
  read: (call) => call.attach('name', String.raw`\indexname`),
  build(call, builder) {
    const { titles, prologue } = builder.state.get(indexes);
    const name = indexName(call);
    const title = call.has('title') ? call.inline('title') : (titles.get(name ?? '') ?? call.inline('name'));
    const heading = plainText(title) ? [unnumberedHeading(builder, structuredClone(title), true)] : [];
    return [...heading, ...prologue.splice(0), { type: 'index', name, children: [] }];
  },
});

export const indexMarks: Library = {
  name: 'index marks',
  commands: {
    makeindex: {
      signature: '[options:tokens]',
      read(call) {
        const options = call.options('options');
        call.attach('index', options.get('name') ?? [], 'name');
        call.attach('title', options.get('title') ?? []);
      },
      build(call, builder) {
        const title = call.inline('title');
        if (title.length > 0) builder.state.get(indexes).titles.set(indexName(call) ?? '', title);
        return undefined;
      },
    },
    indexprologue: {
      signature: '[] {text}',
      build(call, builder) {
        builder.state.get(indexes).prologue = call.content('text');
        return undefined;
      },
    },
    index: indexCommand('[index:name] {entry:tokens}'),
    printindex: printIndexCommand('[index:name]'),
  },
  environments: {
    /** An index that is typed out, or that makeindex wrote. */
    theindex: {
      read(call, parser) {
        call.attach('name', String.raw`\indexname`);
        parser.execute(String.raw`
          \def\item{\par\noindent}\def\subitem{\item\quad}\def\subsubitem{\item\qquad}\def\indexspace{\par\medskip}
          \def\see#1#2{\emph{\seename} #1}\def\seealso#1#2{\emph{\alsoname} #1}`);
      },
      build: (call, builder) => [unnumberedHeading(builder, call.inline('name'), true), ...call.content('body')],
    },
  },
};
