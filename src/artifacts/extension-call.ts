import type { Declaration } from '../library/declaration.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { type Parameter, parseSignature } from '../parse/signature.ts';
import type { Token } from '../parse/token.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Place } from '../source/file.ts';
import { type BodyKind, wireArgument, wireBody } from './extension-arguments.ts';
import { OutputReader, type Scope } from './extension-output.ts';
import { depthOf } from './generated-file.ts';
import type { CallRequest, Reply, WireArgument } from './protocol.ts';
import type { Runners } from './runner.ts';

/** Makes an ordinary `Declaration` of what an extension declares. */

const LONGEST_QUOTE = 200;
/** An extension's markup may call extensions, itself too, this many levels deep. */
const MAX_EXTENSION_DEPTH = 64;
/** Once that depth has been reached, the calls that are still waiting are dropped: they could be without number. */
const ranAway = new Slot(() => false);

export interface RunningExtension {
  title: string;
  file: string;
  folder: string;
  options: readonly string[];
  scope: Scope;
  runners: Runners;
}

export interface Offered {
  kind: CallRequest['kind'];
  name: string;
  signature: string;
  body?: BodyKind;
}

/** Says whether the reply has a result. */
export function report(reply: Reply, title: string, place: Place | undefined, diagnostics: Diagnostics): boolean {
  const printed = reply.printed?.trim().replace(/[\s\p{Cc}]+/gu, ' ');
  if (printed) {
    const hint = 'What an extension prints is not part of the document: it must return its result.';
    diagnostics.warn(
      'extension-printed',
      `The extension ${title} printed: ${printed.slice(0, LONGEST_QUOTE)}`,
      place,
      hint,
    );
  }
  for (const { severity, message, hint } of reply.remarks ?? [])
    diagnostics[severity === 'error' ? 'error' : 'warn']('extension-message', message, place, hint ?? undefined);
  if (reply.failure === undefined) return true;
  diagnostics.error('extension-failed', `The extension ${title} ${reply.failure}`, place, reply.hint ?? undefined);
  return false;
}

function run(
  extension: RunningExtension,
  { kind, name, body }: Offered,
  parameters: readonly Parameter[],
  call: RawCall,
  parser: Parser,
): Token[] {
  const { diagnostics } = parser;
  const { title, file, folder, options } = extension;
  const shownAs = kind === 'commands' ? `\\${name}` : `\\begin{${name}}`;
  if (depthOf(call.token) > 0 && parser.state.get(ranAway)) return [];
  if (depthOf(call.token) >= MAX_EXTENSION_DEPTH) {
    diagnostics.error('macro-recursion', `${shownAs} of the extension ${title} calls itself without end`, call.place);
    parser.state.set(ranAway, true, true);
    return [];
  }
  const given = parameters.map((parameter) => [parameter.name, wireArgument(parser, call, parameter)] as const);
  if (body) given.push(['body', wireBody(parser, call, body)]);
  const sound = given.flatMap(([key, value]): [string, WireArgument][] => (value ? [[key, value]] : []));
  if (sound.length < given.length) return [];
  const context = { inMath: parser.tree.top.mode === 'math', options, folder };
  const reply = extension.runners.ask({ action: 'call', file, kind, name, arguments: sound, context });
  if (!report(reply, title, call.place, diagnostics)) return [];
  const tokens = new OutputReader(parser, extension.scope, call.token, shownAs).tokensOf(reply.result);
  if (!tokens) report({ failure: 'gave something that is neither text nor markup' }, title, call.place, diagnostics);
  return tokens ?? [];
}

/** Throws a `SyntaxError` if the signature is wrong. */
export function declarationOf(extension: RunningExtension, offered: Offered): Declaration {
  const parameters = parseSignature(offered.signature).filter(({ name }) => name !== '');
  const names = [...parameters.map(({ name }) => name), ...(offered.body ? ['body'] : [])];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new SyntaxError(`Two parameters are called ${twice}.`);
  if (parameters.some(({ type }) => type === 'tokens')) throw new SyntaxError('The type tokens is not for extensions.');
  // JSON is read as typed, since its strings may hold % and runs of spaces.
  const signature = offered.signature.replaceAll(':json', ':verbatim');
  if (!offered.body) return { signature, expand: (call, parser) => run(extension, offered, parameters, call, parser) };
  return {
    signature,
    body: offered.body === 'verbatim' || offered.body === 'yaml' ? 'verbatim' : 'tokens',
    read(call, parser) {
      // What the extension gives takes the body's place, and is mathematics only where the environment stands in it.
      const { top } = parser.tree;
      top.mode = parser.tree.find((frame) => frame !== top)?.mode ?? 'text';
      const output = run(extension, offered, parameters, call, parser);
      call.arguments.clear();
      parser.reread(output, call.token);
    },
    build: (call) => call.content('body'),
    math: (_, tex) => tex('body'),
  };
}
