import { each, ignored, keepsBody, keepsText, type Library } from '../../../library/declaration.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { LAYOUT_ONLY, layoutOnly } from './layout-only.ts';

/** Packages that lay out LaTeX's page, which in finl is the style's work. */

const SECTSTY =
  'allsections part partnumber parttitle chapter chapternumber chaptertitle section subsection subsubsection paragraph subparagraph minisec';
const ENTRY_KINDS =
  'part chap sec subsec subsubsec para subpara fig subfig tab subtab book chapter section subsection subsubsection figure table'.split(
    ' ',
  );
const product = (prefix: string, stems: readonly string[], suffixes: string) =>
  stems.flatMap((stem) => suffixes.split(' ').map((suffix) => prefix + stem + suffix)).join(' ');

const setspace: Library = {
  name: 'setspace',
  notes: 'Spacing chosen in the preamble carries over to print.',
  environments: { spacing: keepsBody('{}'), ...each('singlespace singlespace* onehalfspace doublespace', keepsBody()) },
  definitions: {
    singlespacing: String.raw`\linespread{1}`,
    onehalfspacing: String.raw`\linespread{1.25}`,
    doublespacing: String.raw`\linespread{1.66}`,
    'setstretch m': String.raw`\linespread{#1}`,
    'SetSinglespace m': '',
  },
  load(parser, options) {
    for (const option of options) if (/^(onehalf|double)spacing$/.test(option)) parser.execute(`\\${option}`);
  },
};

const pdflscape: Library = {
  name: 'pdflscape',
  notes: 'Pages are not turned.',
  environments: { landscape: keepsBody() },
};

