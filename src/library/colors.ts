import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { type Content, isInline, isMarker, toBlocks } from '../resolve/flow.ts';
import type { Place } from '../source/file.ts';
import { inModel, mixed, namedColor, type Rgb, toHex, WHITE } from './color-values.ts';
import { declare, each, ignored, type Library } from './declaration.ts';

/** A slot for each colour that the document defines, so that a definition ends with its group. */
const defined = new Slot(() => new Map<string, Slot<Rgb | undefined>>());
export const cssNamesFirst = new Slot(() => false);
const CURRENT = '.';

function define(parser: Parser, name: string, color: Rgb | undefined): void {
  const slots = parser.state.get(defined);
  const slot = slots.get(name) ?? new Slot<Rgb | undefined>(() => undefined);
  slots.set(name, slot);
  if (color) parser.state.set(slot, color);
}

function ownColor(parser: Parser, name: string): Rgb | undefined {
  const slot = parser.state.get(defined).get(name);
  return slot && parser.state.get(slot);
}

export const colorNamed = (parser: Parser, name: string): Rgb | undefined =>
  ownColor(parser, name) ?? namedColor(name === CURRENT ? 'black' : name, parser.state.get(cssNamesFirst));

export const definedColorNames = (parser: Parser): string[] => [...parser.state.get(defined).keys()];

/** xcolor's `red!30!blue`, `-red` and `rgb:red,2;blue,1`. */
function evaluate(parser: Parser, expression: string): Rgb | undefined {
  const weighted = /^\w+(?:,\s*([\d.]+))?:(.*;.*|.*,.*)$/.exec(expression);
  if (weighted) {
    const terms = (weighted[2] ?? '').split(';').map((term) => term.split(','));
    const total = Number(weighted[1]) || terms.reduce((sum, [, weight]) => sum + Number(weight), 0);
    const colors = terms.map(([name = '']) => evaluate(parser, name.trim()));
    if (!total || colors.includes(undefined)) return undefined;
    return WHITE.map((_, part) =>
      colors.reduce((sum, color, at) => sum + ((color?.[part] ?? 0) * Number(terms[at]?.[1])) / total, 0),
    );
  }
  const minuses = /^-*/.exec(expression)?.[0].length ?? 0;
  const [first = '', ...steps] = expression
    .slice(minuses)
    .split('!')
    .map((part) => part.trim());
  let color = colorNamed(parser, first);
  for (let at = 0; color && at < steps.length; at += 2) {
    const name = steps[at + 1];
    const [share, other] = [Number(steps[at] || 100) / 100, name ? colorNamed(parser, name) : WHITE];
    color = other && Number.isFinite(share) ? mixed(color, other, share) : undefined;
  }
  return minuses % 2 === 1 ? color?.map((part) => 1 - part) : color;
}

function rgbOf(parser: Parser, written: string, model: string, place?: Place): Rgb | undefined {
  // `rgb/cmyk` gives the colour in several models.
  const [firstModel = '', values = ''] = [model.replace(/^.*:/, '').split('/')[0], written.split('/')[0]];
  const color = model && model !== 'named' ? inModel(firstModel, values.trim()) : evaluate(parser, written);
  if (color?.every(Number.isFinite)) return color;
  const hint = model ? undefined : 'Define it with \\definecolor{name}{HTML}{rrggbb}.';
  parser.diagnostics.fault('color-unknown', `Cannot read the colour ${written}`, place, hint);
  return undefined;
}

/** As `#rrggbb`. One that cannot be read is reported. */
export function colorOf(parser: Parser, written: string, model = '', place?: Place): string | undefined {
  const color = written ? rgbOf(parser, written, model, place) : undefined;
  return color && toHex(color);
}

/** From the arguments `model` and, unless another is named, `color`. */
export const colorArgument = (call: RawCall, parser: Parser, name = 'color'): string | undefined =>
  colorOf(parser, call.text(name), call.text('model'), call.place);

export interface BoxColors {
  background?: string;
  border?: string;
}

/** A box in the line if its content is a line's worth, and a frame around blocks otherwise. */
export function colorBox(call: Call, builder: Builder, { background, border }: BoxColors): Content[] {
  const content = call.content('text');
  const inLine = (node: Content) => (isInline(node) && node.type !== 'box') || isMarker(node);
  if (content.every(inLine)) return builder.withFont({ background, frame: border ? true : undefined }, () => content);
  const framed = { type: 'division', role: 'frame', background, border: border ?? background } as const;
  const solid = content.filter((node) => !isMarker(node) && (node.type !== 'text' || node.value.trim()));
  const [only] = solid;
  if (solid.length > 1 || only?.type !== 'box') return [{ ...framed, children: toBlocks(content) }];
  return [{ ...only, children: [{ ...framed, children: only.children }] }];
}

const COLOR = '[model:tokens] {color:tokens}';

export const colors: Library = {
  name: 'colors',
  commands: {
    ...each('definecolor providecolor xdefinecolor', (name) => ({
      signature: '[] {name:tokens} {model:tokens} {color:tokens}',
      read(call, parser) {
        if (name !== 'providecolor' || !colorNamed(parser, call.text('name')))
          define(parser, call.text('name'), rgbOf(parser, call.text('color'), call.text('model'), call.place));
      },
    })),
    colorlet: {
      signature: '[] {name:tokens} [] {color:tokens}',
      read: (call, parser) => define(parser, call.text('name'), rgbOf(parser, call.text('color'), '', call.place)),
    },
    definecolorset: {
      signature: '[] {model:tokens} {head:tokens} {tail:tokens} {set:tokens}',
      read(call, parser) {
        for (const entry of call
          .text('set')
          .split(';')
          .filter((item) => item.trim())) {
          const [name = '', ...values] = entry.split(',');
          const color = rgbOf(parser, values.join(','), call.text('model'), call.place);
          define(parser, call.text('head') + name.trim() + call.text('tail'), color);
        }
      },
    },
    color: declare({
      signature: COLOR,
      read(call, parser) {
        const color = rgbOf(parser, call.text('color'), call.text('model'), call.place);
        const before = ownColor(parser, CURRENT);
        define(parser, CURRENT, color);
        // Black where nothing else was asked for is the text's own colour, which a dark screen turns light.
        return { color: color && (before || toHex(color) !== '#000000') ? toHex(color) : undefined };
      },
      build: ({ facts }, builder) => (facts.color ? builder.switchFont(facts) : undefined),
      math: ({ facts }) => (facts.color ? `\\color{${facts.color}}` : ''),
    }),
    ...each('textcolor mathcolor', {
      signature: `${COLOR} {text:tokens}`,
      read: (call, parser) =>
        parser.input.push(
          parser.tokenize(
            String.raw`{\color[#1]{#2}#3}`,
            call.tokens('model'),
            call.tokens('color'),
            call.tokens('text'),
          ),
        ),
    }),
    colorbox: declare({
      signature: `${COLOR} {text}`,
      read: (call, parser) => ({ background: colorArgument(call, parser) }),
      build: (call, builder) => colorBox(call, builder, call.facts),
    }),
    fcolorbox: declare({
      signature: '[model:tokens] {border:tokens} [second:tokens] {color:tokens} {text}',
      read: (call, parser) => ({
        border: colorArgument(call, parser, 'border'),
        background: colorOf(parser, call.text('color'), call.text('second') || call.text('model'), call.place),
      }),
      build: (call, builder) => colorBox(call, builder, call.facts),
    }),
    ...ignored({ '[] {}': 'pagecolor', '': 'nopagecolor', '{}': 'selectcolormodel' }),
  },
};
