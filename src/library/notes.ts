import type { Note } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, stringify } from '../parse/token.ts';
import { NUMERALS } from './counters.ts';
import { type Declaration, declare, type Library } from './declaration.ts';

/** Marks that wait for their `\footnotetext`, by number. */
const waiting = new Slot(() => new Map<string, Note>());
/** The manuscript numbers its notes page by page, which cannot be known yet. */
export const notesByPage = new Slot(() => false);
/** After this many symbols, notes that are marked page by page start again. */
const SYMBOLS_IN_TURN = 5;
const thanksGiven = new Slot(() => ({ count: 0 }));

/** Attaches the note's number: the one in brackets, or the counter's. */
function number(call: RawCall, parser: Parser, advance: boolean): void {
  const { counters } = parser;
  const own = call.tokens('value').length > 0;
  if (advance && !own) {
    const bySymbols = parser.state.get(notesByPage) && !/\d/.test(stringify(counters.shown('footnote', call.token)));
    if (bySymbols && counters.value('footnote') >= SYMBOLS_IN_TURN) counters.set('footnote', 0);
    counters.step('footnote');
  }
  const value = counters.value('footnote');
  if (own) counters.set('footnote', call.integer('value'));
  call.attach('number', counters.shown('footnote', call.token));
  counters.set('footnote', value);
}

/** A numbered note. A label inside it names the note; one after it does not. */
export function noteCommand(placement: Note['placement'], signature = '[value:tokens] {text}'): Declaration {
  return declare({
    signature,
    read(call, parser) {
      number(call, parser, true);
      const serial = parser.counters.nextSerial();
      const aim = parser.tokenize('{#1}{#2}', String(serial), call.tokens('number'));
      call.attach('text', [makeToken('command', 'aim at note', call.token), ...aim, ...call.tokens('text')]);
      return { serial };
    },
    build: (call, builder) => ({
      type: 'note',
      placement,
      number: call.text('number'),
      serial: call.facts.serial,
      children: builder.inBodyFont(() => call.blocks('text')),
    }),
  });
}

export const marginNote = (signature: string): Declaration => ({
  signature,
  build: (call, builder) => ({
    type: 'note',
    placement: 'margin',
    children: builder.inBodyFont(() => call.blocks('text')),
  }),
});

export const notes: Library = {
  name: 'notes',
  commands: {
    footnote: noteCommand('foot'),
    marginpar: marginNote('[] {text}'),
    'aim at note': {
      signature: '{serial:tokens} {number:tokens}',
      read(call, parser) {
        parser.counters.aim('footnote', call.tokens('number'), call.integer('serial'));
      },
    },
    footnotemark: {
      signature: '[value:tokens]',
      read: (call, parser) => number(call, parser, true),
      build(call, builder) {
        const mark = call.text('number');
        if (builder.state.get(waiting).has(mark)) return { type: 'span', script: 'super', children: [text(mark)] };
        const note: Note = { type: 'note', placement: 'foot', number: mark, children: [] };
        builder.state.get(waiting).set(mark, note);
        return note;
      },
    },
    footnotetext: {
      signature: '[value:tokens] {text}',
      read: (call, parser) => number(call, parser, false),
      build(call, builder) {
        const mark = call.text('number');
        const children = builder.inBodyFont(() => call.blocks('text'));
        const note = builder.state.get(waiting).get(mark);
        if (!note) return { type: 'note', placement: 'foot', number: mark, children };
        builder.state.get(waiting).delete(mark);
        note.children = children;
        return undefined;
      },
    },
    thanks: {
      signature: '{text}',
      build(call, builder) {
        const number = NUMERALS.fnsymbol?.(++builder.state.get(thanksGiven).count);
        return { type: 'note', placement: 'foot', number, children: builder.inBodyFont(() => call.blocks('text')) };
      },
    },
  },
  load(parser) {
    for (const name of ['footnote', 'mpfootnote']) parser.counters.define(name);
  },
};
