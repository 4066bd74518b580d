import { each, ignored, type Library } from '../../../library/declaration.ts';
import { labelsRead } from '../../../library/label-numbers.ts';
import { pageReferenceCommand, referenceCommand } from '../../../library/references.ts';
import { fullReference } from '../../../library/relative-references.ts';

export const url: Library = {
  name: 'url',
  notes: 'Addresses are set in typewriter type, and break where the edition can break them.',
  commands: {
    ...ignored({
      '': 'UrlFont UrlBreaks UrlBigBreaks UrlNoBreaks UrlOrds UrlSpecials UrlLeft UrlRight',
      '{}': 'urlstyle',
    }),
    DeclareUrlCommand: {
      signature: '{name:tokens} {}',
      expand: (call, parser) => parser.tokenize(String.raw`\let#1\nolinkurl`, call.tokens('name')),
    },
    urldef: {
      signature: '{name:tokens} {command:tokens} |address:tokens|',
      expand: (call, parser) =>
        parser.tokenize(
          String.raw`\def#1{#2{#3}}`,
          call.tokens('name'),
          call.tokens('command'),
          call.tokens('address'),
        ),
    },
  },
  macros: String.raw`\newskip\Urlmuskip`,
};

export const nameref: Library = {
  name: 'nameref',
  macros: String.raw`\providecommand\Nameref[1]{‘\nameref{#1}’ \vpageref*{#1}}`,
};

const REFERENCE_TEXTS = 'reftextbefore reftextafter reftextfacebefore reftextfaceafter reftextcurrent';

export const varioref: Library = {
  name: 'varioref',
  notes: 'The wording comes from the locale, not from the \\reftext… commands.',
  commands: {
    ...ignored({
      '': `vrefwarning vrefshowerrors ${REFERENCE_TEXTS}`,
      '{}': 'reftextfaraway',
      '{} {}': 'reftextpagerange reftextlabelrange',
    }),
    fullref: fullReference,
    Ref: referenceCommand('number'),
  },
  macros: String.raw`
    \def\labelformat#1{\expandafter\def\csname p@#1\endcsname##1}
    \def\reftextvario#1#2{#1}
    \def\vrefpagenum#1#2{\def#1{\pageref{#2}}}`,
};

export const refcount: Library = {
  name: 'refcount',
  notes: 'A number can be worked with only after its label. Pages can be printed and compared, but not worked with.',
  commands: {
    getpagerefnumber: pageReferenceCommand('number'),
    getrefnumber: {
      signature: '{key:tokens}',
      expand: (call, parser) =>
        parser.state.get(labelsRead).get(call.text('key')) ??
        parser.tokenize(String.raw`\ref*{#1}`, call.tokens('key')),
    },
    ...each('setcounterref addtocounterref', (name) => ({
      signature: '{counter:tokens} {key:tokens}',
      read(call, parser) {
        const number = Number.parseInt(parser.plainText(parser.state.get(labelsRead).get(call.text('key')) ?? []), 10);
        const counter = call.text('counter');
        if (Number.isNaN(number)) {
          const hint = 'A counter can be set only from a numbered label that comes earlier.';
          parser.diagnostics.warn('label-undefined', `${call.text('key')} has no number yet`, call.place, hint);
        } else parser.counters.set(counter, number + (name.startsWith('add') ? parser.counters.value(counter) : 0));
      },
    })),
    ...ignored({ '{}': 'refused setrefcountdefault', '{} {}': 'setcounterpageref addtocounterpageref' }),
    IfRefUndefinedExpandable: { signature: '{} {} {no:tokens}', expand: (call) => call.tokens('no') },
    IfRefUndefinedBabel: { signature: '{} {} {no:tokens}', expand: (call) => call.tokens('no') },
  },
};

/** The resolver labels the last page whenever something refers to it. */
export const pageCounts: Library[] = [
  ...['lastpage', 'pageslts'].map((name) => ({
    name,
    notes: 'Screens show the count when the PDF is built with them.',
  })),
  {
    name: 'totpages',
    notes: 'The count is the number of the last page.',
    macros: String.raw`\def\theTotPages{\pageref{TotPages}}`,
  },
];

export const bookmark: Library = {
  name: 'bookmark',
  notes: 'Bookmarks follow the headings.',
  commands: ignored({ '{}': 'bookmarksetup bookmarksetupnext BookmarkAtEnd', '[] {}': 'bookmark' }),
  macros: String.raw`\RequirePackage{hyperref}`,
};

export const xurl: Library = { name: 'xurl', load: (parser) => parser.load(url) };
