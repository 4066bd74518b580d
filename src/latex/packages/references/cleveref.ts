import { each, ignored, type Library } from '../../../library/declaration.ts';
import { cleverSettings } from '../../../resolve/clever-references.ts';

const CONJUNCTIONS = 'range pair middle last pairgroup middlegroup lastgroup'.split(' ');

export const cleveref: Library = {
  name: 'cleveref',
  notes:
    'Formats are plain text, and those for ranges and lists follow from the names. Conjunctions come from the locale.',
  commands: {
    ...ignored({
      '{}': 'crefdefaultlabelformat',
      '{} {}': 'crefrangeformat Crefrangeformat crefrangelabelformat',
      '{} {} {} {} {}': 'crefmultiformat Crefmultiformat crefrangemultiformat Crefrangemultiformat',
    }),
    ...each(CONJUNCTIONS.map((kind) => `cref${kind}conjunction`).join(' '), {}),
    'finl@cleveref': {
      signature: '{options:name} {range}',
      build(call, builder) {
        const { options, values } = builder.state.get(cleverSettings);
        for (const option of call.text('options').split(',')) options.add(option.replace('capitalize', 'capitalise'));
        // The brackets keep the spaces at its ends.
        const range = call.text('range').slice(1, -1);
        if (range) values.set('crefrangeconjunction', [range]);
        return undefined;
      },
    },
  },
  load(parser, options) {
    parser.execute(String.raw`\AtBeginDocument{\finl@cleveref{#1}{(\crefrangeconjunction)}}`, options.join(','));
  },
};
