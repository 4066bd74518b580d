import type { Box, Caption, Figure } from '../document/tree.ts';
import { quotable } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import type { Call } from '../resolve/call.ts';
import { trimmed } from '../resolve/flow.ts';
import { colors } from './colors.ts';
import { type Declaration, declare, each, type Library } from './declaration.ts';
import { graphics } from './graphics.ts';
import { picture } from './picture.ts';

/** The kind of float that a `\caption` here belongs to. */
export const floatKind = new Slot(() => 'figure');
/** Parts are lettered before their float has its number, if its caption comes last. */
const openFloat = new Slot<{ numbered: boolean; partsBefore: number } | undefined>(() => undefined);

const PLACES: Record<string, Figure['placement'][number]> = { h: 'here', t: 'top', b: 'bottom', p: 'page' };

function placementOf(letters: string): Figure['placement'] {
  if (letters.includes('H')) return ['here'];
  const asked = [...letters].flatMap((letter) => PLACES[letter] ?? []);
  // As in LaTeX, a float that asks only for `h` may still go to the top of a page.
  return asked.length === 0
    ? ['top', 'bottom', 'page']
    : asked.every((place) => place === 'here')
      ? ['here', 'top']
      : asked;
}

const parentKind = (kind: string) => kind.replace(/^sub/, '');

function defineParts(parser: Parser, kind: string): void {
  parser.counters.define(`sub${kind}`);
  parser.counters.format(`sub${kind}`, undefined, 'alph');
}

function beginFloat(parser: Parser, kind: string): string {
  parser.state.set(openFloat, { numbered: false, partsBefore: parser.counters.value(`sub${kind}`) });
  if (parser.counters.has(`sub${kind}`)) parser.counters.set(`sub${kind}`, 0);
  return kind;
}

/** Without a `kind`, the argument of that name gives it. */
export function floatEnvironment(
  kind: string | undefined,
  look: Partial<Figure> = {},
  signature = '[placement:name]',
): Declaration {
  return {
    signature,
    read: (call, parser) => parser.state.set(floatKind, beginFloat(parser, kind ?? call.text('kind'))),
    build: (call, builder) => ({
      type: 'figure',
      kind: kind ?? call.text('kind'),
      placement: placementOf(call.text('placement')),
      ...look,
      children: builder.inBodyFont(() => call.blocks('body')),
    }),
  };
}

interface CaptionFacts {
  kind: string;
  serial?: number;
}

/** A part is shown as "(a)", and a reference to it as "2.1a". */
function readPartCaption(call: RawCall, parser: Parser, kind: string): CaptionFacts {
  const { counters } = parser;
  const parent = parentKind(kind);
  if (!counters.has(kind)) defineParts(parser, parent);
  counters.step(kind);
  const value = counters.value(parent);
  if (!parser.state.get(openFloat)?.numbered) counters.set(parent, value + 1);
  const [whole, own] = [counters.shown(parent, call.token), counters.shown(kind, call.token)];
  counters.set(parent, value);
  const { serial } = counters.aim(kind, [...whole, ...own]);
  const label = parser.meanings.get(`fnum@${kind}`)
    ? parser.tokenize(String.raw`\csname fnum@#1\endcsname`, kind)
    : parser.plainText(own).startsWith('(')
      ? own
      : parser.tokenize('(#1)', own);
  call.attach('number', [...whole, ...own]);
  call.attach('label', label);
  call.attach('short', []);
  return { kind, serial };
}

/** Numbers a caption, and attaches its `number` and its `label`, which LaTeX's `\fnum@figure` words. */
export function readCaption(call: RawCall, parser: Parser, kind: string): CaptionFacts {
  if (call.has('star')) return { kind };
  if (kind.startsWith('sub') && parser.counters.has(parentKind(kind))) return readPartCaption(call, parser, kind);
  if (!parser.counters.has(kind)) parser.counters.define(kind);
  const float = parser.state.get(openFloat);
  if (float) float.numbered = true;
  const { serial } = parser.counters.refStep(kind, call.token);
  call.attach('number', parser.counters.shown(kind, call.token));
  const label = parser.meanings.get(`fnum@${kind}`)
    ? String.raw`\csname fnum@#1\endcsname`
    : String.raw`\csname #1name\endcsname~\csname the#1\endcsname`;
  call.attach('label', parser.tokenize(label, kind));
  return { kind, serial };
}

