import { fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { addHook } from '../../../parse/environments.ts';

const HOOKS = {
  BeforeBeginEnvironment: 'before',
  AtBeginEnvironment: 'begin',
  AtEndEnvironment: 'end',
  AfterEndEnvironment: 'after',
} as const;

export const etoolbox: Library = {
  name: 'etoolbox',
  commands: {
    ...fromTable(HOOKS, (point) => ({
      signature: '{name:tokens} {code:tokens}',
      read: (call, parser) => addHook(parser, point, call.text('name'), call.tokens('code')),
    })),
    ...ignored({ '[] {} {} {} {} {}': 'patchcmd' }),
  },
};
