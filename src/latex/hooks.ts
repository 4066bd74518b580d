import { each, fromTable, ignored, type Library } from '../library/declaration.ts';
import { addHook, type HookPoint } from '../parse/environments.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, type Token } from '../parse/token.ts';
import { extendCommand } from './patching.ts';

/** LaTeX's hooks. Those of its page builder and of its own packages are never run. */

const POINTS: readonly HookPoint[] = ['before', 'begin', 'end', 'after'];
const ENVIRONMENT_HOOKS = {
  BeforeBeginEnvironment: 'before',
  AtBeginEnvironment: 'begin',
  AtEndEnvironment: 'end',
  AfterEndEnvironment: 'after',
} as const;
const DOCUMENT_HOOKS = new Map<string, HookPoint>([
  ['begindocument/before', 'before'],
  ['begindocument', 'begin'],
  ['begindocument/end', 'begin'],
  ['enddocument', 'end'],
]);
const authorsHooks = new Slot(() => new Map<string, Token[]>());

function addToHook(parser: Parser, name: string, code: readonly Token[], at: Token): void {
  const [, family, subject = '', when] = /^(env|cmd)\/(.+)\/(\w+)$/.exec(name) ?? [];
  const point = DOCUMENT_HOOKS.get(name) ?? POINTS.find((known) => known === when);
  if (family === 'cmd')
    extendCommand(parser, makeToken('command', subject, at), when === 'before' ? 'before' : 'after', code, true);
  else if (point) addHook(parser, point, family ? subject : 'document', code);
  else {
    const kept = parser.state.get(authorsHooks).get(name) ?? [];
    for (const token of code) kept.push(token);
    parser.state.get(authorsHooks).set(name, kept);
  }
}

export const hooks: Library = {
  name: 'LaTeX hooks',
  texOnly: true,
  portable: [...Object.keys(ENVIRONMENT_HOOKS), 'AddToHook'],
  commands: {
    ...fromTable(ENVIRONMENT_HOOKS, (point) => ({
      signature: '[] {name:tokens} {code:tokens}',
      read: (call, parser) => addHook(parser, point, call.text('name'), call.tokens('code')),
    })),
    AddToHook: {
      signature: '{name:tokens} [] {code:tokens}',
      read: (call, parser) => addToHook(parser, call.text('name'), call.tokens('code'), call.token),
    },
    ...each('UseHook UseOneTimeHook', {
      signature: '{name:tokens}',
      expand: (call, parser) => parser.state.get(authorsHooks).get(call.text('name'))?.slice(),
    }),
    ...ignored({
      '{}': 'NewHook NewReversedHook AtBeginDvi AtBeginShipout AtBeginShipoutNext AtBeginShipoutFirst',
      '{} []': 'RemoveFromHook',
      '{} {}': 'AddToHookNext',
      '{} {} {} {}': 'DeclareHookRule',
    }),
  },
};
