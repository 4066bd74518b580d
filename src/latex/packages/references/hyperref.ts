import { ignored, keepsText, type Library } from '../../../library/declaration.ts';
import { wrapText } from '../../../resolve/flow.ts';

export const hyperref: Library = {
  name: 'hyperref',
  commands: {
    ...ignored({ '': 'phantomsection', '{}': 'hypersetup urlstyle', '[] {} {}': 'pdfbookmark' }),
    texorpdfstring: keepsText('{text} {}'),
    hyperref: {
      signature: '[key:name] {text}',
      build: (call) =>
        wrapText(call.content('text'), (children) => [
          { type: 'reference', form: 'text', label: call.text('key'), children },
        ]),
    },
  },
};
