import type { Block, Division } from '../../../document/tree.ts';
import { frame } from '../../../library/boxes.ts';
import { markupTokens } from '../../../library/code-source.ts';
import { toHex } from '../../../library/color-values.ts';
import { type BoxColors, colorNamed, colorOf, cssNamesFirst } from '../../../library/colors.ts';
import { type Declaration, declare, each, ignored, type Library } from '../../../library/declaration.ts';
import { Options, type OptionValues } from '../../../library/options.ts';
import { commaList, keyValues } from '../../../parse/key-value.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';
import { makeToken, type Token } from '../../../parse/token.ts';
import type { Call } from '../../../resolve/call.ts';
import { type Content, wrapBlocks } from '../../../resolve/flow.ts';
import { fancyvrb } from './fancyvrb.ts';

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

/** The named styles of a package, and the options that it applies to every box. */
export class BoxStyles {
  readonly #styles = new Slot(() => new Map<string, readonly Token[]>());
  readonly #defaults = new Slot<OptionValues>(() => new Map());

  define(parser: Parser, name: string, options: readonly Token[], appends = false): void {
    const styles = parser.state.get(this.#styles);
    styles.set(name, parser.tokenize('#1,#2', appends ? (styles.get(name) ?? []) : [], options));
  }

  set(parser: Parser, written: readonly Token[]): void {
    parser.state.set(this.#defaults, this.options(parser, written).values);
  }

  options(parser: Parser, written: readonly Token[]): Options {
    const values = new Map(parser.state.get(this.#defaults));
    const applied = new Set<string>();
    const apply = (tokens: readonly Token[], argument: readonly Token[]) => {
      for (const [key, value] of commaList(withArgument(tokens, argument)).flatMap((item) => [
        ...keyValues(parser, item),
      ])) {
        const [, defined, appends] = /^(.*?) ?\/\.(append )?style$/.exec(key) ?? [];
        const name = key === 'style' ? parser.plainText(value) : key;
        const style = applied.has(name) ? undefined : parser.state.get(this.#styles).get(name);
        if (defined) this.define(parser, defined, value, appends !== undefined);
        else if (style) {
          applied.add(name);
          apply(style, value);
        } else values.set(key, value);
      }
    };
    apply(written, []);
    return new Options(parser, values);
  }
}

/** A style's `#1`. Without an argument the tokens stay, since they may be defining a style. */
function withArgument(tokens: readonly Token[], argument: readonly Token[]): readonly Token[] {
  if (argument.length === 0) return tokens;
  return tokens.flatMap((token, index) => {
    if (token.kind === 'parameter') return argument;
    return tokens[index - 1]?.kind === 'parameter' ? { ...token, text: token.text.replace(/^1/, '') } : token;
  });
}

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
