import { chineseDigits, chineseNumber } from '../../../languages/numerals.ts';
import { type Declaration, each, ignored, keepsText, type Library } from '../../../library/declaration.ts';
import { fontCommand } from '../../../library/fonts.ts';
import { inLanguage, spacingRules } from '../../../library/languages.ts';
import { fontspec, newFontFamily } from './encodings.ts';
import { readAs } from './read-as.ts';

/** What every package for Chinese, Japanese or Korean has. */
const ideographs: Library = {
  name: 'ideographs',
  commands: {
    'finl@ideographs': {
      build(_, { state }) {
        state.get(spacingRules).joinIdeographs = true;
        return undefined;
      },
    },
    ...each('zhnumber CJKnumber', {
      signature: '[] {value:tokens}',
      expand: (call) => chineseNumber(call.integer('value')),
    }),
    ...each('zhdigits CJKdigits', {
      signature: '*star [] {digits:tokens}',
      expand: (call) => chineseDigits(call.text('digits')),
    }),
    ...each('chinese zhnum', {
      signature: '{counter:tokens}',
      expand: (call, parser) => chineseNumber(parser.counters.value(call.text('counter'))),
    }),
    ...each('CJKunderline CJKunderdblline CJKunderwave', fontCommand({ decoration: 'underline' }, '*star [] {text}')),
    ...each('CJKunderdot kenten', fontCommand({ emphasis: true }, '[] {text}')),
    CJKsout: fontCommand({ decoration: 'strike' }, '*star [] {text}'),
    ruby: {
      signature: '[] {text} {reading}',
      build: (call) => [...call.content('text'), { type: 'text', value: `（${call.text('reading')}）` }],
    },
    ...ignored({ '{}': 'CJKfamily CJKencoding', '': 'CJKtilde CJKnospace CJKspace CJKindent' }),
  },
  macros: String.raw`\finl@ideographs`,
};

const xeCJK: Library = {
  name: 'xeCJK',
  notes: 'Spaces between Chinese or Japanese characters go. Fonts are the style’s choice.',
  commands: {
    newCJKfontfamily: newFontFamily,
    ...ignored({
      '[] {} ![]': 'setCJKmainfont setCJKromanfont setCJKsansfont setCJKmonofont setCJKmathfont CJKfontspec',
      '{} [] {} ![]': 'setCJKfamilyfont setCJKfallbackfamilyfont',
      '{}': 'xeCJKsetup punctstyle addCJKfontfeatures defaultCJKfontfeatures CJKsetecglue normalspacedchars',
      '*star {} {}': 'xeCJKDeclareCharClass xeCJKDeclareSubCJKBlock',
      '': 'makexeCJKactive makexeCJKinactive xeCJKVerbAddon',
    }),
  },
  load(parser) {
    parser.load(fontspec);
    parser.load(ideographs);
  },
};

/** The language that the CJK package's font families are for. */
const FAMILIES = new Map(
  Object.entries({
    gbsn: 'zh-Hans',
    gkai: 'zh-Hans',
    song: 'zh',
    bsmi: 'zh-Hant',
    bkai: 'zh-Hant',
    min: 'ja',
    goth: 'ja',
    maru: 'ja',
    ipxm: 'ja',
    ipxg: 'ja',
    mj: 'ko',
  }),
);

const cjkEnvironment: Declaration = {
  signature: '[] {} {family:name}',
  build: (call, builder) => inLanguage(builder, FAMILIES.get(call.text('family')), () => call.content('body')),
};

const ctex: Library = {
  name: 'ctex',
  notes: 'Makes Chinese the language, unless `scheme=plain`. Of `\\ctexset`, only names such as `contentsname` count.',
  commands: {
    ctexset: {
      signature: '{options:tokens}',
      read(call, parser) {
        for (const [key, body] of call.options('options')) {
          if (/^[a-z]+name$/.test(key)) parser.meanings.set(key, { kind: 'macro', parameters: [], body });
        }
      },
    },
    'CTEX@todayold': { build: (_, { now }) => now.toLocaleDateString('en', { dateStyle: 'long', timeZone: 'UTC' }) },
    ...ignored({
      '{}': 'zihao ziju',
      '': 'songti fangsong lishu youyuan CTEXindent CTEXnoindent',
      '[] {}': 'CTEXsetup',
      '[]': 'CTEXoptions',
    }),
  },
  macros: String.raw`\def\heiti{\sffamily}\def\yahei{\sffamily}\def\kaishu{}\def\CTeX{CTeX}\newdimen\ccwd\ccwd=10pt`,
  load(parser, options) {
    parser.load(xeCJK);
    if (!options.some((option) => /^(scheme\s*=\s*plain|nocap)$/.test(option)))
      parser.execute(String.raw`\DocumentLanguage{zh}`);
  },
};

const luatexja: Library = {
  name: 'luatexja',
  notes: 'Spaces between Japanese characters go. Vertical writing is not supported.',
  commands: {
    textmc: keepsText('{text}'),
    textgt: fontCommand({ family: 'sans' }),
    newjfontfamily: newFontFamily,
    ...ignored({
      '[] {} ![]': 'setmainjfont setsansjfont setmonojfont jfontspec',
      '{}': 'ltjsetparameter',
      '': 'mcfamily inhibitglue',
    }),
  },
  macros: String.raw`\def\gtfamily{\sffamily}\newdimen\zw\zw=10pt\newdimen\zh\zh=10pt`,
  load(parser) {
    parser.load(fontspec);
    parser.load(ideographs);
  },
};

const CJK: Library = {
  name: 'CJK',
  notes: 'The font family gives a passage its language.',
  environments: each('CJK CJK*', cjkEnvironment),
  load: (parser) => parser.load(ideographs),
};

export const cjkPackages: readonly Library[] = [
  xeCJK,
  ctex,
  luatexja,
  CJK,
  { name: 'kotex', notes: 'Makes Korean the language.', macros: String.raw`\DocumentLanguage{ko}` },
  ...readAs(xeCJK, 'xeCJKfntef zhnumber zxjatype'),
  ...readAs(CJK, 'CJKutf8 CJKfntef CJKnumb'),
  ...readAs(ctex, 'ctexcap'),
  ...readAs(luatexja, 'luatexja-fontspec luatexja-preset luatexja-ruby'),
];
