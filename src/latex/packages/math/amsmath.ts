import { fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { engineCommand, rewritten } from '../../../library/math/rewrite.ts';
import { symbol } from '../../../library/symbols.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { applyEquationOptions } from '../../page-layout.ts';

/** Most of amsmath is built in. These are the rest, and the smallest packages for formulas. */

const { raw } = String;

export const amsmath: Library = {
  name: 'amsmath',
  notes: '`leqno` and `fleqn` hold in print only.',
  commands: ignored({ '': 'ctagsplit@true ctagsplit@false tagsleft@true tagsleft@false @fleqntrue @fleqnfalse' }),
  definitions: {
    AmS: 'AMS',
    'thetag m': '(#1)',
    'accentedsymbol mm': raw`\def#1{#2}`,
    'qopname mmm': raw`\ifx m#2\operatorname*{#3}\else\operatorname{#3}\fi`,
  },
  load(parser, options) {
    defineRegisters(parser, 'length', 'multlinegap multlinetaggap mathindent @mathmargin');
    applyEquationOptions(parser, options);
  },
};

const FONTS = 'Its symbols and alphabets are built in.';
const BUILT_IN: Readonly<Record<string, string>> = {
  'amsfonts amssymb latexsym stmaryrd esint mathrsfs eucal euscript eufrak dsfont bbm bbold upgreek mathdots': FONTS,
  'amsthm amsopn amstext amsbsy amscd amsxtra bm nicefrac xfrac cancel extarrows mleftright accents': 'Built in.',
  mhchem: '`\\ce` and `\\pu` are built in.',
};

/** Packages whose commands every document has. */
export const builtInPackages: readonly Library[] = Object.entries(BUILT_IN).flatMap(([names, notes]) =>
  names.split(' ').map((name) => ({ name, notes })),
);

export const braket: Library = {
  name: 'braket',
  commands: { set: engineCommand('set', 1), Set: engineCommand('Set', 1) },
};

export const stackrel: Library = {
  name: 'stackrel',
  commands: fromTable({ stackrel: 'mathrel', stackbin: 'mathbin' }, (kind) =>
    rewritten('[under] {over} {base}', `\\${kind}{\\overset{#2}{\\underset{#1}{#3}}}`),
  ),
};

export const centernot: Library = { name: 'centernot', definitions: { centernot: raw`\not` } };
export const slashed: Library = { name: 'slashed', definitions: { 'slashed m': raw`{\not{#1}}` } };

export const gensymb: Library = {
  name: 'gensymb',
  commands: fromTable({ degree: '°', celsius: '℃', ohm: 'Ω', micro: 'µ', perthousand: '‰' }, symbol),
};

export const units: Library = {
  name: 'units',
  commands: {
    unit: rewritten('[value] {unit}', (call) => (call.has('value') ? raw`#1\,\finl@unit{#2}` : raw`\finl@unit{#2}`)),
    unitfrac: rewritten('[value] {over} {under}', (call) =>
      (call.has('value') ? raw`#1\,` : '').concat(raw`\nicefrac{\finl@unit{#2}}{\finl@unit{#3}}`),
    ),
  },
  definitions: { 'finl@unit m': raw`\ifmmode\mathrm{#1}\else#1\fi` },
};
