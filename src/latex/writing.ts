import { codeBlock } from '../library/code.ts';
import { type Declaration, each, type Library } from '../library/declaration.ts';
import { readFileName } from '../library/includes.ts';
import { readGeneralText } from '../parse/arguments.ts';
import { lexicalRules } from '../parse/categories.ts';
import type { Parser } from '../parse/parser.ts';
import { readInteger, takeKeyword } from '../parse/quantities.ts';
import { defineRegisters } from '../parse/registers.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, stringify } from '../parse/token.ts';
import { readVerbatimBody } from '../parse/verbatim.ts';
import { numbering } from './assignments.ts';

/** Files that a manuscript writes. They live in memory, for a later `\input`; nothing reaches the disk or a shell. */

/** Among these are the numbers that mean the terminal, the log and the shell. */
const RESERVED_STREAMS = 100;
const streams = new Slot(() => new Map<number, { name: string; lines: string[] }>());

const withExtension = (name: string) => (/\.[^./]+$/.test(name) ? name : `${name}.tex`);

function close(parser: Parser, number: number): void {
  const stream = parser.state.get(streams).get(number);
  parser.state.get(streams).delete(number);
  if (stream) parser.files.write(stream.name, stream.lines.map((line) => `${line}\n`).join(''));
}

const fileContents: Declaration = {
  signature: '![options:tokens] {name:tokens}',
  body: 'verbatim',
  read(call, parser) {
    const name = withExtension(call.text('name'));
    const replaces = call.list('options').some((option) => option === 'overwrite' || option === 'force');
    if (replaces || parser.files.find(name, call.place, { optional: true }) === undefined)
      parser.files.write(name, `${stringify(call.tokens('body'))}\n`);
  },
};

export const writing: Library = {
  name: 'TeX writing',
  texOnly: true,
  commands: {
    ...each('newwrite newread', numbering(RESERVED_STREAMS)),
    ...each('openout openin', (command) => ({
      read(_, parser) {
        const number = readInteger(parser) ?? 0;
        takeKeyword(parser, '=');
        const name = withExtension(readFileName(parser));
        if (command === 'openout') parser.state.get(streams).set(number, { name, lines: [] });
      },
    })),
    closeout: { read: (_, parser) => close(parser, readInteger(parser) ?? 0) },
    closein: { read: (_, parser) => void readInteger(parser) },
    write: {
      read(call, parser) {
        const stream = parser.state.get(streams).get(readInteger(parser) ?? 0);
        const tokens = readGeneralText(parser);
        if (!stream) return;
        const line = stringify(parser.expandAll(tokens));
        parser.budget.spend(line.length / 4, call.token);
        stream.lines.push(line);
      },
    },
    /** The verbatim package's way to build an environment: each line goes to `\verbatim@processline`. */
    'verbatim@start': {
      read(call, parser) {
        const body = readVerbatimBody(parser, call.token);
        // The environment has made every character ordinary, but its `\end` must be read as a command.
        parser.state.set(lexicalRules, { ...parser.rules, categories: undefined });
        const process = parser.meanings.get('verbatim@processline');
        const writes = process?.kind === 'macro' && process.body.some(({ text }) => text === 'write');
        const lines = body.text.split('\n').map((line) => [makeToken('literal', line, body)]);
        if (writes)
          parser.reread(
            lines.flatMap((line) => parser.tokenize(String.raw`\verbatim@line{#1}\verbatim@processline`, line)),
            call.token,
          );
        // A comment environment is built by doing nothing with each line.
        else if (!process || (process.kind === 'macro' && process.body.length > 0))
          parser.input.push(parser.tokenize(String.raw`\finl@lines{#1}`, [body]));
      },
    },
    'finl@lines': { signature: '{text:verbatim}', build: (call) => codeBlock(call.text('text')) },
    ...each('@verbatim verbatim@startline verbatim@finish', {}),
  },
  environments: each('filecontents filecontents*', fileContents),
  definitions: { 'verbatim@': String.raw`\verbatim@start`, 'verbatim@font': String.raw`\ttfamily` },
  load: (parser) => defineRegisters(parser, 'tokens', 'verbatim@line every@verbatim'),
};