/** From the arguments `text`, `short`, `number` and `label`. */
export function buildCaption(call: Call, facts: CaptionFacts): Caption {
  const children = call.inline('text');
  const short = trimmed(quotable(call.has('short') ? call.inline('short') : children));
  const listed = call.has('number') && short.length > 0;
  return {
    ...facts,
    kind: facts.kind === 'lstlisting' ? 'listing' : facts.kind,
    type: 'caption',
    number: call.text('number') || undefined,
    label: call.text('label'),
    short: listed ? short : undefined,
    children,
  };
}

const caption = (signature: string) =>
  declare({
    signature,
    read: (call, parser) =>
      readCaption(call, parser, call.has('kind') ? call.text('kind') : parser.state.get(floatKind)),
    build: (call) => buildCaption(call, call.facts),
  });

/** A part of a float with a caption of its own, lettered within it. It stands in the line, beside the other parts. */
export function subfloat(signature: string, kindOf: (parser: Parser) => string): Declaration {
  return declare({
    signature,
    read(call, parser) {
      const kind = kindOf(parser);
      parser.state.set(floatKind, `sub${kind}`);
      return { width: call.length('width'), align: call.text('align') };
    },
    build: (call): Box => ({
      type: 'box',
      width: call.facts.width,
      verticalAlign: call.facts.align === 't' ? 'top' : call.facts.align === 'c' ? 'middle' : 'bottom',
      children: call.blocks('body'),
    }),
  });
}

export const wrappedFloat = (kind: string | undefined, signature: string): Declaration =>
  declare({
    signature,
    read(call, parser) {
      parser.state.set(floatKind, beginFloat(parser, kind ?? call.text('kind')));
      const width = call.length('width');
      const side = /^[li]/i.test(call.text('side')) ? ('left' as const) : ('right' as const);
      return { kind: kind ?? call.text('kind'), wrap: { side, width: width && width.value > 0 ? width : undefined } };
    },
    build: (call, builder) => ({
      ...call.facts,
      type: 'figure',
      placement: ['here'],
      children: builder.inBodyFont(() => call.blocks('body')),
    }),
  });

const WRAPPED = '[] {side:tokens} [] {width:tokens}';
const SUBFLOAT = '[align:tokens] [] [] {width:tokens}';

export const figures: Library = {
  name: 'figures',
  commands: {
    caption: caption('*star [short] {text}'),
    ...each('captionof finl@captionof', caption('*star {kind:tokens} [short] {text}')),
    subcaption: declare({
      signature: '*star [short] {text}',
      read: (call, parser) => readCaption(call, parser, `sub${parentKind(parser.state.get(floatKind))}`),
      build: (call) => buildCaption(call, call.facts),
    }),
    ContinuedFloat: {
      signature: '*star',
      read(_, parser) {
        const float = parser.state.get(openFloat);
        if (!float) return;
        const kind = parser.state.get(floatKind);
        parser.counters.set(kind, parser.counters.value(kind) - 1);
        parser.counters.set(`sub${kind}`, float.partsBefore);
      },
    },
  },
  environments: {
    figure: floatEnvironment('figure'),
    'figure*': floatEnvironment('figure', { wide: true }),
    table: floatEnvironment('table'),
    'table*': floatEnvironment('table', { wide: true }),
    marginfigure: floatEnvironment('figure', { placement: ['margin'] }, '[]'),
    margintable: floatEnvironment('table', { placement: ['margin'] }, '[]'),
    subfigure: subfloat(SUBFLOAT, () => 'figure'),
    subtable: subfloat(SUBFLOAT, () => 'table'),
    wrapfigure: wrappedFloat('figure', WRAPPED),
    wraptable: wrappedFloat('table', WRAPPED),
    '@float': floatEnvironment(undefined, {}, '{kind:name} [placement:name]'),
    '@dblfloat': floatEnvironment(undefined, { wide: true }, '{kind:name} [placement:name]'),
  },
  load(parser) {
    for (const kind of ['figure', 'table']) parser.counters.define(kind);
    for (const kind of ['figure', 'table']) defineParts(parser, kind);
    for (const library of [colors, graphics, picture]) parser.load(library);
  },
};
