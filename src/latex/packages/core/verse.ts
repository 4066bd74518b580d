import type { Block, Inline } from '../../../document/tree.ts';
import { division } from '../../../library/boxes.ts';
import { type Declaration, declare, each, ignored, type Library } from '../../../library/declaration.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';
import { type Content, isBlank, isInline } from '../../../resolve/flow.ts';

/** Poems and epigraphs. */

const INDENT_EMS = 1.5;
const pattern = new Slot(() => '');

/** Indents each line by as many steps as `steps` gives for its number in the stanza. */
function indented(content: readonly Content[], steps: (line: number) => number): Content[] {
  let line = 0;
  let fresh = true;
  return content.flatMap((node): Content[] => {
    if (node.type === 'lineBreak' || node.type === 'parbreak') {
      line = node.type === 'parbreak' ? 0 : line + 1;
      fresh = true;
    } else if (fresh && isInline(node) && !isBlank(node)) {
      fresh = false;
      const space: Inline = { type: 'space', width: { value: INDENT_EMS * steps(line), unit: 'em' } };
      if (steps(line) > 0) return [space, node.type === 'text' ? { ...node, value: node.value.trimStart() } : node];
    }
    return [node];
  });
}

const patterned = (repeats: boolean): Declaration =>
  declare({
    read: (_, parser) => parser.state.get(pattern),
    build: (call) =>
      indented(call.content('body'), (line) => Number(call.facts[repeats ? line % call.facts.length : line] ?? 0) || 0),
  });

const verse: Library = {
  name: 'verse',
  notes: 'Lines are not numbered.',
  commands: {
    ...each('poemtitle PoemTitle', {
      signature: '*star [] [] {title}',
      build: (call, builder) => ({
        type: 'division',
        role: 'verse',
        children: [
          {
            type: 'paragraph',
            children: [{ type: 'strong', children: builder.inBodyFont(() => call.inline('title')) }],
          },
        ],
      }),
    }),
    indentpattern: {
      signature: '{digits:tokens}',
      read: (call, parser) => parser.state.set(pattern, call.text('digits')),
    },
    ...ignored({
      '{}': 'poemlines verselinenumfont linenumberfrequency linenumberfont',
      '{} {}': 'setverselinenums',
      '': 'verselinenumbersleft verselinenumbersright poemtitlefont poemtoc PlainPoemTitle NumberPoemTitle',
    }),
  },
  environments: {
    verse: {
      ...division({ role: 'verse' }, '[]'),
      read: (_, parser) =>
        parser.execute(String.raw`\ifdefined\finl@linebreak\else\let\finl@linebreak\\\fi\let\\\finl@verseline`),
    },
    altverse: { build: (call) => indented(call.content('body'), (line) => line % 2) },
    patverse: patterned(false),
    'patverse*': patterned(true),
  },
  definitions: {
    vin: String.raw`\hspace{${INDENT_EMS}em}`,
    'vinphantom m': String.raw`\phantom{#1}`,
    'flagverse m': String.raw`#1\enspace`,
    'verselinebreak o': String.raw`\newline\vin\vin\ignorespaces`,
    'finl@stanza m': String.raw`\par`,
    'finl@runover m': String.raw`\verselinebreak`,
    // The package gives `\\!` for the end of a stanza, and `\\>` for a line that runs over.
    'finl@verseline s': String.raw`\@ifnextchar!\finl@stanza{\@ifnextchar>\finl@runover\finl@linebreak}`,
  },
  load(parser) {
    defineRegisters(
      parser,
      'length',
      'versewidth vgap vindent stanzaskip vleftskip vrightskip vleftmargin beforepoemtitleskip afterpoemtitleskip',
    );
    parser.counters.define('poemline');
  },
};

/** A quotation at the head of a chapter, with its source. */
export const epigraphCommand = (signature: string): Declaration => ({
  signature,
  build(call) {
    const source = call.blocks('source');
    const credit: Block[] = source.length > 0 ? [{ type: 'division', role: 'attribution', children: source }] : [];
    return { type: 'division', role: 'epigraph', children: [...call.blocks('text'), ...credit] };
  },
});

const epigraph: Library = {
  name: 'epigraph',
  commands: {
    ...each('epigraph qitem', epigraphCommand('{text} {source}')),
    ...ignored({
      '{}': 'dropchapter epigraphfontsize epigraphposition epigraphtextposition epigraphsourceposition',
      '': 'undodrop epigraphsize epigraphflush textflush sourceflush epigraphnoindent',
    }),
  },
  definitions: { 'epigraphhead om': '#2', epigraphs: '', endepigraphs: '' },
  load: (parser) =>
    defineRegisters(parser, 'length', 'epigraphwidth epigraphrule beforeepigraphskip afterepigraphskip'),
};

const attribution: Declaration = {
  signature: '{name}',
  build: (call) => ({ type: 'division', role: 'attribution', children: call.blocks('name') }),
};

const quotchap: Library = {
  name: 'quotchap',
  notes: 'A saved quotation is set where it stands, before its chapter.',
  commands: { qauthor: attribution },
  environments: { savequote: division({ role: 'epigraph' }, '[]') },
};

export const versePackages: readonly Library[] = [
  verse,
  epigraph,
  quotchap,
  {
    name: 'quoting',
    environments: { quoting: division({ role: 'quote' }, '[]') },
    commands: ignored({ '{}': 'quotingsetup' }),
  },
  { name: 'attrib', commands: { attrib: attribution } },
];
