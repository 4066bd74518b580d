import type { IndexMark, IndexTerm } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { splitAt, stringify, trim, unbrace } from '../parse/token.ts';
import { declare, type Library } from './declaration.ts';
import { unnumberedHeading } from './sections.ts';

const DEEPEST_ENTRY = 3;

export const indexMarks: Library = {
  name: 'index',
  commands: {
    makeindex: { signature: '[]' },
    /** makeindex's syntax: `a!b`, `key@shown`, `|see{…}`, `|(`, `|)` and `|textbf`. */
    index: declare({
      signature: '[index:name] {entry:tokens}',
      read(call, parser) {
        const [entry = [], format = []] = splitAt(call.tokens('entry'), '|', 2);
        const keys = splitAt(entry, '!', DEEPEST_ENTRY).map((level, depth) => {
          const [key = [], shown] = splitAt(level, '@', 2);
          call.attach(`shown${depth}`, shown ?? key);
          return shown ? parser.plainText(key) : '';
        });
        const written = stringify(trim(format));
        const see = /^see(also)?\s*\{/.exec(written);
        if (see) call.attach('see', unbrace(trim(format.slice(format.findIndex((token) => token.kind === 'open')))));
        return { keys, format: written, also: see?.[1] !== undefined };
      },
      build: (call, builder) =>
        builder.inBodyFont((): IndexMark => {
          const { keys, format, also } = call.facts;
          const terms = keys.map((key, depth): IndexTerm => {
            const shown = call.inline(`shown${depth}`);
            return { sortKey: key || plainText(shown), shown };
          });
          const mark: IndexMark = { type: 'indexMark', terms };
          if (call.has('index')) mark.index = call.text('index');
          if (call.has('see')) mark.see = { also, shown: call.inline('see') };
          else if (/bf|bold/.test(format)) mark.emphasis = 'bold';
          else if (/it$|emph/.test(format)) mark.emphasis = 'italic';
          if (/^[()]/.test(format)) mark.range = format.startsWith('(') ? 'start' : 'end';
          return mark;
        }),
    }),
    printindex: {
      signature: '[index:name]',
      read: (call) => call.attach('name', String.raw`\indexname`),
      build: (call, builder) => [
        unnumberedHeading(builder, call.inline('name'), true),
        { type: 'index', name: call.text('index') || undefined, children: [] },
      ],
    },
  },
};
