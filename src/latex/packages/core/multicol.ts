import { each, ignored, type Library } from '../../../library/declaration.ts';
import { wrapBlocks } from '../../../resolve/flow.ts';

const MOST_COLUMNS = 10;

export const multicol: Library = {
  name: 'multicol',
  commands: ignored({
    '': 'raggedcolumns flushcolumns newcolumn columnseprulecolor RLmulticolcolumns LRmulticolcolumns',
    '[]': 'columnbreak',
  }),
  environments: each('multicols multicols*', {
    signature: '{count:integer} [across] []',
    build(call) {
      const columns = Math.max(1, Math.min(MOST_COLUMNS, Number(call.value('count'))));
      return [
        ...call.content('across'),
        ...wrapBlocks(call.content('body'), (children) => ({ type: 'division', columns, children })),
      ];
    },
  }),
  macros: String.raw`\newdimen\multicolsep\newdimen\premulticols\newdimen\postmulticols\newcount\multicoltolerance\newcounter{unbalance}\newcounter{collectmore}`,
};
