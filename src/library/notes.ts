import type { Inline, Node, Note } from '../document/tree.ts';
import { childrenOf, text, walk } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, stringify } from '../parse/token.ts';
import { NUMERALS } from './counters.ts';
import { type Declaration, declare, type Library } from './declaration.ts';

/** Marks that wait for their `\footnotetext`, by chapter and number. */
const waiting = new Slot(() => new Map<string, Note>());
/** The manuscript numbers its notes page by page, which cannot be known yet. */
export const notesByPage = new Slot(() => false);
/** After this many symbols, notes that are marked page by page start again. */
const SYMBOLS_IN_TURN = 5;
const thanksGiven = new Slot(() => ({ count: 0 }));
/** In the title block, `\footnotemark[1]` repeats the symbol of the first `\thanks`. */
export const inTitle = new Slot(() => false);

const raised = (mark = ''): Inline => ({ type: 'span', script: 'super', children: [text(mark)] });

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
    footnotemark: declare({
      signature: '[value:tokens]',
      read(call, parser) {
        number(call, parser, true);
        return { chapter: parser.counters.value('chapter'), value: call.has('value') ? call.integer('value') : 0 };
      },
      build(call, { state }) {
        const { chapter, value } = call.facts;
        if (state.get(inTitle) && value > 0 && value <= state.get(thanksGiven).count)
          return raised(NUMERALS.fnsymbol?.(value));
        const mark = call.text('number');
        const key = `${chapter} ${mark}`;
        if (state.get(waiting).has(key)) return raised(mark);
        const note: Note = { type: 'note', placement: 'foot', number: mark, children: [] };
        state.get(waiting).set(key, note);
        return note;
      },
    }),
    footnotetext: declare({
      signature: '[value:tokens] {text}',
      read(call, parser) {
        number(call, parser, false);
        return { chapter: parser.counters.value('chapter') };
      },
      build(call, builder) {
        const mark = call.text('number');
        const children = builder.inBodyFont(() => call.blocks('text'));
        const key = `${call.facts.chapter} ${mark}`;
        const note = builder.state.get(waiting).get(key);
        if (!note) return { type: 'note', placement: 'foot', number: mark, children };
        builder.state.get(waiting).delete(key);
        note.children = children;
        return undefined;
      },
    }),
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
  /** A mark that never got a text only repeats the number of another note. */
  finish(document, { state }) {
    const unanswered = new Set<Node>(state.get(waiting).values());
    if (unanswered.size === 0) return;
    const settled = (node: Node) => (node.type === 'note' && unanswered.has(node) ? raised(node.number) : node);
    walk(document, (node) => {
      const children = childrenOf(node);
      if (children.some((child) => unanswered.has(child))) Object.assign(node, { children: children.map(settled) });
    });
  },
};
