import { type Declaration, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { displayEnvironment } from '../../../library/equations.ts';
import { beginRow, openDisplay, uncount } from '../../../library/math/numbering.ts';
import type { Parser } from '../../../parse/parser.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';

/** `IEEEeqnarray`, whose rows choose between a number, a number with a letter, and none. */

const { raw } = String;

const lettering = new Slot(() => ({
  /** Whether the rows from here on have letters, and whether this one has. */
  always: false,
  row: false,
  /** This row has asked for a new number. Otherwise its letter goes with the last one. */
  fresh: false,
  last: { equation: 0, letter: 0 },
}));

function count(parser: Parser, at: Token): void {
  const row = parser.state.get(openDisplay)?.row;
  if (row && !row.counted) Object.assign(row, beginRow(parser, { numbered: true }, at));
}

/** At the end of a row, when all that it says of its number is known. */
function giveLetter(parser: Parser, at: Token): void {
  const [display, state] = [parser.state.get(openDisplay), parser.state.get(lettering)];
  if (display?.frame !== parser.tree.top) return;
  if (state.row && display.row.counted) {
    if (!state.fresh && parser.counters.value('equation') > 1) uncount(parser);
    const equation = parser.counters.value('equation');
    const goesOn = !display.row.counted && equation === state.last.equation;
    state.last = { equation, letter: goesOn ? state.last.letter + 1 : 1 };
    const number = parser.counters.shown('equation', at);
    display.row.tag = parser.expandAll(parser.tokenize(raw`#1\@alph{#2}`, number, String(state.last.letter)));
  }
  state.row = state.always;
  state.fresh = false;
}

/** With a star, each of these holds for the later rows too. */
const numbering = (wanted: boolean): Declaration => ({
  signature: '!*star',
  read(call, parser) {
    const display = parser.state.get(openDisplay);
    if (display && call.has('star')) display.numbered = wanted;
    if (wanted) count(parser, call.token);
    else uncount(parser);
    parser.state.get(lettering).fresh = wanted;
  },
});

const subnumbering = (wanted: boolean): Declaration => ({
  signature: '!*star',
  read(call, parser) {
    const [display, state] = [parser.state.get(openDisplay), parser.state.get(lettering)];
    if (wanted) count(parser, call.token);
    state.row = wanted;
    if (!display || !call.has('star')) return;
    state.always = wanted;
    display.numbered ||= wanted;
  },
});

function array(numbered: boolean): Declaration {
  const plain = displayEnvironment('eqnarray', numbered, true, '[] {}');
  return {
    ...plain,
    read(call, parser) {
      Object.assign(parser.state.get(lettering), { always: false, row: false, fresh: false });
      parser.execute(raw`\let\finl@IEEEbreak\\\def\\{\finl@IEEEletter\finl@IEEEbreak}`);
      plain.read?.(call, parser);
    },
    close(call, parser) {
      giveLetter(parser, call.token);
      plain.close?.(call, parser);
    },
  };
}

export const ieeeTranTools: Library = {
  name: 'IEEEtrantools',
  notes: 'Columns are set right, centre and left, as in `eqnarray`.',
  commands: {
    ...fromTable({ IEEEyesnumber: true, IEEEnonumber: false }, numbering),
    ...fromTable({ IEEEyessubnumber: true, IEEEnosubnumber: false }, subnumbering),
    'finl@IEEEletter': { read: (call, parser) => giveLetter(parser, call.token) },
    ...ignored({ '': 'IEEEeqnarraynumspace' }),
  },
  definitions: { 'IEEEeqnarraymulticol mmm': raw`\lefteqn{#3}`, IEEEQEDhere: raw`\qedhere` },
  environments: { IEEEeqnarray: array(true), 'IEEEeqnarray*': array(false) },
};
