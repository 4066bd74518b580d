import { fromTable, ignored, keepsText, type Library } from '../../../library/declaration.ts';
import { symbol } from '../../../library/symbols.ts';

/** Logos are set as plain words, so that they can be searched for and read aloud. */

const NAMES =
  `XeTeX XeLaTeX LuaTeX LuaLaTeX LuaHBTeX pdfTeX pdfLaTeX BibTeX BibLaTeX ConTeXt MiKTeX MacTeX teTeX LyX TikZ PSTricks
  PostScript CTAN DANTE TUG MakeIndex Biber SliTeX VTeX emTeX ArabTeX plainTeX NTS`.split(/\s+/);
const OTHERS = {
  AmS: 'AMS',
  AMS: 'AMS',
  AmSTeX: 'AMS-TeX',
  AmSLaTeX: 'AMS-LaTeX',
  AMSLaTeX: 'AMS-LaTeX',
  eTeX: 'ε-TeX',
  MF: 'METAFONT',
  MP: 'METAPOST',
  METAFONT: 'METAFONT',
  METAPOST: 'METAPOST',
  KOMAScript: 'KOMA-Script',
  TeXLive: 'TeX Live',
  LaTeXIII: 'LaTeX3',
  BibTeX8: 'BibTeX8',
};
const LOGOS = new Map([
  ...NAMES.map((name) => [name, name] as const),
  ...Object.entries(OTHERS),
  ['LaTeX2e', 'LaTeX2ε'],
  ['LaTeXe', 'LaTeX2ε'],
]);

const logosOf = (names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, symbol(LOGOS.get(name) ?? name)]));
const all = fromTable(Object.fromEntries(LOGOS), symbol);
const NOTE = 'Logos are set as plain words.';

export const logoPackages: readonly Library[] = [
  {
    name: 'hologo',
    notes: NOTE,
    commands: {
      ...fromTable({ hologo: '', Hologo: '', hologoVariant: '{}' }, (more) => ({
        signature: `{name:name} ${more}`,
        build: (call) => LOGOS.get(call.text('name')) ?? call.text('name'),
      })),
      ...ignored({ '{}': 'hologoSetup hologoFontSetup', '{} {}': 'hologoLogoSetup' }),
    },
  },
  {
    name: 'metalogo',
    notes: NOTE,
    commands: {
      ...logosOf('XeTeX XeLaTeX LuaTeX LuaLaTeX'),
      ...ignored({ '{} {}': 'setlogokern', '[] {}': 'setlogodrop', '{}': 'setLaTeXa setLaTeXee seteverylogo' }),
    },
  },
  { name: 'mflogo', notes: NOTE, commands: { ...logosOf('MF MP'), textlogo: keepsText('{text}') } },
  ...['hvlogos', 'dtk-logos', 'dtklogos', 'texlogos', 'texnames', 'bxtexlogo'].map((name) => ({
    name,
    notes: NOTE,
    commands: all,
  })),
];
