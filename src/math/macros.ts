import { SYMBOLS } from './symbols.ts';

/**
 * What Temml lacks, or reads with a loss. `\class{words}{body}` is its one command that carries data through the
 * parser, so finl's own marks are written with it. `marks.ts` and `tables.ts` give them their meaning.
 */

const { raw } = String;
const BIG = ['big', 'Big', 'bigg', 'Bigg'];
const SIDES = { l: 'open', r: 'close', m: 'rel', '': 'ord' };
const CLASSES = ['ord', 'bin', 'rel', 'open', 'close', 'punct', 'inner'];
const ALPHABETS = {
  mathbb: 'varmathbb mathds mathbbm mathbbmss mathbbmtt symbb vmathbb',
  mathscr: 'EuScript symscr mathpzc mathcalligra',
  mathcal: 'CMcal symcal',
  mathfrak: 'EuFrak symfrak',
  mathrm: 'mathup symup symrm operatorfont',
  mathit: 'mathsl symit',
  mathbf: 'mathbfup symbfup',
  mathsf: 'symsf mathsfup',
  mathtt: 'symtt',
  boldsymbol: 'pmb mathbold mathbfit symbf symbfit hm heavysymbol',
};
const GREEK = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi
  omega varepsilon vartheta varpi varrho varsigma varphi`;
const UPRIGHT_GREEK = `varepsilon vartheta varpi varrho varsigma varphi Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`;

const own: Record<string, string> = {
  operatorname: raw`\@ifstar\operatornamewithlimits\finl@operator`,
  operatornamewithlimits: raw`\mathop{\class{name}{#1}}`,
  'finl@operator': raw`\mathop{\class{name}{#1}}\nolimits`,
  displaylimits: '',
  overset: raw`\class{over}{{#1}{#2}}`,
  underset: raw`\class{under}{{#1}{#2}}`,
  overunderset: raw`\overset{#1}{\underset{#2}{#3}}`,
  stackrel: raw`\mathrel{\overset{#1}{#2}}`,
  stackbin: raw`\mathbin{\overset{#1}{#2}}`,
  accentset: raw`\class{accent}{{#1}{#2}}`,
  underaccent: raw`\underset{#1}{#2}`,
  dddot: raw`\class{dotted 3}{#1}`,
  ddddot: raw`\class{dotted 4}{#1}`,
  widebar: raw`\overline`,
  skew: raw`\@secondoftwo{#1}{#2}`,
  colon: raw`\mkern2mu\mathpunct{:}\mkern3mu`,
  bmod: raw`\mkern1mu\mathbin{\class{name}{mod}}\mkern1mu`,
  pod: raw`\allowbreak\mathchoice{\mkern18mu}{\mkern8mu}{\mkern8mu}{\mkern8mu}(#1)`,
  pmod: raw`\pod{\mathrm{mod}\mkern6mu#1}`,
  mod: raw`\allowbreak\mathchoice{\mkern18mu}{\mkern12mu}{\mkern12mu}{\mkern12mu}\mathrm{mod}\mkern6mu#1`,
  varliminf: raw`\mathop{\underline{\mathrm{lim}}}`,
  varlimsup: raw`\mathop{\overline{\mathrm{lim}}}`,
  varinjlim: raw`\mathop{\underrightarrow{\mathrm{lim}}}`,
  varprojlim: raw`\mathop{\underleftarrow{\mathrm{lim}}}`,
  idotsint: raw`\mathop{\int\dotsi\int}\nolimits`,
  nicefrac: raw`\class{slanted}{{#1}{#2}}`,
  sfrac: raw`\class{slanted}{{#1}{#2}}`,
  splitfrac: raw`\genfrac{}{}{0pt}{1}{\textstyle#1\quad}{\textstyle\quad{}#2}`,
  splitdfrac: raw`\genfrac{}{}{0pt}{0}{#1\quad}{\quad{}#2}`,
  cfrac: raw`\dfrac{\mathstrut#1}{\mathstrut#2}`,
  overwithdelims: raw`\@secondoftwo{#1#2}\over`,
  atopwithdelims: raw`\@secondoftwo{#1#2}\atop`,
  mathpalette: raw`\mathchoice{#1\displaystyle{#2}}{#1\textstyle{#2}}{#1\scriptstyle{#2}}{#1\scriptscriptstyle{#2}}`,
  crampedsubstack: raw`\substack`,
  crampedllap: raw`\mathllap`,
  crampedrlap: raw`\mathrlap`,
  crampedclap: raw`\mathclap`,
  mathmbox: '{#1}',
  lefteqn: raw`\mathrlap{\displaystyle#1}`,
  mspace: raw`\mkern#1\relax`,
  mleft: raw`\mathopen{}\left`,
  mright: raw`\right`,
  joinrel: raw`\mathrel{\mkern-3mu}`,
  nonscript: '',
  dotsint: raw`\idotsint`,
  lhook: '',
  rhook: '',
  mapstochar: '',
  '*': '',
  sp: '^',
  sb: '_',
  mit: '',
  sl: raw`\it`,
  sc: raw`\rm`,
  not: raw`\class{not}{#1}`,
  bordermatrix: raw`\class{bordered}{\begin{matrix}#1\end{matrix}}`,
  'finl@leaf': raw`\class{inference leaf}{{#1}}`,
  'finl@inference': raw`\class{inference #1}{{#2}{#3}}`,
  cr: raw`\\\relax`,
  crcr: raw`\\\relax`,
  hline: raw`\class{rule solid}{}`,
  hdashline: raw`\class{rule dashed}{}`,
  cline: raw`\class{rule solid #1}{}`,
  multicolumn: raw`\class{span #1 #2}{#3}`,
  hdotsfor: raw`\class{leaders #1}{}`,
  shoveleft: '#1',
  shoveright: '#1',
  ...Object.fromEntries(CLASSES.map((kind) => [`math${kind}`, raw`\class{as ${kind}}{#1}`])),
  ...Object.fromEntries(
    BIG.flatMap((name, size) =>
      Object.entries(SIDES).map(([side, kind]) => [name + side, raw`\class{big ${kind} ${size + 1}}{#1}`]),
    ),
  ),
  ...Object.fromEntries(
    Object.entries(ALPHABETS).flatMap(([font, names]) => names.split(' ').map((name) => [name, `\\${font}{#1}`])),
  ),
  ...Object.fromEntries(
    UPRIGHT_GREEK.split(' ').map((name) => [
      /^[A-Z]/.test(name) ? `Up${name.toLowerCase()}` : `up${name}`,
      `\\up@greek{\\${name}}`,
    ]),
  ),
  ...Object.fromEntries(
    'Hat Check Tilde Acute Grave Dot Ddot Breve Bar Vec'.split(' ').map((name) => [name, `\\${name.toLowerCase()}`]),
  ),
  ...Object.fromEntries(GREEK.split(/\s+/).map((name) => [`${name}up`, `\\up${name}`])),
  ...Object.fromEntries(
    Object.entries({ hat: '∧', check: '∨', tilde: '∼', dot: '⋅', ddot: '⋅⋅', dddot: '⋅⋅⋅', breve: '⌣' }).map(
      ([name, mark]) => [`sp${name}`, `^{${mark}}`],
    ),
  ),
  ...Object.fromEntries(
    ['rightarrow', 'leftarrow', 'leftrightarrow'].flatMap((name) => [
      [`xlong${name}`, `\\x${name}`],
      [`xLong${name}`, `\\x${name.charAt(0).toUpperCase()}${name.slice(1)}`],
    ]),
  ),
  ...SYMBOLS,
};

export const MACROS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(own).map(([name, body]) => [`\\${name}`, body]),
);
