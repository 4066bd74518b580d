import type { Length, PageSetup } from '../document/tree.ts';
import { readArgument } from '../parse/arguments.ts';
import { type Dimension, lengthOf } from '../parse/quantities.ts';
import { defineRegisters } from '../parse/registers.ts';
import { BRACKETED } from '../parse/signature.ts';
import { stringify } from '../parse/token.ts';
import { wrapBlocks } from '../resolve/flow.ts';
import { type Declaration, declare, each, fromTable, type Library } from './declaration.ts';
import { endRow } from './math/numbering.ts';

const LOOKS_LIKE_GAP = /^\[\s*-?[\d.]+\s*[a-z]{2}\s*\]/;
const NUMBERINGS: readonly PageSetup['numbering'][] = ['arabic', 'roman', 'Roman', 'alph', 'Alph'];

export const texLength = (length: Length | undefined): string =>
  length?.unit === '%' ? `${length.value * 0.345}em` : `${length?.value ?? 0}${length?.unit ?? 'pt'}`;

const stretches = (written: string) => /\\(fill|stretch)\b|\dfil/.test(written);

/** `\\`. A bracket after a space is text, unless it plainly holds a length. */
const lineBreak = declare({
  signature: '!*star',
  read(call, parser) {
    const { input } = parser;
    const bracket = input.peek()?.text.startsWith('[') || LOOKS_LIKE_GAP.test(input.peek(true)?.text ?? '');
    const gap = lengthOf(parser, bracket ? readArgument(parser, BRACKETED, call.token) : undefined);
    endRow(parser, call.token, true);
    return { gap };
  },
  build: ({ facts: { gap } }) => ({ type: 'lineBreak', gap }),
  math: ({ facts: { gap } }) => (gap ? `\\\\[${texLength(gap)}]` : '\\\\ '),
});

export const horizontalSpace = (width: Length | undefined, fills = false) =>
  fills
    ? ({ type: 'space', fill: 'blank' } as const)
    : width && width.value > 0
      ? ({ type: 'space', width } as const)
      : undefined;

export const verticalSpace = (height: Length | undefined, kept?: boolean) =>
  height?.value === 0 ? undefined : ({ type: 'verticalSpace', height, kept } as const);

const pageBreak = (to: 'column' | 'page' | 'recto'): Declaration => ({ build: () => ({ type: 'pageBreak', to }) });

const LENGTHS: Record<string, Dimension> = {
  'textwidth linewidth columnwidth hsize': [0, 0, 1],
  paperwidth: [0, 0, 1.4],
  'textheight vsize': [550, 0, 0],
  paperheight: [700, 0, 0],
  baselineskip: [0, 1.2, 0],
  parindent: [0, 1.5, 0],
  bigskipamount: [12, 0, 0],
  medskipamount: [6, 0, 0],
  smallskipamount: [3, 0, 0],
  'parskip fill': [0, 0, 0],
};

export const spacing: Library = {
  name: 'spacing',
  commands: {
    ...each('\\ tabularnewline', lineBreak),
    newline: { build: () => ({ type: 'lineBreak' }) },
    linebreak: {
      signature: '[urgency:name]',
      build: (call) => (/^4?$/.test(call.text('urgency')) ? { type: 'lineBreak' } : undefined),
    },
    par: { read: (call, parser) => parser.input.push([{ ...call.token, kind: 'par', text: '' }]) },
    noindent: { build: () => ({ type: 'noIndent' }) },
    hspace: declare({
      signature: '*star {width:tokens}',
      read: (call) => ({ width: call.length('width'), fills: stretches(stringify(call.tokens('width'))) }),
      build: ({ facts }) => horizontalSpace(facts.width, facts.fills),
      math: ({ facts }) => `\\hspace{${texLength(facts.width)}}`,
    }),
    vspace: declare({
      signature: '*star {height:tokens}',
      read: (call) => ({ height: stretches(stringify(call.tokens('height'))) ? undefined : call.length('height') }),
      build: (call) => verticalSpace(call.facts.height, call.has('star')),
    }),
    stretch: { signature: '{}', expand: () => '0pt' },
    ...fromTable({ smallskip: 3, medskip: 6, bigskip: 12 }, (value) => ({
      build: () => verticalSpace({ value, unit: 'pt' }),
    })),
    ...each('vfill vfil', { build: () => verticalSpace(undefined) }),
    ...fromTable({ hfill: 'blank', hfil: 'blank', dotfill: 'dots', hrulefill: 'rule' } as const, (fill) => ({
      build: () => ({ type: 'space', fill }),
      math: () => '',
    })),
    newpage: pageBreak('column'),
    clearpage: pageBreak('page'),
    cleardoublepage: pageBreak('recto'),
    pagebreak: {
      signature: '[urgency:name]',
      build: (call) => (/^4?$/.test(call.text('urgency')) ? { type: 'pageBreak', to: 'column' } : undefined),
    },
    pagenumbering: {
      signature: '{numerals:name}',
      build: (call) => ({
        type: 'pageSetup',
        numbering: NUMBERINGS.find((known) => known === call.text('numerals')) ?? 'none',
      }),
    },
    thispagestyle: {
      signature: '{style:name}',
      build: (call) => (call.text('style') === 'empty' ? { type: 'pageSetup', bare: true } : undefined),
    },
    'finl@folio': {
      signature: '{folio:integer}',
      build: (call) => ({ type: 'pageSetup', folio: Math.max(0, Number(call.value('folio'))) }),
    },
    onecolumn: { build: () => ({ type: 'pageSetup', columns: 1 }) },
    twocolumn: {
      signature: '[across]',
      build: (call) => [
        { type: 'pageSetup', columns: 2 },
        ...wrapBlocks(call.content('across'), (children) => ({ type: 'division', columns: 1, children })),
      ],
    },
  },
  load(parser) {
    for (const [names, value] of Object.entries(LENGTHS)) defineRegisters(parser, 'length', names, value);
  },
};
