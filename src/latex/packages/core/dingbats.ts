import { ignored, type Library } from '../../../library/declaration.ts';
import { symbolsOf } from '../../../library/symbols.ts';

/** Packages of symbols, which become the Unicode characters that stand for the same things. */

/** Where Unicode does not keep Zapf Dingbats in the font's own order. */
const MOVED = new Map(
  Object.entries({
    37: '☎',
    42: '☛',
    43: '☞',
    72: '★',
    108: '●',
    110: '■',
    115: '▲',
    116: '▼',
    117: '◆',
    119: '◗',
    168: '♣',
    169: '♦',
    170: '♥',
    171: '♠',
    213: '→',
    214: '↔',
    215: '↕',
  }),
);

function ding(code: number): string | undefined {
  if (MOVED.has(String(code))) return MOVED.get(String(code));
  if (code >= 172 && code <= 181) return String.fromCodePoint(0x2460 + code - 172);
  if (code >= 33 && code <= 126) return String.fromCodePoint(0x2700 + code - 32);
  return code >= 161 && code <= 254 ? String.fromCodePoint(0x2760 + code - 160) : undefined;
}

/** A package of symbols, each given as its name and its characters. Its table is made when it is first loaded. */
function symbolPackage(name: string, table: string, notes = 'The common symbols, as Unicode characters.'): Library {
  let commands: Library['commands'];
  return {
    name,
    notes,
    get commands() {
      commands ??= symbolsOf(table);
      return commands;
    },
  };
}

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omikron pi rho varsigma sigma tau upsilon phi chi psi omega';
const greek = GREEK.split(' ').flatMap((name, index) => {
  const letter = String.fromCodePoint(0x3b1 + index);
  return [`text${name} ${letter}`, `text${name.charAt(0).toUpperCase()}${name.slice(1)} ${letter.toUpperCase()}`];
});

const AWESOME = `faCheck ✓ faTimes ✗ faStar ★ faHeart ♥ faWarning ⚠ faExclamationTriangle ⚠ faExclamationCircle ❗ faInfo ℹ faInfoCircle ⓘ
  faQuestion ? faQuestionCircle ? faEnvelope ✉ faPhone ☎ faPencil ✎ faPen ✎ faArrowRight → faArrowLeft ← faArrowUp ↑ faArrowDown ↓
  faHandORight ☞ faHandPointRight ☞ faCog ⚙ faFlag ⚑ faCircle ● faSquare ■ faCut ✂ faMusic ♫ faHome ⌂ faBolt ⚡ faGithub GitHub`;

