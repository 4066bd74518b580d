import type { Block, Division } from '../../../document/tree.ts';
import { frame } from '../../../library/boxes.ts';
import { markupTokens } from '../../../library/code-source.ts';
import { toHex } from '../../../library/color-values.ts';
import { type BoxColors, colorNamed, colorOf, cssNamesFirst } from '../../../library/colors.ts';
import { type Declaration, declare, each, ignored, type Library } from '../../../library/declaration.ts';
import type { Options } from '../../../library/options.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { makeToken } from '../../../parse/token.ts';
import type { Call } from '../../../resolve/call.ts';
import { type Content, wrapBlocks } from '../../../resolve/flow.ts';
import { fancyvrb } from './fancyvrb.ts';
import { BoxStyles } from './styles.ts';

/** Packages that set a passage in a box. Of a box's look, its colours and its title are kept. */

const DARK = 0.45;

/** The text in a box has the page's colour, so a ground that was meant for light letters is left out. */
function readable(background: string | undefined): string | undefined {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map(
    (at) => Number.parseInt(background?.slice(at, at + 2) ?? '', 16) / 255,
  );
  return background === '#ffffff' || 0.3 * red + 0.59 * green + 0.11 * blue < DARK ? undefined : background;
}

export function buildFrame(call: Call<BoxColors>, content: readonly Content[] = call.content('body')): Content[] {
  const { background, border } = call.facts;
  const title = call.blocks('title');
  const heading: Block[] = title.length > 0 ? [{ type: 'division', role: 'frameTitle', children: title }] : [];
  const look = { type: 'division', role: 'frame', background: readable(background), border } as const;
  return wrapBlocks([...heading, ...content], (children): Division => ({ ...look, children }));
}

export const framedEnvironment = (signature: string, read: (call: RawCall, parser: Parser) => BoxColors): Declaration =>
  declare({ signature, read, build: (call) => buildFrame(call) });

export const colorOption = (options: Options, key: string, call: RawCall): string | undefined =>
  colorOf(options.parser, options.text(key), '', call.place);

const mdStyles = new BoxStyles();

const mdframed: Library = {
  name: 'mdframed',
  notes: 'Colours and the title are kept; the rest of the look comes from the style.',
  commands: {
    mdfsetup: { signature: '{options:tokens}', read: (call, parser) => mdStyles.set(parser, call.tokens('options')) },
    ...each('mdfdefinestyle mdfapptodefinestyle', (name) => ({
      signature: '{name:tokens} {options:tokens}',
      read: (call, parser) =>
        mdStyles.define(parser, call.text('name'), call.tokens('options'), name.includes('appto')),
    })),
  },
  environments: {
    mdframed: framedEnvironment('[options:tokens]', (call, parser) => {
      const options = mdStyles.options(parser, call.tokens('options'));
      call.attach('title', options.tokens('frametitle') ?? []);
      const background = colorOption(options, 'backgroundcolor', call);
      const border = options.flag('hidealllines') ? background : colorOption(options, 'linecolor', call);
      return { background, border: border === '#ffffff' ? background : border };
    }),
  },
  definitions: {
    'newmdenv om': String.raw`\newenvironment{#2}[1][]{\begin{mdframed}[#1,##1]}{\end{mdframed}}`,
    'renewmdenv om': String.raw`\newmdenv[#1]{#2}`,
    'surroundwithmdframed om': String.raw`\BeforeBeginEnvironment{#2}{\begin{mdframed}[#1]}\AfterEndEnvironment{#2}{\end{mdframed}}`,
    'newmdtheoremenv om': String.raw`\surroundwithmdframed[#1]{#2}\newtheorem{#2}`,
    'mdtheorem om': String.raw`\newmdtheoremenv[#1]{#2}`,
  },
  load: (parser, options) =>
    mdStyles.set(parser, markupTokens(parser, options.join(','), makeToken('text', '', parser.here))),
};

function shade(parser: Parser): BoxColors {
  const background = toHex(colorNamed(parser, 'shadecolor') ?? [0.93, 0.93, 0.93]);
  return { background, border: background };
}

const framed: Library = {
  name: 'framed',
  notes: '`\\FrameCommand` has no effect, and `leftbar` is a quotation.',
  environments: {
    ...each(
      'framed oframed',
      framedEnvironment('', () => ({})),
    ),
    ...each(
      'shaded shaded* snugshade snugshade*',
      framedEnvironment('', (_, parser) => shade(parser)),
    ),
    'titled-frame': framedEnvironment('{title}', () => ({})),
    MakeFramed: framedEnvironment('{}', () => ({})),
  },
  definitions: {
    leftbar: '\\quote',
    endleftbar: '\\endquote',
    FrameCommand: '',
    FrameRestore: '',
    FrameHeightAdjust: '',
  },
  load: (parser) => defineRegisters(parser, 'length', 'FrameRule FrameSep OuterFrameSep'),
};

const fancybox: Library = {
  name: 'fancybox',
  notes: 'Every kind of box has a plain frame. Pages are not framed.',
  commands: {
    ...each('shadowbox doublebox ovalbox Ovalbox', { signature: '{text}', build: frame }),
    ...ignored({ '*star {}': 'cornersize', '{} {}': 'fancypage thisfancypage' }),
  },
  macros: String.raw`\newsavebox\finl@Sbox\newenvironment{Sbox}{\global\setbox\finl@Sbox\hbox\bgroup}{\egroup}\def\TheSbox{\usebox\finl@Sbox}`,
  definitions: Object.fromEntries(
    'center flushleft flushright itemize enumerate description'.split(' ').flatMap((name) => [
      [`B${name} o`, `\\begin{${name}}`],
      [`endB${name}`, `\\end{${name}}`],
    ]),
  ),
  load(parser) {
    defineRegisters(parser, 'length', 'shadowsize');
    parser.load(fancyvrb);
  },
};

const xcolor: Library = {
  name: 'xcolor',
  notes: 'Every named set is always there. No colour series, and no colour for the page.',
  load: (parser, options) =>
    parser.state.set(cssNamesFirst, options.lastIndexOf('svgnames') > options.lastIndexOf('dvipsnames'), true),
};

export const framePackages: readonly Library[] = [xcolor, { name: 'color' }, mdframed, framed, fancybox];
