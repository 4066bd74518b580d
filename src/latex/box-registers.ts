import { type Declaration, each, fromTable, type Library } from '../library/declaration.ts';
import { markGuessed, reportBeyond } from '../parse/beyond.ts';
import type { Parser } from '../parse/parser.ts';
import { type Dimension, readDimension, readInteger, setRegister, takeKeyword } from '../parse/quantities.ts';
import { registerToken, takePrefixes } from '../parse/registers.ts';
import { divertToBox, extentOf, savedBox, storeBox, takeBox } from '../parse/saved-boxes.ts';
import type { SyntaxNode } from '../parse/syntax.ts';
import { makeToken, placeOf, type Token, trim } from '../parse/token.ts';
import type { Frame } from '../parse/tree-builder.ts';
import { numbering } from './assignments.ts';

/** TeX's and LaTeX's commands for boxes. Nothing is typeset while reading, so their measures are estimates. */

const EMS_PER_CHARACTER = 0.5;
/** The numbers that authors write themselves. */
const RESERVED_BOXES = 1000;

export function skipKeywords(parser: Parser, words: readonly string[]): void {
  while (words.some((word) => takeKeyword(parser, word))) readDimension(parser);
}

const MEASURES = {
  wd: (characters: number): Dimension => [0, characters * EMS_PER_CHARACTER, 0],
  ht: (characters: number): Dimension => [0, characters > 0 ? 0.7 : 0, 0],
  dp: (characters: number): Dimension => [0, characters > 0 ? 0.2 : 0, 0],
};

/** The width that some text would roughly have. */
export const widthOf = (parser: Parser, tokens: readonly Token[]): Dimension =>
  MEASURES.wd(extentOf(parser.parseTokens(tokens, 'text', parser.here)).characters);

function place(parser: Parser, pieces: SyntaxNode[], at: Token): void {
  const { tree } = parser;
  if (tree.top.mode !== 'math') for (const piece of pieces) tree.add(piece);
  else {
    const text = { type: 'argument' as const, name: 'text', children: pieces };
    tree.add({ type: 'command', name: 'mbox', library: 'boxes', children: [text], position: placeOf(at) });
  }
}

const using = (keeps: boolean): Declaration => ({
  read: (call, parser) => place(parser, takeBox(parser, readInteger(parser) ?? 0, keeps, call.token), call.token),
});

const setbox: Declaration = {
  read({ token }, parser) {
    const { input, tree } = parser;
    const { global } = takePrefixes(parser);
    const register = readInteger(parser) ?? 0;
    takeKeyword(parser, '=');
    const source = parser.peekExpanded(true);
    const meaning = source && parser.meaningOf(source);
    const name = meaning?.kind === 'command' ? meaning.name : '';
    input.skipSpaces();
    if (name === 'box' || name === 'copy') {
      input.next();
      storeBox(parser, register, takeBox(parser, readInteger(parser) ?? 0, name === 'copy', token), token, global);
    } else if (/^([hv]box|vtop)$/.test(name)) {
      input.next();
      skipKeywords(parser, ['to', 'spread']);
      parser.peekExpanded(true);
      input.skipSpaces();
      input.next();
      const frame: Frame = { closer: 'brace', token, mode: 'text', children: [] };
      tree.open(frame);
      divertToBox(parser, frame, register, global);
    } else if (source?.text === 'vsplit') {
      // The whole box is its first part.
      input.next();
      reportBeyond(parser, source);
      storeBox(parser, register, takeBox(parser, readInteger(parser) ?? 0, false, token), token, global);
      skipKeywords(parser, ['to']);
    } else storeBox(parser, register, [], token, global);
  },
};

export const boxRegisters: Library = {
  name: 'saved boxes',
  texOnly: true,
  portable: ['newsavebox', 'sbox', 'savebox', 'usebox', 'lrbox', 'settowidth', 'settoheight', 'settodepth'],
  commands: {
    setbox,
    ...each('newbox newsavebox newinsert', numbering(RESERVED_BOXES)),
    ...each('box unhbox unvbox', using(false)),
    ...each('copy unhcopy unvcopy', using(true)),
    ...fromTable(MEASURES, (measure) => ({
      expand(call, parser) {
        const { characters } = extentOf(savedBox(parser, readInteger(parser) ?? 0).pieces);
        markGuessed(call.token);
        return [registerToken(parser, 'box measure', 'length', call.token, measure(characters))];
      },
    })),
    ...fromTable({ ifvoid: true, ifhbox: false, ifvbox: false }, (empty) => ({
      test: (_, parser) => (savedBox(parser, readInteger(parser) ?? 0).pieces.length === 0) === empty,
    })),
    ...fromTable(
      { settowidth: widthOf, settoheight: () => MEASURES.ht(1), settodepth: () => MEASURES.dp(1) },
      (measure) => ({
        signature: '{name:tokens} {text:tokens}',
        read(call, parser) {
          const meaning = parser.meaningOf(trim(call.tokens('name'))[0] ?? call.token);
          markGuessed(call.token);
          if (meaning?.kind === 'register') setRegister(parser, meaning.name, measure(parser, call.tokens('text')));
        },
      }),
    ),
    ...each('hbox vbox vtop vcenter', (name) => ({
      read(call, parser) {
        skipKeywords(parser, ['to', 'spread']);
        parser.input.push([
          makeToken('command', name === 'hbox' || parser.tree.inParagraph ? 'finl@box' : 'finl@vbox', call.token),
        ]);
      },
    })),
    'finl@box': { body: 'parsed', build: (call) => call.content('body') },
    'finl@vbox': { body: 'parsed', build: (call) => [...call.content('body'), { type: 'parbreak' }] },
    savebox: {
      signature: '{box:tokens} ()? [] [] {text:tokens}',
      expand: (call, parser) =>
        parser.tokenize(String.raw`\setbox#1\hbox{#2}`, call.tokens('box'), call.tokens('text')),
    },
  },
  environments: {
    lrbox: {
      signature: '{box:tokens}',
      read(call, parser) {
        // Global, since authors wrap this environment in their own and use the box after its end.
        divertToBox(parser, parser.tree.top, call.integer('box'), true);
      },
    },
  },
  definitions: {
    'sbox mm': String.raw`\setbox#1\hbox{#2}`,
    'usebox m': String.raw`\copy#1\relax`,
    '@tempboxa': '255 ',
    strutbox: '254 ',
    'voidb@x': '253 ',
  },
};