export const layoutPackages: readonly Library[] = [
  layoutOnly(
    'fancyhdr',
    {
      '[] {}':
        'fancyhf fancyhead fancyfoot lhead chead rhead lfoot cfoot rfoot fancyheadoffset fancyfootoffset fancyhfoffset',
      '*star {} [] {}': 'fancypagestyle',
      '{} {}': 'fancyplain',
      '{}': 'nouppercase',
    },
    {
      lengths: 'headwidth',
      macros: 'headrulewidth footrulewidth headrule footrule plainheadrulewidth plainfootrulewidth',
    },
  ),
  ...['scrlayer-scrpage', 'scrpage2'].map((name) =>
    layoutOnly(name, {
      '*star [] {}':
        'ihead chead ohead ifoot cfoot ofoot lehead cehead rehead lohead cohead rohead lefoot cefoot refoot lofoot cofoot rofoot automark',
      '[] {} []': 'setheadsepline setfootsepline setheadtopline setfootbotline',
      '': 'clearpairofpagestyles clearscrheadfoot clearscrheadings clearscrplain clearmainofpairofpagestyles manualmark headmark pagemark',
    }),
  ),
  layoutOnly('sectsty', { '{}': product('', SECTSTY.split(' '), 'font'), '': 'nohang', '{} {} {} {}': 'sectionrule' }),
  {
    ...layoutOnly(
      'titlesec',
      {
        '*star {} {} {} {} []': 'titlespacing',
        '{} {}': 'assignpagestyle',
        '{} [] {} []': 'titleclass',
        '{} [] {}': 'newpagestyle renewpagestyle',
        '{}': 'titlelabel settitlemarks',
        '*star []': 'titlerule',
        '': 'filright filleft filcenter fillast filinner filouter',
      },
      { macros: 'sectionbreak subsectionbreak chapterbreak' },
    ),
    definitions: {
      titleformat: String.raw`\@ifstar\@gobbletwo\finl@titleformat`,
      'finl@titleformat mommmmo': '',
      chaptertitlename: String.raw`\chaptername`,
    },
  },
  layoutOnly('titleps', { '{} [] {}': 'newpagestyle renewpagestyle', '{}': 'settitlemarks' }),
  layoutOnly('titletoc', {
    '*star {} [] {} {} {} {} [] [] []': 'titlecontents',
    '{} [] {} {} {}': 'dottedcontents',
    '[] {}': 'contentsmargin',
    '[]': 'startcontents stopcontents resumecontents',
    '[] {} {} [] {}': 'printcontents',
    '{} {}': 'contentsuse',
  }),
  {
    ...layoutOnly(
      'tocloft',
      {
        '{}': 'cftsetpnumwidth cftsetrmarg cftpagenumbersoff cftpagenumberson tocloftpagestyle cftdotfill',
        '{} {} {}': 'cftsetindents cftlocalchange',
        '{} {} {} {}': 'cftaddtitleline',
      },
      {
        lengths: `${product('cft', ENTRY_KINDS, 'indent numwidth')} ${product('cftbefore', ENTRY_KINDS, 'skip')} cftparskip
        ${product('cftbefore', ['toc', 'lof', 'lot'], 'titleskip')} ${product('cftafter', ['toc', 'lof', 'lot'], 'titleskip')}`,
        macros: `${product('cft', ENTRY_KINDS, 'font pagefont presnum aftersnum aftersnumb leader dotsep afterpnum')} cftdot cftdotsep cftnodots`,
      },
    ),
    // The list is not printed, but authors number their own things with its counter.
    definitions: {
      'newlistof ommm': String.raw`\@ifundefined{c@#2}{\newcounter{#2}\@ifnotempty{#1}{\counterwithin{#2}{#1}}}{}`,
      newlistentry: String.raw`\newlistof`,
    },
  },
  layoutOnly(
    'minitoc',
    {
      '[]': 'dominitoc minitoc dominilof minilof dominilot minilot doparttoc parttoc dosecttoc secttoc adjustmtc mtcaddchapter',
      '': 'faketableofcontents nomtcrule mtcskip nomtcpagenumbers',
      '{} {}': 'mtcsettitle mtcsetdepth mtcsetrules',
      '{} {} {}': 'mtcsetfont mtcsetfeature',
    },
    { counters: 'minitocdepth parttocdepth', lengths: 'mtcindent' },
  ),
  layoutOnly('fncychap', {
    '{}': 'ChNameVar ChNumVar ChTitleVar ChRuleWidth',
    '': 'ChNameUpperCase ChNameLowerCase ChNameAsIs ChTitleUpperCase ChTitleLowerCase ChTitleAsIs',
  }),
  {
    ...layoutOnly('microtype', {
      '{}': 'microtypesetup microtypecontext',
      '[] {}': 'DisableLigatures UseMicrotypeSet',
      '[] {} {}': 'SetTracking SetProtrusion SetExpansion SetExtraKerning SetExtraSpacing DeclareMicrotypeSet',
      '': 'lsstyle',
    }),
    definitions: { 'textls som': '{#3}' },
  },
  layoutOnly('needspace', { '*star {}': 'needspace Needspace' }),
  layoutOnly('nowidow', { '[]': 'nowidow noclub setnowidow setnoclub' }),
  layoutOnly('eso-pic', {
    '*star {}': 'AddToShipoutPicture AddToShipoutPictureBG AddToShipoutPictureFG',
    '': 'ClearShipoutPicture ClearShipoutPictureBG ClearShipoutPictureFG',
  }),
  layoutOnly('background', { '{}': 'backgroundsetup', '': 'BgThispage NoBgThispage' }),
  layoutOnly('wallpaper', {
    '{} {}': product(
      '',
      ['', 'This'],
      'CenterWallPaper ULCornerWallPaper URCornerWallPaper LLCornerWallPaper LRCornerWallPaper TileSquareWallPaper',
    ),
    '': 'ClearWallPaper',
  }),
  layoutOnly('draftwatermark', {
    '[] {}': `${product('SetWatermark', [''], 'Text Scale Angle Color Lightness FontSize')} DraftwatermarkOptions`,
  }),
  layoutOnly('silence', {
    '*star [] {} {}': 'WarningFilter ErrorFilter',
    '*star []': 'WarningsOff WarningsOn ErrorsOff ErrorsOn',
  }),
  layoutOnly('layout', { '*star': 'layout' }),
  layoutOnly('typearea', { '[] {}': 'typearea', '[] {} {}': 'areaset', '': 'recalctypearea' }),
  layoutOnly('balance', { '': 'balance nobalance' }),
  layoutOnly('flushend', { '': 'flushend raggedend' }),
  layoutOnly('noindentafter', { '{}': 'NoIndentAfterEnv NoIndentAfterCmd', '': 'NoIndentAfterThis' }),
  layoutOnly('crop', { '[]': 'crop' }),
  {
    ...layoutOnly(
      'lineno',
      {
        '*star []':
          'linenumbers nolinenumbers modulolinenumbers runninglinenumbers pagewiselinenumbers resetlinenumber internallinenumbers',
      },
      { lengths: 'linenumbersep' },
    ),
    notes: 'Lines are not numbered.',
  },
  { name: 'afterpage', notes: 'Its argument is set where it stands.', commands: { afterpage: keepsText('{text}') } },
  {
    name: 'hyphenat',
    commands: each('nohyphens textnhtt', keepsText('{text}')),
    definitions: { hyp: '-', fshyp: '/', bshyp: String.raw`\textbackslash`, dothyp: '.', colonhyp: ':' },
  },
  { name: 'seqsplit', commands: { seqsplit: keepsText('{text}') } },
  {
    name: 'textpos',
    notes: 'A block is set where it stands in the source.',
    environments: each('textblock textblock*', keepsBody('{} [] ()')),
    commands: ignored({ '{} {}': 'textblockorigin', '[] {} {}': 'TPGrid' }),
    load: (parser) => defineRegisters(parser, 'length', 'TPHorizModule TPVertModule'),
  },
  {
    name: 'nextpage',
    definitions: {
      'cleartooddpage o': String.raw`\cleardoublepage`,
      'movetooddpage o': String.raw`\cleardoublepage`,
      'cleartoevenpage o': String.raw`\clearpage`,
      'movetoevenpage o': String.raw`\clearpage`,
    },
  },
  setspace,
  pdflscape,
  { ...pdflscape, name: 'lscape' },
  ...LAYOUT_ONLY.map((name) => layoutOnly(name, {})),
];
