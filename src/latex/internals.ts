import type { HeadingKind } from '../document/tree.ts';
import { type Declaration, ignored, type Library } from '../library/declaration.ts';
import { KINDS, LEVELS } from '../library/sections.ts';
import { defineRegisters } from '../parse/registers.ts';
import { LAYOUT_INTERNALS } from '../parse/restating.ts';

const LISTS = new Map([
  ['toc', 'headings'],
  ['lof', 'figure'],
  ['lot', 'table'],
]);

/** A new sectioning command becomes the standard one of its name, or else of its level. */
const startSection: Declaration = {
  signature: '{name:tokens} {level:tokens} {} {} {} {}',
  read(call, parser) {
    const level = Math.max(0, Math.min(LEVELS.subparagraph, call.integer('level')));
    const kind: HeadingKind | undefined =
      KINDS.find((known) => known === call.text('name')) ?? KINDS.find((known) => LEVELS[known] === level);
    parser.meanings.set('finl@heading', kind && parser.original(kind));
    parser.input.push(parser.tokenize(String.raw`\finl@heading`));
  },
};

/** What LaTeX's own commands are made of. A definition that restates one of finl's with these is only appearance. */
export const internals: Library = {
  name: LAYOUT_INTERNALS,
  texOnly: true,
  commands: {
    '@startsection': startSection,
    '@starttoc': {
      signature: '{list:name}',
      build(call) {
        const of = LISTS.get(call.text('list'));
        return of ? { type: 'contents', of, children: [] } : undefined;
      },
    },
    /** The url package's reader, which ends the group that its caller began. */
    Url: {
      signature: '|text|',
      expand: (call, parser) => parser.tokenize(String.raw`\texttt{#1}\endgroup`, call.tokens('text')),
    },
    '@chapapp': { expand: (_, parser) => parser.tokenize(String.raw`\chaptername`) },
    '@hangfrom': { signature: '{text:tokens}', expand: (call) => call.tokens('text') },
    '@makeschapterhead': { signature: '{}' },
    ...ignored({
      '': `@afterheading @bsphack @esphack @Esphack @noligs @parboxrestore @arrayparboxrestore @endparenv @doendpe @ignoretrue
        @ignorefalse @endpetrue @endpefalse @newlisttrue @newlistfalse @setminipage @openbib@code @noitemerr @nomath@ check@mathfonts
        math@fontsfalse m@th @thanks @endpart @restorepar @normalcr @floatboxreset @marginparreset color@begingroup color@endgroup
        ps@empty ps@plain ps@headings ps@myheadings @ehc @eha @ehb @ehd @makefnmark`,
      '{}': '@nomath @onlypreamble @latex@warning @latex@warning@no@line @latex@info @warning @onelevel@sanitize @addpunct',
      '{} {}': '@mkboth @latex@error @writefile',
      '{} {} {}': '@setfontsize protected@write',
      '{} {} {} {} {}': '@dottedtocline',
    }),
  },
  definitions: {
    'secdef mm': String.raw`\@ifstar{#2}{\@dblarg{#1}}`,
    ...Object.fromEntries(
      Object.entries({
        v: 5,
        vi: 6,
        vii: 7,
        viii: 8,
        ix: 9,
        x: 10,
        xi: 10.95,
        xii: 12,
        xiv: 14.4,
        xvii: 17.28,
        xx: 20.74,
        xxv: 24.88,
      }).map(([numeral, size]) => [`@${numeral}pt`, String(size)]),
    ),
    '@pnumwidth': '1.55em',
    '@tocrmarg': '2.55em',
    '@dotsep': '4.5',
    'sf@size': '7',
  },
  load(parser) {
    defineRegisters(
      parser,
      'integer',
      `@topnum @botnum @clubpenalty @lowpenalty @medpenalty @highpenalty @secpenalty @beginparpenalty @endparpenalty
      @itempenalty @listdepth @enumdepth @itemdepth l@nohyphenation @auxout`,
    );
    defineRegisters(
      parser,
      'length',
      '@totalleftmargin @rightskip @topsep @topsepadd @fptop @fpsep @fpbot @mathmargin',
    );
  },
};
