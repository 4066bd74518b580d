import { each, ignored, type Library } from '../../../library/declaration.ts';
import { makeToken } from '../../../parse/token.ts';

/** Packages that word a reference by the prefix of its label, such as `fig:`. */

const prefixOf = (key: string) => key.split(':')[0] ?? '';

export const prettyref: Library = {
  name: 'prettyref',
  commands: {
    prettyref: {
      signature: '{key:tokens}',
      expand(call, parser) {
        const name = `pr@${prefixOf(call.text('key'))}`;
        const format = makeToken('command', parser.meanings.get(name) ? name : 'ref', call.token);
        return parser.tokenize('#1{#2}', [format], call.tokens('key'));
      },
    },
  },
  macros: String.raw`
    \def\newrefformat#1#2{\expandafter\def\csname pr@#1\endcsname##1{#2}}
    \newrefformat{eq}{\eqref{#1}}
    \newrefformat{lem}{Lemma~\ref{#1}}
    \newrefformat{thm}{Theorem~\ref{#1}}
    \newrefformat{cha}{\chaptername~\ref{#1}}
    \newrefformat{sec}{\Cref{#1}}
    \newrefformat{tab}{\tablename~\ref{#1} \vpageref*{#1}}
    \newrefformat{fig}{\figurename~\ref{#1} \vpageref*{#1}}`,
};

export const fancyref: Library = {
  name: 'fancyref',
  notes: 'Names come from the locale and from what the label marks. Formats of the author’s own are not used.',
  commands: {
    ...each('fref Fref', (name) => ({
      signature: '[format:tokens] {key:tokens}',
      expand(call, parser) {
        const format = call.text('format') || parser.plainText(parser.tokenize(String.raw`\fancyrefdefaultformat`));
        const number = name === 'Fref' ? String.raw`\Cref{#1}` : String.raw`\cref{#1}`;
        return parser.tokenize(format === 'plain' ? number : String.raw`${number}\vpageref[]{#1}`, call.tokens('key'));
      },
    })),
    ...ignored({ '{} {}': 'fancyrefaddcaptions fancyrefchangeprefix', '{} {} {}': 'frefformat Frefformat' }),
  },
  macros: String.raw`\def\fancyrefdefaultspacing{~}\def\fancyrefhook#1{#1}\def\fancyrefargdelim{:}`,
  load(parser, options) {
    parser.execute(String.raw`\gdef\fancyrefdefaultformat{#1}`, options.includes('plain') ? 'plain' : 'vario');
  },
};
