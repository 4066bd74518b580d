import type { Caption, Figure, Image } from '../document/tree.ts';
import { quotable } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import { lengthOf } from '../parse/quantities.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { stringify, unbrace } from '../parse/token.ts';
import type { Call } from '../resolve/call.ts';
import { trimmed } from '../resolve/flow.ts';
import { type Declaration, declare, each, type Library } from './declaration.ts';

/** The kind of float that a `\caption` here belongs to. */
export const floatKind = new Slot(() => 'figure');
export const imageFolders = new Slot<readonly string[]>(() => []);

const IMAGE_SUFFIXES = ['', '.svg', '.pdf', '.png', '.jpg', '.jpeg', '.gif', '.webp', '.PDF', '.PNG', '.JPG', '.JPEG'];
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

export function floatEnvironment(
  kind: string,
  look: Partial<Figure> = {},
  signature = '[placement:name]',
): Declaration {
  return {
    signature,
    read: (_, parser) => parser.state.set(floatKind, kind),
    build: (call, builder) => ({
      type: 'figure',
      kind,
      placement: placementOf(call.text('placement')),
      ...look,
      children: builder.inBodyFont(() => call.blocks('body')),
    }),
  };
}

export interface CaptionFacts {
  kind: string;
  serial?: number;
}

/** Numbers a caption, and attaches its `number` and its `label`, which LaTeX's `\fnum@figure` words. */
export function readCaption(call: RawCall, parser: Parser, kind: string): CaptionFacts {
  if (call.has('star')) return { kind };
  if (!parser.counters.has(kind)) parser.counters.define(kind);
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

const includeGraphics = declare({
  signature: '*star [options:tokens] [] {file:tokens}',
  read(call, parser): Omit<Image, 'type'> {
    const options = call.options('options');
    const name = call.text('file').replace(/^"|"$/g, '');
    const number = (key: string) => Number.parseFloat(parser.plainText(options.get(key) ?? [])) || undefined;
    const alt = options.get('alt');
    if (alt) call.attach('alt', alt);
    // An EPS figure usually has a twin in a format that can be shown.
    const search = { suffixes: IMAGE_SUFFIXES, folders: parser.state.get(imageFolders) };
    const twin =
      /\.e?ps$/i.test(name) &&
      parser.files.find(name.replace(/\.e?ps$/i, ''), call.place, { ...search, optional: true });
    return {
      name,
      path: twin || parser.files.find(name, call.place, search),
      width: lengthOf(parser, options.get('width')),
      height: lengthOf(parser, options.get('height') ?? options.get('totalheight')),
      scale: number('scale'),
      angle: number('angle'),
      page: number('page'),
    };
  },
  build: (call) => ({ ...call.facts, type: 'image', alt: call.has('alt') ? call.text('alt') : undefined }),
});

export const figures: Library = {
  name: 'figures',
  commands: {
    caption: caption('*star [short] {text}'),
    ...each('captionof finl@captionof', caption('*star {kind:tokens} [short] {text}')),
    includegraphics: includeGraphics,
    graphicspath: {
      signature: '{folders:tokens}',
      read(call, parser) {
        const written = stringify(unbrace(parser.expandAll(call.tokens('folders'))));
        parser.state.set(
          imageFolders,
          written
            .split(/[{},]+/)
            .map((folder) => folder.trim())
            .filter(Boolean),
          true,
        );
      },
    },
  },
  environments: {
    figure: floatEnvironment('figure'),
    'figure*': floatEnvironment('figure', { wide: true }),
    table: floatEnvironment('table'),
    'table*': floatEnvironment('table', { wide: true }),
  },
  macros: String.raw`\newcounter{figure}\newcounter{table}`,
};
