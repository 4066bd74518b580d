import { walk } from '../document/walk.ts';
import { dimensionOf, inPoints } from '../parse/quantities.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { isMarker } from '../resolve/flow.ts';
import type { Font } from '../resolve/fonts.ts';
import { type Declaration, declare, each, fromTable, keepsText, type Library } from './declaration.ts';

const NORMAL: Font = { family: 'serif', shape: 'upright', bold: false, emphasis: false };

/** A command that sets its argument `text` in another font. */
export const fontCommand = (font: Font, signature = '{text}'): Declaration => ({
  signature,
  build: (call, builder) => builder.withFont(font, () => call.content('text')),
});

/** A command that changes the font until its group ends. */
export const fontSwitch = (font: Font): Declaration => ({ build: (_, builder) => builder.switchFont(font) });

const COMMANDS: Record<string, Font> = {
  emph: { emphasis: true },
  textbf: { bold: true },
  textmd: { bold: false },
  textit: { shape: 'italic' },
  textsl: { shape: 'italic' },
  textsc: { shape: 'small-caps' },
  textup: { shape: 'upright' },
  textrm: { family: 'serif' },
  textsf: { family: 'sans' },
  texttt: { family: 'typewriter' },
  textnormal: NORMAL,
  textsuperscript: { script: 'super' },
  textsubscript: { script: 'sub' },
};

const SWITCHES: Record<string, Font> = {
  em: { emphasis: true },
  bfseries: { bold: true },
  mdseries: { bold: false },
  itshape: { shape: 'italic' },
  slshape: { shape: 'italic' },
  scshape: { shape: 'small-caps' },
  upshape: { shape: 'upright' },
  rmfamily: { family: 'serif' },
  sffamily: { family: 'sans' },
  ttfamily: { family: 'typewriter' },
  normalfont: NORMAL,
  centering: { align: 'center' },
  raggedright: { align: 'left' },
  raggedleft: { align: 'right' },
};

/** LaTeX 2.09's switches each start from the normal font. */
const OLD_SWITCHES: Record<string, Font> = {
  rm: {},
  bf: { bold: true },
  it: { shape: 'italic' },
  sl: { shape: 'italic' },
  sc: { shape: 'small-caps' },
  sf: { family: 'sans' },
  tt: { family: 'typewriter' },
};

/** As in LaTeX's classes at 10 pt. */
const SIZES = {
  tiny: 0.5,
  scriptsize: 0.7,
  footnotesize: 0.8,
  small: 0.9,
  normalsize: 1,
  large: 1.2,
  Large: 1.44,
  LARGE: 1.73,
  huge: 2.07,
  Huge: 2.49,
};

/** What `\fontsize` is measured against. */
const NOMINAL_SIZE = 11;
const LARGEST_SIZE = 5;

/** The codes of LaTeX's font selection that say something about any typeface. */
const AXES: Record<string, [RegExp, Font][]> = {
  fontseries: [
    [/b/, { bold: true }],
    [/^m$/, { bold: false }],
  ],
  fontshape: [
    [/^(it|sl)$/, { shape: 'italic' }],
    [/^sc$/, { shape: 'small-caps' }],
    [/^n$/, { shape: 'upright' }],
  ],
  fontfamily: [
    [/tt$|^pcr$/, { family: 'typewriter' }],
    [/ss$|^phv$/, { family: 'sans' }],
  ],
};

const recased = (change: 'toLocaleUpperCase' | 'toLocaleLowerCase'): Declaration => ({
  signature: '{text}',
  build(call: Call, builder: Builder) {
    const content = call.content('text');
    for (const item of content) {
      if (isMarker(item)) continue;
      walk(item, (node) => {
        if (node.type === 'text') node.value = node.value[change](builder.metadata.language);
        return node.type !== 'formula' && node.type !== 'note';
      });
    }
    return content;
  },
});

export const fonts: Library = {
  name: 'fonts',
  commands: {
    ...fromTable(COMMANDS, (font) => fontCommand(font)),
    ...fromTable(SWITCHES, fontSwitch),
    ...fromTable(OLD_SWITCHES, (font) => ({ ...fontSwitch({ ...NORMAL, ...font }), inMath: 'native' })),
    ...fromTable(SIZES, (size) => fontSwitch({ size })),
    ...each('oldstylenums textulc textssc textsw', keepsText('{text}')),
    fontsize: declare({
      signature: '{size:tokens} {}',
      read: (call, parser) =>
        parser.inPreamble ? 0 : inPoints(dimensionOf(parser, call.tokens('size'))) / NOMINAL_SIZE,
      build: ({ facts }, builder) =>
        facts > 0
          ? builder.switchFont({ size: Math.min(LARGEST_SIZE, Math.max(SIZES.tiny, Number(facts.toFixed(2)))) })
          : undefined,
    }),
    ...fromTable(AXES, (values) => ({
      signature: '{value:name}',
      build: (call, builder) =>
        builder.switchFont(values.find(([pattern]) => pattern.test(call.text('value')))?.[1] ?? {}),
    })),
    underline: { ...fontCommand({ decoration: 'underline' }), inMath: 'native' },
    ...each('MakeUppercase MakeTextUppercase', recased('toLocaleUpperCase')),
    ...each('MakeLowercase MakeTextLowercase', recased('toLocaleLowerCase')),
  },
};
