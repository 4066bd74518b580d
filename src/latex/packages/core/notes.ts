import type { Inline, ListItem } from '../../../document/tree.ts';
import { plainText, text } from '../../../document/walk.ts';
import { declare, each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import { marginNote, noteCommand, notesByPage } from '../../../library/notes.ts';
import { unnumberedHeading } from '../../../library/sections.ts';
import type { Parser } from '../../../parse/parser.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';
import { makeToken } from '../../../parse/token.ts';
import type { Builder } from '../../../resolve/builder.ts';

/** Notes at the foot, in the margin and at the end. */

interface Endnotes {
  /** Those that the next list will print. */
  waiting: ListItem[];
  count: number;
}

const endnotesKept = new Slot<Endnotes>(() => ({ waiting: [], count: 0 }));
const link = (target: string, children: Inline[]): Inline => ({ type: 'reference', form: 'text', target, children });

const endnote = declare({
  signature: '[value:tokens] {text}',
  read(call, parser) {
    const { counters } = parser;
    parser.tree.dropSpace();
    if (!call.has('value')) counters.step('endnote');
    const number = call.has('value') ? call.tokens('value') : counters.shown('endnote', call.token);
    const serial = counters.nextSerial();
    const aim = parser.tokenize('{#1}{#2}', String(serial), number);
    call.attach('number', number);
    call.attach('text', [makeToken('command', 'aim at note', call.token), ...aim, ...call.tokens('text')]);
    return { serial };
  },
  build(call, builder) {
    const kept = builder.state.get(endnotesKept);
    // No label's id has an underscore, so these clash with none.
    const [note, mark] = [`endnote_${++kept.count}`, `endnote_mark_${kept.count}`];
    const number = call.text('number');
    const blocks = builder.inBodyFont(() => call.blocks('text'));
    const label = { type: 'itemLabel' as const, children: [link(mark, [text(number)])] };
    kept.waiting.push({ type: 'listItem', id: note, number, serial: call.facts.serial, children: [label, ...blocks] });
    return [
      { type: 'anchor', id: mark },
      { type: 'span', script: 'super', children: [link(note, [text(number)])] },
    ];
  },
});

function listEndnotes(builder: Builder, title: Inline[]) {
  const children = builder.state.get(endnotesKept).waiting.splice(0);
  if (children.length === 0) return [];
  const heading = plainText(title) ? [unnumberedHeading(builder, title, false, 'section')] : [];
  return [...heading, { type: 'list' as const, kind: 'numbered' as const, children }];
}

const notesWord = (builder: Builder) => (builder.word('notes') === 'notes' ? 'Notes' : builder.word('notes'));

const endnotes: Library = {
  name: 'endnotes',
  notes: 'Notes that no \\theendnotes prints are set at the end of the book.',
  commands: {
    ...each('endnote endnotetext pagenote', endnote),
    ...each('theendnotes printendnotes printpagenotes printnotes', {
      signature: '*star ![]',
      read(call, parser) {
        const blank = parser.meanings.get('enoteheading');
        call.attach('name', blank?.kind === 'macro' && blank.body.length === 0 ? [] : String.raw`\notesname`);
      },
      build: (call, builder) => listEndnotes(builder, call.inline('name')),
    }),
    notesname: { build: (_, builder) => notesWord(builder) },
    ...ignored({
      '': 'enotesize enoteformat enoteheading makepagenote continuousnotenums notepageref',
      '[]': 'endnotemark',
      '{}': 'setenotez addtoendnotes',
    }),
  },
  load: (parser) => parser.counters.define('endnote'),
  finish(document, builder) {
    const left = listEndnotes(builder, [text(notesWord(builder))]);
    for (const block of left) document.children.push(block);
  },
};

const byPage = (parser: Parser) => parser.state.set(notesByPage, true, true);
const PAGES_UNKNOWN = 'Pages are not known while notes are numbered: symbols go round, and numbers run on.';

const sidenotes: Library = {
  name: 'sidenotes',
  commands: { sidenote: noteCommand('margin', '[value:tokens] [] {text}'), marginnote: marginNote('[] {text} ![]') },
  definitions: { sidenotemark: String.raw`\footnotemark`, 'sidenotetext oo': String.raw`\footnotetext` },
};

export const notePackages: readonly Library[] = [
  endnotes,
  ...['enotez', 'pagenote'].map((name) => ({
    name,
    notes: endnotes.notes,
    load: (parser: Parser) => parser.load(endnotes),
  })),
  sidenotes,
  {
    name: 'marginnote',
    commands: {
      marginnote: marginNote('[] {text} ![]'),
      ...ignored({ '': 'marginfont raggedleftmarginnote raggedrightmarginnote' }),
    },
  },
  {
    name: 'footmisc',
    notes: PAGES_UNKNOWN,
    commands: ignored({
      '': 'footnotelayout hangfootparskip hangfootparindent',
      '{}': 'setfnsymbol',
      '*star {} [] {}': 'DefineFNsymbols',
    }),
    definitions: { mpfootnotemark: String.raw`\footnotemark`, multfootsep: ',' },
    load(parser, options) {
      defineRegisters(parser, 'length', 'footnotemargin');
      if (options.includes('perpage')) byPage(parser);
      if (options.includes('symbol') || options.includes('symbol*'))
        parser.counters.format('footnote', undefined, 'fnsymbol');
    },
  },
  ...['perpage', 'zref-perpage'].map(
    (name): Library => ({
      name,
      notes: PAGES_UNKNOWN,
      commands: each('MakePerPage zmakeperpage', {
        signature: '[] {counter:tokens}',
        read: (call, parser) => void (call.text('counter') === 'footnote' && byPage(parser)),
      }),
    }),
  ),
  ...['footnote', 'footnotehyper'].map((name) => ({
    name,
    commands: ignored({ '[] {}': 'makesavenoteenv', '': 'spewnotes' }),
    environments: { savenotes: keepsBody() },
  })),
  { name: 'tablefootnote', definitions: { tablefootnote: String.raw`\footnote` } },
  {
    name: 'todonotes',
    notes: 'A note is set in the margin, or left out under the option disable. There is no list of them.',
    commands: {
      todo: marginNote('[] {text}'),
      ...ignored({ '[]': 'listoftodos', '{}': 'setuptodonotes', '': 'todototoc' }),
    },
    definitions: { 'missingfigure om': String.raw`\fbox{#2}` },
    load(parser, options) {
      if (options.includes('disable'))
        parser.execute(String.raw`\renewcommand\todo[2][]{}\renewcommand\missingfigure[2][]{}`);
    },
  },
];
