import { settleOwed, wasGuessed } from './beyond.ts';
import { openBody, runCommand } from './calls.ts';
import { endFormulaAtBlankLine, readActiveInMath, readDollar } from './dollars.ts';
import { openForeign } from './environments.ts';
import type { Meaning } from './meaning.ts';
import type { Parser } from './parser.ts';
import { assignRegister } from './registers.ts';
import { makeToken, placeOf, type Token } from './token.ts';
import { readUnknownCommand } from './unknown.ts';

/** Carries out one token that has been taken from the input. */
export function digest(parser: Parser, token: Token): void {
  const { tree } = parser;
  if (parser.owed && settleOwed(parser, parser.owed, token)) return;
  switch (token.kind) {
    case 'command':
    case 'active':
      invoke(parser, token, parser.meaningOf(token));
      break;
    case 'par': {
      if (tree.top.mode === 'math') endFormulaAtBlankLine(parser, token);
      if (tree.top.children.at(-1)?.type !== 'parbreak') tree.add({ type: 'parbreak', position: placeOf(token) });
      break;
    }
    case 'open':
      tree.openGroup('brace', token);
      break;
    case 'close': {
      const group = tree.find((frame) => frame.closer === 'brace');
      if (group) tree.close(group, token);
      else if (!wasGuessed(token))
        parser.diagnostics.fault('group-unopened', 'This } closes nothing', placeOf(token), 'For a brace, write \\}.');
      break;
    }
    case 'math':
      readDollar(parser, token);
      break;
    case 'align':
      invoke(parser, token, parser.meanings.get('cell break'));
      break;
    default:
      if (tree.top.mode === 'text' || !readActiveInMath(parser, token)) tree.text(token);
  }
}

function invoke(parser: Parser, token: Token, general: Meaning | undefined): void {
  const { tree } = parser;
  const meaning = parser.inCurrentMode(general);
  if (parser.expand(token, meaning)) return;
  switch (meaning?.kind) {
    case 'command':
      if (tree.top.mode === 'math' && meaning.declaration.inMath === 'native')
        readUnknownCommand(parser, token, meaning.name);
      else runCommand(parser, meaning, token);
      break;
    case 'environment':
      if (tree.top.mode === 'math' && meaning.declaration.inMath === 'native') openForeign(parser, meaning.name, token);
      else openBody(parser, meaning, token, 'bare');
      break;
    case 'end': {
      const frame = tree.find(
        ({ closer, declared, name }) =>
          closer === 'bare' && (declared?.name ?? name)?.replace(/^math /, '') === meaning.of.name,
      );
      if (frame) tree.close(frame, token);
      break;
    }
    case 'token':
      if (meaning.token.text !== '\0') digest(parser, makeToken(meaning.token.kind, meaning.token.text, token));
      break;
    case 'register':
      assignRegister(parser, meaning);
      break;
    default:
      if (token.kind === 'active') tree.text(token);
      else if (!meaning && (parser.meaningOf(token) || parser.supply?.(token.text, tree.top.mode === 'text')))
        digest(parser, token);
      else readUnknownCommand(parser, token, meaning?.kind === 'foreign' ? meaning.name : token.text);
  }
}
