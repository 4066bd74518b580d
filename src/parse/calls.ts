import { parseArgument } from './argument-values.ts';
import { parametersOf, readArgument, readEnvironmentBody } from './arguments.ts';
import type { Declared } from './meaning.ts';
import type { Parser } from './parser.ts';
import { RawCall } from './raw-call.ts';
import type { ArgumentSyntax, CallSyntax } from './syntax.ts';
import { makeToken, placeOf, type Token } from './token.ts';
import type { Frame } from './tree-builder.ts';
import { readVerbatimBody } from './verbatim.ts';

/** Reads uses of declared commands and environments into the syntax tree. */

export function readCall(parser: Parser, declared: Declared, token: Token): RawCall {
  const call = new RawCall(parser, token);
  parametersOf(declared).forEach((parameter) => {
    const tokens = readArgument(parser, parameter, token);
    if (tokens && parameter.name) call.arguments.set(parameter.name, { tokens, type: parameter.type });
  });
  return call;
}

function fill(parser: Parser, node: CallSyntax, call: RawCall, facts: unknown): void {
  if (facts !== undefined) node.facts = facts;
  call.arguments.forEach((argument, name) => {
    node.children = node.children.concat(parseArgument(parser, name, argument, call.token));
  });
}

export function runCommand(parser: Parser, declared: Declared, token: Token): void {
  const { name, library, declaration } = declared;
  if (declaration.body) {
    openBody(parser, declared, token, 'brace');
    return;
  }
  const call = readCall(parser, declared, token);
  const last = parser.input.last;
  const facts = declaration.read?.(call, parser);
  if (!declaration.build && !declaration.math) return;
  const node: CallSyntax = { type: 'command', name, library, children: [], position: placeOf(token, last) };
  parser.tree.add(node);
  fill(parser, node, call, facts);
}

/** Begins a declared environment, or a command that takes a group. `name` is the one in `\begin{…}`. */
export function openBody(
  parser: Parser,
  declared: Declared,
  token: Token,
  closer: Frame['closer'],
  name?: string,
): void {
  const { tree, input } = parser;
  const { declaration, library } = declared;
  const call = readCall(parser, declared, token);
  const body: ArgumentSyntax = { type: 'argument', name: 'body', children: [] };
  const node: CallSyntax = { type: declared.kind, name: declared.name, library, children: [] };
  const mode = declaration.body === 'math' ? 'math' : 'text';
  const frame: Frame = { closer, token, name, declared, node, mode, children: body.children };
  tree.open(frame);
  if (declaration.body === 'verbatim') call.attach('body', [readVerbatimBody(parser, token)], 'verbatim');
  if (declaration.body === 'tokens') {
    call.attach('body', readEnvironmentBody(parser, name ?? declared.name, tree.typedEnvironment()?.name), 'tokens');
  }
  fill(parser, node, call, declaration.read?.(call, parser));
  if (!call.has('body')) node.children.push(body);
  if (declaration.close) frame.onClose = () => declaration.close?.(call, parser);
  if (closer !== 'brace') return;
  const ahead = parser.peekExpanded(true);
  const meaning = ahead?.kind === 'command' ? parser.meanings.get(ahead.text) : undefined;
  if ((meaning?.kind === 'token' ? meaning.token : ahead)?.kind === 'open') {
    input.skipSpaces();
    input.next();
  } else {
    input.push([makeToken('close', '}', token)]);
  }
}
