import { ignored, keepsBody, type Library } from '../library/declaration.ts';
import { defineRegisters } from '../parse/registers.ts';

/** Commands and registers that only adjust how LaTeX's page looks. Appearance is the style's, so they vanish. */
export const appearance: Library = {
  name: 'LaTeX appearance',
  commands: ignored({
    '': `sloppy fussy frenchspacing nonfrenchspacing raggedbottom flushbottom indent leavevmode unskip nobreak break goodbreak
      filbreak smallbreak medbreak bigbreak samepage selectfont strut hss vss nointerlineskip offinterlineskip boldmath unboldmath
      normalmarginpar reversemarginpar nofiles listfiles normalcolor ignorespacesafterend eject`,
    '[]': 'nopagebreak nolinebreak suppressfloats allowdisplaybreaks displaybreak',
    '*star {}': 'enlargethispage',
    '{}': `pagestyle markright hyphenation linespread includeonly typeout message fontfamily fontseries fontshape fontencoding
      addvspace addpenalty vadjust special noalign extracolsep mathversion DeclareGraphicsExtensions`,
    '{} {}':
      'markboth addtocontents fontsize settowidth settoheight settodepth PackageWarning PackageInfo ClassWarning',
    '{} {} {}': 'PackageError ClassError',
    '{} {} {} {}': 'usefont',
    '{} []': 'NeedsTeXFormat ProvidesPackage ProvidesClass ProvidesFile',
  }),
  environments: { sloppypar: keepsBody(), samepage: keepsBody() },
  macros: String.raw`
    \def\baselinestretch{1}\def\topfraction{.7}\def\bottomfraction{.3}\def\textfraction{.2}\def\floatpagefraction{.5}
    \def\rmdefault{}\def\sfdefault{}\def\ttdefault{}\def\familydefault{}\def\leftmark{}\def\rightmark{}
    \def\chaptermark#1{}\def\sectionmark#1{}\def\subsectionmark#1{}
    \newcounter{topnumber}\newcounter{bottomnumber}\newcounter{totalnumber}`,
  load(parser) {
    defineRegisters(
      parser,
      'length',
      `topmargin oddsidemargin evensidemargin headheight headsep footskip marginparwidth marginparsep marginparpush columnsep
      columnseprule hoffset voffset topskip emergencystretch hfuzz vfuzz overfullrule leftskip rightskip parfillskip lineskip
      hangindent itemsep parsep topsep partopsep labelwidth labelsep leftmargin rightmargin itemindent listparindent leftmargini
      leftmarginii tabcolsep arraycolsep arrayrulewidth doublerulesep extrarowheight fboxsep fboxrule abovedisplayskip
      belowdisplayskip abovedisplayshortskip belowdisplayshortskip abovecaptionskip belowcaptionskip floatsep textfloatsep
      intextsep footnotesep unitlength jot mathindent mathsurround maxdimen spaceskip pdfpagewidth pdfpageheight`,
    );
    defineRegisters(
      parser,
      'integer',
      `tolerance pretolerance hbadness vbadness hyphenpenalty exhyphenpenalty clubpenalty widowpenalty displaywidowpenalty
      brokenpenalty interlinepenalty interfootnotelinepenalty predisplaypenalty postdisplaypenalty binoppenalty relpenalty
      looseness hangafter lefthyphenmin righthyphenmin spacefactor pdfminorversion pdfcompresslevel pdfgentounicode`,
    );
    defineRegisters(parser, 'tokens', 'everypar everymath everydisplay');
  },
};
