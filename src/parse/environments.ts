import type { Library } from '../library/declaration.ts';
import type { SourceFile } from '../source/file.ts';
import { openBody } from './calls.ts';
import type { Parser } from './parser.ts';
import { Slot } from './scope.ts';
import type { ArgumentSyntax, CallSyntax } from './syntax.ts';
import { grouped, makeToken, placeOf, type Token } from './token.ts';
import { readUnknownEnvironment } from './unknown.ts';

/** As in LaTeX, `\begin{name}` opens a group and runs `\name`; `\end{name}` runs `\endname` and closes the group. */

export type HookPoint = 'before' | 'begin' | 'end' | 'after';

/** Tokens that the document wants read around its environments, by `point/name`. */
const hooks = new Slot(() => new Map<string, { code: readonly Token[]; from: SourceFile }[]>());

export function addHook(parser: Parser, point: HookPoint, name: string, code: readonly Token[]): void {
  const all = parser.state.get(hooks);
  const added = all.get(`${point}/${name}`) ?? [];
  all.set(`${point}/${name}`, added);
  added.push({ code, from: (parser.here.via?.root ?? parser.here).file });
}

export const hook = (parser: Parser, point: HookPoint, name: string): Token[] =>
  parser.state
    .get(hooks)
    .get(`${point}/${name}`)
    ?.flatMap(({ code }) => code) ?? [];

/** Removes the code that certain files have added to a hook, and gives it. */
export function takeHooks(parser: Parser, point: HookPoint, name: string, of: (file: SourceFile) => boolean): Token[] {
  const all = parser.state.get(hooks);
  const added = all.get(`${point}/${name}`) ?? [];
  all.set(
    `${point}/${name}`,
    added.filter(({ from }) => !of(from)),
  );
  return added.filter(({ from }) => of(from)).flatMap(({ code }) => code);
}

/** No author can type these names. */
const step = (name: 'begin now' | 'end now', environment: string, at: Token) => [
  makeToken('command', name, at),
  ...grouped([makeToken('literal', environment, at)], at),
];

function beginEnvironment(parser: Parser, name: string, at: Token): void {
  const { tree } = parser;
  if (!parser.meanings.get(name)) parser.supply?.(name, tree.top.mode === 'text');
  const meaning = parser.inCurrentMode(parser.meanings.get(name));
  const token = makeToken('command', name, at);
  const first = name === 'document' ? [] : hook(parser, 'begin', name);
  const inMath = tree.top.mode === 'math';
  const native = inMath && meaning?.kind === 'environment' && meaning.declaration.inMath === 'native';
  if (meaning?.kind === 'environment' && !native && first.length === 0) {
    openBody(parser, meaning, token, 'end', name);
  } else if (meaning && meaning.kind !== 'foreign' && !native) {
    tree.openGroup('end', at, name);
    parser.input.push([...first, token]);
  } else {
    openForeign(parser, meaning?.kind === 'foreign' ? meaning.name : name, at, name);
    if (!inMath) readUnknownEnvironment(parser, name, at);
  }
}

/** Begins an environment that no library declares here. Its body is kept. */
export function openForeign(parser: Parser, name: string, token: Token, written?: string): void {
  const body: ArgumentSyntax = { type: 'argument', name: 'body', children: [] };
  const node: CallSyntax = { type: 'environment', name, children: [body] };
  const { mode } = parser.tree.top;
  parser.tree.open({
    closer: written ? 'end' : 'bare',
    token,
    name: written ?? name,
    node,
    mode,
    children: body.children,
  });
}

function endEnvironment(parser: Parser, name: string, at: Token): void {
  const { tree, diagnostics } = parser;
  const frame = tree.find((open) => open.closer === 'end' && open.name === name);
  if (frame) {
    const after = hook(parser, 'after', name);
    if (after.length > 0) frame.after = [...(frame.after ?? []), ...after];
    tree.close(frame, at);
    return;
  }
  const open = tree.find((candidate) => candidate.closer === 'end' && candidate.name !== 'document');
  const report = (parser.isTex && !open) || tree.isUnsure(at, open?.token) ? 'warn' : 'error';
  if (!open) {
    diagnostics[report]('environment-mismatch', `\\end{${name}} has no \\begin{${name}}`, placeOf(at));
    return;
  }
  const message = `\\begin{${open.name}} on line ${placeOf(open.token).start.line} is ended by \\end{${name}}`;
  diagnostics[report]('environment-mismatch', message, placeOf(at), `Write \\end{${open.name}}.`);
  if (report === 'error') tree.close(open, at);
}

export const environmentSyntax: Library = {
  name: 'environments',
  commands: {
    begin: {
      signature: '{name:tokens}',
      read(call, parser) {
        const name = call.text('name');
        const before = hook(parser, 'before', name);
        if (before.length > 0) parser.input.push([...before, ...step('begin now', name, call.token)]);
        else beginEnvironment(parser, name, call.token);
      },
    },
    end: {
      signature: '{name:tokens}',
      read(call, parser) {
        const name = call.text('name');
        const own = parser.meanings.get(`end${name}`);
        const last = hook(parser, 'end', name);
        const direct = !own || own.kind === 'foreign' || (own.kind === 'end' && parser.tree.top.name === name);
        if (direct && last.length === 0) endEnvironment(parser, name, call.token);
        else {
          const closing = direct ? [] : [makeToken('command', `end${name}`, call.token)];
          parser.input.push([...last, ...closing, ...step('end now', name, call.token)]);
        }
      },
    },
    'begin now': {
      signature: '{name:tokens}',
      read: (call, parser) => beginEnvironment(parser, call.text('name'), call.token),
    },
    'end now': {
      signature: '{name:tokens}',
      read: (call, parser) => endEnvironment(parser, call.text('name'), call.token),
    },
  },
};
