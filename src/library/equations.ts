import type { Equation } from '../document/tree.ts';
import { mathmlToTex } from '../math/from-mathml.ts';
import { MathError } from '../math/mathml.ts';
import { openBody } from '../parse/calls.ts';
import { openInlineMath } from '../parse/dollars.ts';
import type { Frame } from '../parse/tree-builder.ts';
import { buildFormula, formulaOfTex } from '../resolve/formula.ts';
import { type Declaration, each, type Library } from './declaration.ts';
import { arrayCommands, arrayEnvironments } from './math/arrays.ts';
import { formulaCommands } from './math/commands.ts';
import { buildDisplay } from './math/displays.ts';
import { fontDeclarations } from './math/font-declarations.ts';
import { beginRow, endRow, openDisplay, uncount } from './math/numbering.ts';
import { rewritten } from './math/rewrite.ts';

export function displayEnvironment(
  layout: Equation['layout'],
  numbered: boolean,
  numbersRows: boolean,
  signature = '',
): Declaration {
  return {
    signature,
    body: 'math',
    read(call, parser) {
      // A display that fills a row of `gather` brings its own numbers.
      if (parser.state.get(openDisplay)?.numbersRows) uncount(parser);
      const row = beginRow(parser, { numbered }, call.token);
      parser.state.set(openDisplay, { frame: parser.tree.top, numbered, numbersRows, row });
    },
    close: (call, parser) => endRow(parser, call.token, false),
    build: (call, builder) => buildDisplay(call, builder, layout),
  };
}

const starredToo = (name: string, layout: Equation['layout'], numbersRows: boolean, signature = '') => ({
  [name]: displayEnvironment(layout, true, numbersRows, signature),
  [`${name}*`]: displayEnvironment(layout, false, numbersRows, signature),
});

const closes = (closer: Frame['closer']): Declaration => ({
  read(call, parser) {
    const frame = parser.tree.find(
      (open) => open.closer === closer || (closer === 'dollars' && open.declared?.declaration.body === 'math'),
    );
    if (frame) parser.tree.close(frame, call.token);
    else parser.diagnostics.fault('group-unopened', `\\${call.token.text} ends no formula`, call.place);
  },
});

/** It goes through TeX, so that it is spaced like every other formula, and no markup of its own reaches a page. */
const pastedMathml: Declaration = {
  body: 'verbatim',
  build(call, builder) {
    const markup = call.text('body');
    const display = !/^\s*<[^>]*display\s*=\s*["']inline/.test(markup);
    try {
      const formula = formulaOfTex(builder, mathmlToTex(markup), display, call.position);
      return display
        ? { type: 'equation', layout: 'gather', children: [{ type: 'equationRow', children: [formula] }] }
        : formula;
    } catch (error) {
      if (!(error instanceof MathError)) throw error;
      builder.diagnostics.fault('math-invalid', `Cannot read this MathML: ${error.message}`, call.position);
      return markup.replace(/<[^<>]*>/g, '');
    }
  },
};

export const equations: Library = {
  name: 'equations',
  commands: {
    '(': { read: (call, parser) => openInlineMath(parser, call.token) },
    ')': closes('dollar'),
    '[': {
      read(call, parser) {
        const display = parser.original('displaymath');
        if (display) openBody(parser, display, call.token, 'dollars');
      },
    },
    ']': closes('dollars'),
    ...each('notag nonumber', {
      read(_, parser) {
        uncount(parser);
      },
    }),
    tag: {
      signature: '*star {text:tokens}',
      read(call, parser) {
        const tag = parser.expandAll(call.tokens('text'));
        Object.assign(uncount(parser) ?? {}, { tag, bare: call.has('star') });
      },
    },
    'row end': { math: () => '' },
    ...each('intertext shortintertext', { signature: '{text}', build: (call) => call.content('text') }),
    ...each('eqno leqno', { math: () => '' }),
    ...each('shoveleft shoveright', rewritten('{row}', '#1')),
    ...formulaCommands,
    ...arrayCommands,
    ...fontDeclarations,
  },
  environments: {
    math: { body: 'math', build: (call, builder) => buildFormula(builder, call.syntax('body'), false, call.position) },
    displaymath: displayEnvironment('gather', false, false),
    ...starredToo('equation', 'gather', false),
    ...starredToo('multline', 'multline', false),
    ...starredToo('gather', 'gather', true),
    ...starredToo('align', 'align', true),
    ...starredToo('flalign', 'align', true),
    ...starredToo('alignat', 'alignat', true, '{}'),
    ...starredToo('xalignat', 'align', true, '{}'),
    xxalignat: displayEnvironment('align', false, true, '{}'),
    ...starredToo('eqnarray', 'eqnarray', true),
    ...arrayEnvironments,
    mathml: pastedMathml,
    subequations: {
      read(call, parser) {
        const { counters } = parser;
        const { number } = counters.refStep('equation', call.token);
        counters.set('parentequation', counters.value('equation'));
        counters.set('equation', 0);
        parser.execute(
          String.raw`\def\theparentequation{#1}\def\theequation{\theparentequation\alph{equation}}`,
          number,
        );
      },
      close: (_, { counters }) => counters.set('equation', counters.value('parentequation')),
      build: (call) => call.content('body'),
    },
  },
  macros: String.raw`\newcounter{equation}\newcounter{parentequation}\newcounter{MaxMatrixCols}`,
};
