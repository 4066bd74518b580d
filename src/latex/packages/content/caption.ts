import type { Library } from '../../../library/declaration.ts';

export const caption: Library = {
  name: 'caption',
  commands: {
    captionsetup: {
      signature: '*star [kind:tokens] {options:tokens}',
      read(call, parser) {
        if (parser.plainText(call.options('options').get('labelformat') ?? []) !== 'empty') return;
        for (const kind of call.has('kind') ? [call.text('kind')] : ['figure', 'table']) {
          parser.meanings.set(`fnum@${kind}`, { kind: 'macro', parameters: [], body: [] });
        }
      },
    },
  },
};
