import { ignored, keepsBody, type Library } from '../library/declaration.ts';
import { defineRegisters } from '../parse/registers.ts';

/** Commands and registers that only adjust how LaTeX's page looks. Appearance is the style's, so they vanish. */
export const appearance: Library = {
  name: 'LaTeX appearance',
  commands: ignored({
    '': `sloppy fussy frenchspacing nonfrenchspacing raggedbottom flushbottom indent leavevmode nobreak goodbreak filbreak
      samepage selectfont strut hss vss nointerlineskip offinterlineskip
      normalmarginpar reversemarginpar nofiles listfiles normalcolor ignorespacesafterend unpenalty unkern hfilneg
      vfilneg removelastskip normalbaselines nocorr batchmode nonstopmode scrollmode errorstopmode noboundary quitvmode
      tracingall tracingnone narrower nullfont normalsfcodes`,
    '[]': 'nopagebreak nolinebreak suppressfloats allowdisplaybreaks displaybreak',
    '*star {}': 'enlargethispage',
    '{}': `pagestyle markright hyphenation typeout message errmessage wlog fontencoding
      addpenalty vadjust special noalign extracolsep mathversion DeclareGraphicsExtensions pdfinfo pdfcatalog pdfliteral
      pdfmapfile pdfmapline MakeRobust show showthe showhyphens patterns fontwidth`,
    '{} {}': `markboth addtocontents PackageWarning PackageWarningNoLine PackageInfo ClassWarning
      ClassWarningNoLine ClassInfo GenericWarning GenericInfo pdfglyphtounicode`,
    '{} {} {}': 'PackageError ClassError DeclareFontFamily DeclareFontEncoding',
    '{} {} {} {}': 'usefont DeclareMathSizes DeclareFontSubstitution',
    '{} {} {} {} {} {}': 'DeclareFontShape',
    '*star {} [] [] {}': 'CheckCommand',
    '{} []': 'NeedsTeXFormat ProvidesPackage ProvidesClass ProvidesFile',
  }),
  environments: { sloppypar: keepsBody(), samepage: keepsBody() },
  definitions: {
    ...Object.fromEntries(
      `rmdefault sfdefault ttdefault familydefault bfdefault mddefault itdefault sldefault scdefault updefault seriesdefault
      shapedefault encodingdefault leftmark rightmark footnoterule`
        .split(/\s+/)
        .map((name) => [name, '']),
    ),
    ...Object.fromEntries(['small', 'med', 'big'].map((size) => [`${size}break`, `\\par\\${size}skip`])),
    baselinestretch: '1',
    topfraction: '.7',
    bottomfraction: '.3',
    textfraction: '.2',
    floatpagefraction: '.5',
    dbltopfraction: '.7',
    dblfloatpagefraction: '.5',
    'chaptermark m': '',
    'sectionmark m': '',
    'subsectionmark m': '',
    'linespread m': String.raw`\def\baselinestretch{#1}`,
    'addvspace m': String.raw`\par\vspace{#1}`,
    'DeclareFixedFont mmmmmm': String.raw`\def#1{}`,
    'DeclareTextFontCommand mm': String.raw`\DeclareRobustCommand#1[1]{{#2##1}}`,
    'DeclareOldFontCommand mmm': String.raw`\providecommand#1{#2}`,
    'DeclareTextCommandDefault m': String.raw`\providecommand#1`,
    'ProvideTextCommandDefault m': String.raw`\providecommand#1`,
    'DeclareTextCommand mm': String.raw`\providecommand#1`,
    'ProvideTextCommand mm': String.raw`\providecommand#1`,
    'DeclareTextSymbolDefault mm': '',
    'DeclareTextSymbol mmm': '',
    'UseTextSymbol mm': '#2',
  },
  load(parser) {
    for (const name of ['topnumber', 'bottomnumber', 'totalnumber', 'dbltopnumber']) parser.counters.define(name);
    defineRegisters(
      parser,
      'length',
      `topmargin oddsidemargin evensidemargin headheight headsep footskip marginparwidth marginparsep marginparpush columnsep
      columnseprule hoffset voffset topskip emergencystretch hfuzz vfuzz overfullrule leftskip rightskip parfillskip lineskip
      hangindent itemsep parsep topsep partopsep labelwidth labelsep leftmargin rightmargin itemindent listparindent leftmargini
      leftmarginii tabcolsep arraycolsep arrayrulewidth doublerulesep extrarowheight fboxsep fboxrule abovedisplayskip
      belowdisplayskip abovedisplayshortskip belowdisplayshortskip abovecaptionskip belowcaptionskip floatsep textfloatsep
      intextsep footnotesep unitlength jot mathindent mathsurround maxdimen spaceskip pdfpagewidth pdfpageheight
      leftmarginiii leftmarginiv leftmarginv leftmarginvi lineskiplimit normalbaselineskip normallineskiplimit normallineskip xspaceskip lastskip lastkern
      prevdepth maxdepth boxmaxdepth splittopskip dblfloatsep dbltextfloatsep tabbingsep
      scriptspace nulldelimiterspace delimitershortfall displaywidth displayindent predisplaysize pagewidth pageheight bibindent`,
    );
    defineRegisters(
      parser,
      'integer',
      `tolerance pretolerance hbadness vbadness hyphenpenalty exhyphenpenalty clubpenalty widowpenalty displaywidowpenalty
      brokenpenalty interlinepenalty interfootnotelinepenalty predisplaypenalty postdisplaypenalty binoppenalty relpenalty
      looseness hangafter lefthyphenmin righthyphenmin spacefactor pdfminorversion pdfcompresslevel pdfgentounicode
      pdfobjcompresslevel pdfsuppresswarningpagegroup pdfinclusioncopyfonts pdfadjustspacing pdfprotrudechars delimiterfactor
      doublehyphendemerits finalhyphendemerits adjdemerits linepenalty floatingpenalty lastpenalty interdisplaylinepenalty uchyph
      language defaulthyphenchar escapechar endlinechar newlinechar errorcontextlines showboxdepth showboxbreadth tracingonline
      tracinglostchars tracingmacros synctex mag fam footins badness XeTeXinputnormalization XeTeXinterchartokenstate
      XeTeXgenerateactualtext`,
    );
    defineRegisters(parser, 'tokens', 'everypar everymath everydisplay');
  },
};
