import { declare, each, fromTable, type Library } from '../../../library/declaration.ts';
import { sizeOf } from '../../../parse/budget.ts';
import { addHook } from '../../../parse/environments.ts';
import { Lexer } from '../../../parse/lexer.ts';
import { Slot } from '../../../parse/scope.ts';
import { characters, keyOf, type Token, trim } from '../../../parse/token.ts';

/** Small packages that extend counters, files and the case of letters. */

const aliascnt: Library = {
  name: 'aliascnt',
  commands: {
    newaliascnt: {
      signature: '{alias:tokens} {counter:tokens}',
      read: (call, parser) => parser.counters.alias(call.text('alias'), call.text('counter')),
    },
    aliascntresetthe: {
      signature: '{alias:tokens}',
      read(call, parser) {
        const name = call.text('alias');
        parser.counters.alias(name, parser.counters.nameOf(name));
      },
    },
  },
};

/** The places that print a counter's last value, to be filled in when the document has been read. */
const totals = new Slot<{ counter: string; value: number }[]>(() => []);

const totcount: Library = {
  name: 'totcount',
  notes: 'In a test, \\totvalue is the value so far.',
  commands: {
    total: declare({
      signature: '{counter:tokens}',
      read(call, parser) {
        const total = { counter: call.text('counter'), value: 0 };
        parser.state.get(totals).push(total);
        return total;
      },
      build: ({ facts }) => String(facts.value),
    }),
    'finl@totals': {
      read(_, { counters, state }) {
        for (const total of state.get(totals)) total.value = counters.value(total.counter);
      },
    },
  },
  definitions: {
    'newtotcounter om': String.raw`\newcounter{#2}`,
    'regtotcounter om': '',
    totvalue: String.raw`\value`,
  },
  load: (parser) => addHook(parser, 'end', 'document', parser.tokenize(String.raw`\finl@totals`)),
};

const catchfile: Library = {
  name: 'catchfile',
  commands: each('CatchFileDef CatchFileEdef', {
    signature: '{name:tokens} {file:tokens} {}',
    read(call, parser) {
      const [name] = trim(call.tokens('name'));
      const path = parser.files.find(call.text('file'), call.place, { suffixes: ['', '.tex'] });
      const body = path === undefined ? [] : new Lexer(parser.files.source(path, call.place)).rest(parser.rules);
      parser.budget.spend(sizeOf(body), call.token);
      if (name) parser.meanings.set(keyOf(name), { kind: 'macro', parameters: [], body });
    },
  }),
};

/** With a capital at the start of the text, or of each of its words. */
function capitalised(tokens: readonly Token[], everyWord: boolean): Token[] {
  let atStart = true;
  return tokens.flatMap(characters).map((token) => {
    if (token.kind === 'space') atStart ||= everyWord;
    if (token.kind !== 'text' || !atStart) return token;
    atStart = false;
    return { ...token, text: token.text.toUpperCase() };
  });
}

const capitals = fromTable(
  { makefirstuc: false, xmakefirstuc: false, capitalisewords: true, xcapitalisewords: true, titlecap: true },
  (everyWord) => ({
    signature: '[] {text:tokens}',
    expand: (call, parser) => capitalised(parser.expandAll(call.tokens('text')), everyWord),
  }),
);

export const kernelExtras: readonly Library[] = [
  aliascnt,
  totcount,
  catchfile,
  { name: 'latexml', notes: 'The branch that LaTeX prints is followed.', macros: String.raw`\newif\iflatexml` },
  ...['mfirstuc', 'titlecaps'].map((name) => ({ name, commands: capitals })),
];
