import { type Declaration, each, ignored, type Library } from '../../../library/declaration.ts';
import {
  changeLook,
  currentLook,
  defineTheorem,
  lookNamed,
  newTheorem,
  numberTheorem,
  ownStyles,
  slants,
  styleOfFonts,
  type TheoremLook,
} from '../../../library/theorems.ts';
import { readEnvironmentBody } from '../../../parse/arguments.ts';
import type { Parser } from '../../../parse/parser.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';
import { capitalised } from '../../../resolve/places.ts';

/** The packages that define theorems in other ways than amsthm. */

const { raw } = String;
const NOTES = 'Each theorem takes the nearest of the styles plain, definition and remark.';

type Keys = ReadonlyMap<string, Token[]>;

const firstOf = (keys: Keys, names: string) =>
  names
    .split(' ')
    .map((name) => keys.get(name))
    .find(Boolean);

function endMarkOf(parser: Parser, keys: Keys): Partial<TheoremLook> {
  const mark = keys.get('qed');
  return mark ? { endMark: mark.length > 0 ? mark : parser.tokenize(raw`\qedsymbol`) } : {};
}

const declareTheorem: Declaration = {
  signature: '[before:tokens] {kinds:tokens} [after:tokens]',
  read(call, parser) {
    const keys = new Map([...call.options('before'), ...call.options('after')]);
    const text = (names: string) => parser.plainText(firstOf(keys, names) ?? []);
    const style = keys.has('style') ? lookNamed(parser, text('style')) : parser.state.get(currentLook);
    for (const kind of call.list('kinds')) {
      const name = firstOf(keys, 'name title heading') ?? parser.tokenize('#1', capitalised(kind));
      const [shares, within] = [text('sibling numberlike sharenumber'), text('parent numberwithin within')];
      const counter = text('numbered') === 'no' ? '' : numberTheorem(parser, kind, shares, within);
      defineTheorem(parser, kind, name, counter, { ...style, ...endMarkOf(parser, keys) });
    }
  },
};

/** `\name*` states the theorem again, with its number. With a star, the plain `\name` is the one that is numbered. */
const restatable = (starred: boolean): Declaration => ({
  signature: '[note:tokens] {kind:tokens} {name:tokens}',
  read(call, parser) {
    const body = readEnvironmentBody(parser, parser.tree.top.name ?? 'restatable');
    const [kind, name, note] = [call.text('kind'), call.text('name'), call.tokens('note')];
    const statement = parser.tokenize(raw`\begin{#1}[{#2}]#3\end{#1}`, kind, note, body);
    const first = parser.tokenize(raw`\begin{#1}[{#2}]\label{restated #4}#3\end{#1}`, kind, note, body, name);
    const again = parser.tokenize(raw`\finl@restate{#1}{#2}{#3}`, kind, name, statement);
    const latex = raw`\expandafter\gdef\csname#1\endcsname{\@ifstar{#2}{#3}}`;
    parser.execute(latex, name, again, starred ? first : again);
    parser.reread(starred ? again : first, call.token);
  },
  build: (call) => call.content('body'),
});

export const thmtools: Library = {
  name: 'thmtools',
  notes: `${NOTES} Frames and \`\\listoftheorems\` are left out.`,
  commands: {
    declaretheorem: declareTheorem,
    declaretheoremstyle: {
      signature: '[keys:tokens] {style:tokens} [more:tokens]',
      read(call, parser) {
        const keys = new Map([...call.options('keys'), ...call.options('more')]);
        const style = styleOfFonts(keys.get('bodyfont') ?? [], keys.get('headfont') ?? []);
        const punctuation = keys.has('headpunct')
          ? parser.plainText(keys.get('headpunct') ?? []).replace(/\\.*/, '')
          : '.';
        parser.state.get(ownStyles).set(call.text('style'), { style, punctuation, ...endMarkOf(parser, keys) });
      },
    },
    ...ignored({
      '[]': 'listoftheorems',
      '[] {}': 'addtotheorempreheadhook addtotheorempostheadhook addtotheoremprefoothook addtotheorempostfoothook',
    }),
  },
  environments: { restatable: restatable(false), 'restatable*': restatable(true) },
  definitions: {
    'finl@restate mmm': raw`\begingroup\let\label\@gobble\def\finl@restated{\ref{restated #2}}#3\endgroup`,
  },
};

export const thmRestate: Library = { name: 'thm-restate', macros: raw`\RequirePackage{thmtools}` };

const NTHEOREM_STANDARD = 'theorem lemma proposition corollary definition example remark';

const looks: Record<string, Declaration> = {
  theorembodyfont: {
    signature: '{font:tokens}',
    read: (call, parser) => changeLook(parser, { style: slants(call.tokens('font')) ? 'plain' : 'definition' }),
  },
  ...ignored({ '{}': 'theoremheaderfont theoremprework theorempostwork theorempreskip theorempostskip theoremclass' }),
};

const SKIPS = raw`\newskip\theorempreskipamount\newskip\theorempostskipamount\newdimen\theoremindent`;

export const theoremPackage: Library = { name: 'theorem', notes: NOTES, commands: looks, macros: SKIPS };

/** ntheorem's styles say where the number goes, and leave the fonts alone. */
const isUnnumbered = (style: string) => /^(nonumber|empty)/.test(style);
const layout = new Slot(() => 'plain');

const nTheorem: Declaration = {
  ...newTheorem(),
  read(call, parser) {
    const [kind, name] = [call.text('kind'), call.tokens('name')];
    const numbered = !call.has('star') && !isUnnumbered(parser.state.get(layout));
    defineTheorem(
      parser,
      kind,
      name,
      numbered ? numberTheorem(parser, kind, call.text('shares'), call.text('within')) : '',
    );
    defineTheorem(parser, `${kind}*`, name, '');
  },
};

export const ntheorem: Library = {
  name: 'ntheorem',
  notes: `${NOTES} Frames and \`\\listtheorems\` are left out.`,
  commands: {
    ...looks,
    ...each('newtheorem renewtheorem newframedtheorem newshadedtheorem', nTheorem),
    theoremstyle: {
      signature: '{style:tokens}',
      read(call, parser) {
        parser.state.set(layout, call.text('style'));
        changeLook(parser, { numberFirst: /^(change|margin)/.test(call.text('style')) });
      },
    },
    theoremseparator: {
      signature: '{mark:tokens}',
      read: (call, parser) => changeLook(parser, { punctuation: call.text('mark').replace(/\\.*/, '') }),
    },
    theoremsymbol: {
      signature: '{mark:tokens}',
      read: (call, parser) => changeLook(parser, { endMark: call.tokens('mark') }),
    },
    theoremnumbering: {
      signature: '{numerals:tokens}',
      read: (call, parser) => changeLook(parser, { numerals: call.text('numerals') }),
    },
    ...ignored({
      '': 'NoEndMark',
      '{}': 'listtheorems theoremlisttype',
      '{} {} {}': 'newtheoremstyle renewtheoremstyle',
    }),
  },
  definitions: { 'thref m': raw`\autoref{#1}` },
  macros: SKIPS,
  load(parser, options) {
    changeLook(parser, { punctuation: '' });
    for (const kind of options.includes('standard') ? NTHEOREM_STANDARD.split(' ') : []) {
      parser.execute(raw`\newtheorem{#1}{#2}\newtheorem{#2}[#1]{#2}`, kind, capitalised(kind));
    }
  },
};
