import type { Image } from '../../../document/tree.ts';
import { declare, each, ignored, type Library } from '../../../library/declaration.ts';
import { floatEnvironment } from '../../../library/figures.ts';
import { buildImage, readImage, transforming, transformOf, turnOf } from '../../../library/graphics.ts';
import { Options } from '../../../library/options.ts';
import { beginCanvas, placedIn, withLabels } from '../../../library/picture.ts';
import { setRegister } from '../../../parse/quantities.ts';
import { defineRegisters } from '../../../parse/registers.ts';

/** Packages that bring in a picture, and size, turn or label it. */

const rotating: Library = {
  name: 'rotating',
  notes: 'Pictures are turned. Text and whole floats stay upright.',
  commands: { turnbox: transforming('{angle:tokens} {text}', turnOf) },
  environments: {
    ...each('sidewaysfigure sidewaysfigure*', floatEnvironment('figure', { wide: true, placement: ['page'] })),
    ...each('sidewaystable sidewaystable*', floatEnvironment('table', { wide: true, placement: ['page'] })),
    sideways: transforming('', () => ({ angle: 90 })),
    ...each('turn rotate', transforming('{angle:tokens}', turnOf)),
  },
  definitions: { rotcaption: '\\caption' },
  load: (parser) => defineRegisters(parser, 'length', 'rotFPtop rotFPbot'),
};

const adjusted = (signature: string) =>
  transforming(signature, (call, parser) => transformOf(new Options(parser, call.tokens('options'))));

const adjustbox: Library = {
  name: 'adjustbox',
  notes: 'Sizes and turns a picture. Text and tables keep their size.',
  // The environment and the command share their name.
  commands: {
    'finl@adjustbox': adjusted('{options:tokens} {text}'),
    adjustbox: {
      expand: (_, parser) =>
        parser.tokenize(
          parser.tree.top.name === 'adjustbox' && parser.tree.top.children.length === 0
            ? '\\finl@adjusted'
            : '\\finl@adjustbox',
        ),
    },
    ...each(
      'maxsizebox minsizebox',
      transforming('*star {} {} {text}', () => ({})),
    ),
    ...each(
      'trimbox clipbox marginbox',
      transforming('*star {} {text}', () => ({})),
    ),
    ...ignored({ '*star {}': 'adjustboxset' }),
  },
  environments: { 'finl@adjusted': adjusted('{options:tokens}') },
  definitions: {
    endadjustbox: String.raw`\endfinl@adjusted`,
    'adjustimage mm': String.raw`\includegraphics[#1]{#2}`,
    adjincludegraphics: '\\includegraphics',
  },
};

const PER_CENT = 100;

const overpic: Library = {
  name: 'overpic',
  notes: 'Labels are placed by per cent. Lines are not drawn.',
  environments: {
    overpic: declare({
      signature: '[options:tokens] {file:tokens}',
      read(call, parser) {
        const image = readImage(call, parser);
        setRegister(parser, 'unitlength', [1, 0, 0]);
        beginCanvas(parser, [], [0, 0]);
        return image;
      },
      build(call, builder) {
        const image: Image = { ...buildImage(call), labelsByLongerSide: true };
        const { labels, loose } = placedIn(call, builder);
        return [image, ...withLabels(image, labels, [PER_CENT, PER_CENT]), ...loose];
      },
    }),
  },
};

export const graphicsPackages: readonly Library[] = [
  ...['graphicx', 'graphics'].map((name) => ({
    name,
    notes: 'Pictures are scaled, turned and trimmed; text is not. EPS needs a twin in another format.',
  })),
  {
    name: 'epsfig',
    commands: each('epsfig psfig', {
      signature: '{options:tokens}',
      expand(call, parser) {
        const options = new Options(parser, call.tokens('options'));
        return parser.tokenize(
          String.raw`\includegraphics[#1]{#2}`,
          call.tokens('options'),
          options.text('file') || options.text('figure'),
        );
      },
    }),
  },
  {
    name: 'svg',
    notes: 'The SVG is shown as it is; its text is not set anew.',
    definitions: { includesvg: '\\includegraphics', svgpath: '\\graphicspath', 'svgsetup m': '', 'setsvg m': '' },
  },
  rotating,
  adjustbox,
  overpic,
];
