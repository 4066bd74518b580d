import { type Declaration, each, fromTable, ignored, type Library } from '../../library/declaration.ts';
import { fontSwitch } from '../../library/fonts.ts';
import { addHook } from '../../parse/environments.ts';
import { belowTitle, titlePiece } from '../packages/core/structure.ts';
import { named } from './document-class.ts';

/** A paragraph in small type after the title, such as the keywords. */
const titleNote = (label: string) => titlePiece('after', String.raw`\small\noindent\textit{${label}} #1\par`);

/** These classes print the authors' addresses at the end. */
const address = (latex: string): Declaration => ({
  signature: '[] {text:tokens}',
  read: (call, parser) =>
    addHook(
      parser,
      'end',
      'document',
      parser.tokenize(String.raw`\par{\small\noindent${latex}\par}`, call.tokens('text')),
    ),
});

const library: Library = {
  name: 'AMS classes',
  commands: {
    address: address(String.raw`\textsc{#1}`),
    curraddr: address(String.raw`\textit{Current address}: #1`),
    email: address(String.raw`\textit{Email address}: \texttt{#1}`),
    urladdr: address(String.raw`\textit{URL}: \texttt{#1}`),
    dedicatory: belowTitle('#1'),
    translator: belowTitle('Translated by #1'),
    contrib: belowTitle('#2 #1'),
    ...fromTable({ keywords: 'Key words and phrases.', subjclass: 'Mathematics Subject Classification.' }, titleNote),
    'finl@thanks': titleNote(''),
    ...fromTable({ Tiny: 0.5, SMALL: 0.7, Small: 0.8 }, (size) => fontSwitch({ size })),
    ...each('larger smaller', { signature: '[]' }),
    ...ignored({
      '{} {}': 'copyrightinfo pagespan',
      '{}': 'commby PII dateposted',
      '{} {} {} {}': 'issueinfo',
      '': 'calclayout',
    }),
  },
  definitions: {
    specialsection: String.raw`\section`,
    bysame: String.raw`\rule{3em}{0.4pt}\,`,
    'MR m': 'MR~#1',
    // Outside the title's own parts it is a command of its own, and no footnote.
    thanks: String.raw`\finl@thanks`,
    thepart: String.raw`\arabic{part}`,
  },
};

const packages = () => ['amsmath', 'amsthm', 'amsfonts'];

export const amsClasses = [
  ...named('amsart amsproc', { type: 'article', defaults: ['leqno'], packages, library }),
  ...named('amsbook gsm-l surv-l', {
    type: 'book',
    defaults: ['leqno'],
    packages,
    library: {
      ...library,
      // Its sections and figures do not carry the chapter's number.
      macros: String.raw`\gdef\thesection{\arabic{section}}\gdef\thefigure{\arabic{figure}}\gdef\thetable{\arabic{table}}
        \counterwithout{equation}{chapter}\setcounter{secnumdepth}{3}`,
    },
  }),
];
