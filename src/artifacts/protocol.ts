import type { MessagePort } from 'node:worker_threads';

/** The JSON that passes between the parser and an extension, in JavaScript and in Python alike. */

/** Part of what an extension gives back: text, markup to read, or an argument that the parser has kept. */
export type Piece = { text: string } | { source: string } | { kept: number; values?: Piece[][] };

export interface KeptArgument {
  kept: number;
  text: string;
  source: string;
}

export type WireArgument = KeptArgument | { keys: [string, KeptArgument][] } | { value?: unknown };

export interface CallRequest {
  action: 'call';
  file: string;
  kind: 'commands' | 'environments';
  name: string;
  arguments: [string, WireArgument][];
  context: { inMath: boolean; options: readonly string[]; folder: string };
}

export type Question = { action: 'load'; file: string } | CallRequest | { action: 'stop' };

export interface Remark {
  severity: 'error' | 'warning';
  message: string;
  hint?: string;
}

export interface Reply {
  result?: unknown;
  /** Why there is no result, to follow the extension's name: "threw TypeError: …". */
  failure?: string;
  /** The file and line of the failure, or advice. */
  hint?: string;
  /** Nothing more can be asked. */
  dead?: boolean;
  remarks?: Remark[];
  printed?: string;
}

export interface Channel {
  port: MessagePort;
  /** Set to 1 when a reply waits at the port. */
  signal: Int32Array;
}

export function sendReply({ port, signal }: Channel, reply: Reply): void {
  port.postMessage(reply);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}