export const symbolPackages: readonly Library[] = [
  {
    name: 'pifont',
    commands: {
      ding: { signature: '{code:integer}', build: (call) => ding(Number(call.value('code'))) },
      ...ignored({ '{}': 'Pifont' }),
    },
    definitions: {
      'Pisymbol mm': String.raw`\ding{#2}`,
      'dingline m': String.raw`\begin{center}\ding{#1}\quad\ding{#1}\quad\ding{#1}\end{center}`,
      'dingfill m': String.raw`\hfill\ding{#1}\hfill`,
      'dinglist m': String.raw`\list{\ding{#1}}{}`,
      enddinglist: String.raw`\endlist`,
      'dingautolist m': String.raw`\newcounter{finl@ding}\list{\ding{\numexpr#1+\value{finl@ding}-1\relax}}{\usecounter{finl@ding}}`,
      enddingautolist: String.raw`\endlist`,
    },
  },
  { name: 'textcomp' },
  symbolPackage(
    'textgreek',
    `${greek.join(' ')} textomicron ο straightphi ϕ straighttheta ϑ straightepsilon ϵ`,
    'Greek letters in text.',
  ),
  symbolPackage(
    'marvosym',
    `Pointinghand ☞ PointingHand ☞ Writinghand ✍ WritingHand ✍ Letter ✉ Email ✉ Telefon ☎ Mobilefone ☎ Fax ℻ EUR € EURdig € EURhv € EURcr € EURtm €
    Smiley ☺ Frowny ☹ Heart ♡ Male ♂ Female ♀ Cross † Lightning ↯ Checkedbox ☑ CheckedBox ☑ Crossedbox ☒ CrossedBox ☒ HollowBox ☐ Info ℹ
    Coffeecup ☕ Leftscissors ✂ Rightscissors ✂ Radioactivity ☢ Biohazard ☣ Recycling ♻ Yinyang ☯ Sun ☉ Moon ☽ Mercury ☿ Venus ♀ Earth ♁ Mars ♂
    Jupiter ♃ Saturn ♄ Uranus ♅ Neptune ♆ Pluto ♇ MVRightarrow → MVAt @ Forward ▶ Rewind ◀ Stopsign ⯃ Mundus ⊕ Estimated ℮`,
  ),
  symbolPackage(
    'wasysym',
    `smiley ☺ frownie ☹ blacksmiley ☻ sun ☼ male ♂ female ♀ phone ☎ checked ✓ Square ☐ XBox ☒ CheckedBox ☑ clock ◷ lightning ↯ pointer ⇨ permil ‰
    cent ¢ currency ¤ diameter ⌀ eighthnote ♪ quarternote ♩ twonotes ♫ fullmoon ○ newmoon ● leftmoon ☾ rightmoon ☽ astrosun ☉ mercury ☿ venus ♀
    earth ♁ mars ♂ jupiter ♃ saturn ♄ uranus ♅ neptune ♆ pluto ♇ aries ♈ taurus ♉ gemini ♊ cancer ♋ leo ♌ virgo ♍ libra ♎ scorpio ♏
    sagittarius ♐ capricornus ♑ aquarius ♒ pisces ♓ Circle ○ CIRCLE ● LEFTcircle ◐ RIGHTcircle ◑ LHD ◀ RHD ▶ davidsstar ✡ thorn þ Thorn Þ`,
  ),
  symbolPackage(
    'bbding',
    `Checkmark ✓ CheckmarkBold ✔ XSolid ✕ XSolidBold ✖ XSolidBrush ✗ HandRight ☞ HandLeft ☜ HandCuffRight ☞ HandPencilLeft ✍ PencilRight ✏
    PencilRightDown ✎ Envelope ✉ Phone ☎ Plane ✈ ScissorRight ✂ FiveStar ★ FiveStarOpen ☆ SixStar ✶ Asterisk ✱ Snowflake ❄ FourStar ✦
    SixFlowerPetalDotted ❀ CircleSolid ● SquareSolid ■ Square □ TriangleUp ▲ TriangleDown ▼ DiamondSolid ◆ OrnamentDiamondSolid ❖ Cross ✝`,
  ),
  symbolPackage(
    'fourier-orns',
    'aldineleft ☙ aldineright ❧ aldine ❦ aldinesmall ❧ leafleft ☙ leafright ❧ leafNE ❧ decoone ❖ decosix ✶ decofourleft ☙ decofourright ❧ floweroneleft ☙ floweroneright ❧ starredbullet ✦ lefthand ☜ righthand ☞ danger ⚠ warning ⚠',
  ),
  symbolPackage('fontawesome', AWESOME),
  symbolPackage('fontawesome5', AWESOME),
  symbolPackage('manfnt', 'dbend ☡ textdbend ☡ lhdbend ☡ textlhdbend ☡'),
  symbolPackage(
    'ccicons',
    `ccLogo CC ccAttribution BY ccShareAlike SA ccNoDerivatives ND ccNonCommercial NC ccZero 0 ccCopy © ccPublicDomain PD ccby CC\u00a0BY
    ccbysa CC\u00a0BY-SA ccbynd CC\u00a0BY-ND ccbync CC\u00a0BY-NC ccbyncsa CC\u00a0BY-NC-SA ccbyncnd CC\u00a0BY-NC-ND cczero CC0`,
    'The icons are spelled out: CC BY-SA.',
  ),
  ...['skak', 'chessfss', 'xskak'].map((name) =>
    symbolPackage(
      name,
      'symking ♔ symqueen ♕ symrook ♖ symbishop ♗ symknight ♘ sympawn ♙',
      'The pieces only: no boards or games.',
    ),
  ),
  {
    name: 'eurosym',
    definitions: { officialeuro: String.raw`\euro`, geneuro: String.raw`\euro`, 'EUR m': String.raw`#1\,\euro` },
  },
  {
    name: 'pgfornament',
    notes: 'Every ornament is a fleuron.',
    commands: { pgfornament: { signature: '[] {}', build: () => '❦' } },
  },
];
