import type { CodeBlock } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import type { Library } from './declaration.ts';
import { typed } from './references.ts';

const TAB_WIDTH = 8;

function expandTabs(line: string, width: number): string {
  return line.split('\t').reduce((done, next) => done + ' '.repeat(width - (done.length % width)) + next);
}

export function codeBlock(source: string, tabWidth = TAB_WIDTH): CodeBlock {
  const lines = source.split('\n').map((line) => expandTabs(line, tabWidth).trimEnd());
  return {
    type: 'codeBlock',
    children: lines.map((line) => ({ type: 'codeLine', children: line ? [text(line)] : [] })),
  };
}

const showSpaces = (source: string) => source.replaceAll(' ', '␣');

export const code: Library = {
  name: 'code',
  commands: {
    verb: {
      signature: '!*star |text|',
      build: (call) => typed(call.has('star') ? showSpaces(call.text('text')) : call.text('text')),
    },
  },
  environments: {
    verbatim: { body: 'verbatim', build: (call) => codeBlock(call.text('body')) },
    'verbatim*': { body: 'verbatim', build: (call) => codeBlock(showSpaces(call.text('body'))) },
    comment: { body: 'verbatim', build: () => undefined },
  },
};
