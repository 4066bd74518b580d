import { declare, type Library } from '../../../library/declaration.ts';
import { integerOf } from '../../../parse/quantities.ts';

const MOST_LINES = 20;

export const lettrine: Library = {
  name: 'lettrine',
  commands: {
    lettrine: declare({
      signature: '[options:tokens] {initial} {text}',
      read(call, parser) {
        const options = call.options('options');
        call.attach('ante', options.get('ante') ?? []);
        const lines = integerOf(parser, options.get('lines') ?? []) || parser.counters.value('DefaultLines');
        return { lines: Math.max(1, Math.min(MOST_LINES, lines)) };
      },
      build: (call, builder) => [
        { type: 'noIndent' },
        { type: 'dropCap', lines: call.facts.lines, children: [...call.inline('ante'), ...call.inline('initial')] },
        ...builder.withFont({ shape: 'small-caps' }, () => call.content('text')),
      ],
    }),
  },
  macros: String.raw`\newdimen\DefaultFindent\newdimen\DefaultNindent\newdimen\DefaultSlope\newcounter{DefaultDepth}\newif\ifLettrineImage\newif\ifLettrineOnGrid
    \newcounter{DefaultLines}\setcounter{DefaultLines}{2}\newif\ifLettrineRealHeight\def\LettrineFontHook{}\def\LettrineTextFont{}`,
};
