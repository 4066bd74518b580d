import { type Declaration, keepsBody, type Library } from '../../../library/declaration.ts';
import { displayEnvironment } from '../../../library/equations.ts';
import { rewritten } from '../../../library/math/rewrite.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';

const { raw } = String;
const OPTIONS = '[options:tokens]';

/** Begins the body with the command that an option stands for, if it is given. */
function restate(call: RawCall, parser: Parser, key: string, latex: string): void {
  const value = call.options('options').get(key);
  if (value) parser.input.push(parser.tokenize(latex, value));
}

function display(numbered: boolean): Declaration {
  const plain = displayEnvironment('gather', numbered, false, OPTIONS);
  return {
    ...plain,
    read(call, parser) {
      plain.read?.(call, parser);
      restate(call, parser, 'label', raw`\label{#1}`);
      restate(call, parser, 'number', raw`\tag{#1}`);
    },
  };
}

const subequations = (parser: Parser) => parser.original('subequations')?.declaration;

const group: Declaration = {
  ...keepsBody(OPTIONS),
  read(call, parser) {
    subequations(parser)?.read?.(call, parser);
    restate(call, parser, 'label', raw`\label{#1}`);
  },
  close: (call, parser) => subequations(parser)?.close?.(call, parser),
};

export const breqn: Library = {
  name: 'breqn',
  notes: 'A display that is too wide is scaled, and not broken.',
  commands: {
    hiderel: rewritten('{relation}', '#1'),
    condition: rewritten(
      '*star [mark] {text}',
      (call) => raw`${call.has('mark') ? '#2' : ','}\quad${call.has('star') ? '#3' : raw`\text{#3}`}`,
    ),
  },
  environments: {
    dmath: display(true),
    'dmath*': display(false),
    dgroup: group,
    'dgroup*': keepsBody('[]'),
    dsuspend: keepsBody(),
  },
};
