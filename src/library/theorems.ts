import type { Block, Inline, Theorem } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { parseArgument } from '../parse/argument-values.ts';
import { macroBody } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { isCommand } from '../parse/syntax.ts';
import { stringify, type Token } from '../parse/token.ts';
import type { Builder } from '../resolve/builder.ts';
import { Call } from '../resolve/call.ts';
import { isInvisible, trimmed } from '../resolve/flow.ts';
import { type Declaration, declare, each, type Library } from './declaration.ts';
import { openDisplay } from './math/numbering.ts';

type Style = Theorem['style'];

/** How the theorems that are defined next will look. */
export interface TheoremLook {
  style: Style;
  /** What ends the head. */
  punctuation: string;
  /** "1.1 Theorem". */
  numberFirst?: boolean;
  /** A mark for the end of the body. */
  endMark?: readonly Token[];
  numerals?: string;
}

export const currentLook = new Slot<TheoremLook>(() => ({ style: 'plain', punctuation: '.' }));
/** Styles that the document defines, each as the nearest of the three standard ones. */
export const ownStyles = new Slot(() => new Map<string, TheoremLook>());
/** The end mark of the proof being read, which `\qedhere` takes away. */
const pendingMark = new Slot<{ tokens?: readonly Token[] }>(() => ({}));

export const changeLook = (parser: Parser, changes: Partial<TheoremLook>): void =>
  parser.state.set(currentLook, { ...parser.state.get(currentLook), ...changes });

export const slants = (font: readonly Token[]): boolean =>
  font.some((token) => /^(it|sl|em)(shape)?$/.test(token.text));
export const styleOfFonts = (body: readonly Token[], head: readonly Token[]): Style =>
  slants(body) ? 'plain' : slants(head) ? 'remark' : 'definition';

export function lookNamed(parser: Parser, name: string): TheoremLook {
  const standard = name === 'definition' || name === 'remark' ? name : 'plain';
  const look = parser.state.get(ownStyles).get(name) ?? { style: standard, punctuation: '.' };
  return { ...parser.state.get(currentLook), endMark: undefined, ...look };
}

/** Defines the environment `kind`. Without a counter it is unnumbered. */
export function defineTheorem(
  parser: Parser,
  kind: string,
  name: readonly Token[],
  counter: string,
  look: Style | TheoremLook = parser.state.get(currentLook),
): void {
  const {
    style,
    punctuation,
    numberFirst,
    endMark = [],
  }: TheoremLook = typeof look === 'string' ? { style: look, punctuation: '.' } : look;
  const latex = String.raw`\finl@theorem#1{#2}{#3}{#4}{#5}{#6}{#7}`;
  const body = parser.tokenize(latex, numberFirst ? '*' : '', kind, counter, style, name, punctuation, endMark);
  parser.meanings.set(kind, { kind: 'macro', parameters: [], body: macroBody(body) }, true);
  parser.meanings.set(
    `end${kind}`,
    { kind: 'macro', parameters: [], body: parser.tokenize(String.raw`\endfinl@theorem`) },
    true,
  );
}

/** Gives a kind of theorem a counter of its own, or another's. Says which counter it steps. */
export function numberTheorem(parser: Parser, kind: string, shares: string, within: string): string {
  const counter = shares || kind;
  if (!shares || !parser.counters.has(counter)) {
    parser.counters.define(counter, within);
    parser.counters.format(counter, within, parser.state.get(currentLook).numerals);
  }
  if (shares && shares !== kind)
    parser.execute(String.raw`\expandafter\gdef\csname the#1\endcsname{\csname the#2\endcsname}`, kind, shares);
  return counter;
}

export const newTheorem = (signature = ''): Declaration => ({
  signature: `${signature} *star {kind:tokens} [shares:tokens] {name:tokens} [within:tokens]`,
  read(call, parser) {
    const kind = call.text('kind');
    const counter = call.has('star') ? '' : numberTheorem(parser, kind, call.text('shares'), call.text('within'));
    defineTheorem(parser, kind, call.tokens('name'), counter);
  },
});

const atRight = (mark: Inline[]): Inline[] =>
  mark.length > 0 ? [{ type: 'space', fill: 'blank' }, text('\u00a0'), ...mark] : [];

/** The mark goes on the last line of text, even inside a list. */
function withEndMark(blocks: Block[], mark: Inline[]): Block[] {
  if (mark.length === 0) return blocks;
  const at = blocks.findLastIndex((block) => !isInvisible(block));
  const last = blocks[at];
  if (last?.type === 'paragraph') return blocks.with(at, { ...last, children: [...last.children, ...atRight(mark)] });
  const [label, ...inside] = (last?.type === 'list' && last.children.at(-1)?.children) || [];
  const item = last?.type === 'list' ? last.children.at(-1) : undefined;
  if (!item || !label) return [...blocks, { type: 'paragraph', flush: true, children: atRight(mark) }];
  item.children = [label, ...withEndMark(inside, mark)];
  return blocks;
}

/** The mark is read at the end, since a proof may change `\qedsymbol` for itself. */
function leaveEndMark(call: RawCall, parser: Parser): void {
  const { tokens } = parser.state.get(pendingMark);
  const children = tokens?.length ? parseArgument(parser, 'mark', { tokens, type: 'parsed' }, call.token) : [];
  parser.tree.add({ type: 'command', name: 'end mark', library: 'theorems', children });
}

function bodyOf(call: Call, builder: Builder): Block[] {
  const end = call.syntax('body').findLast((node) => isCommand(node, 'end mark'));
  return withEndMark(call.blocks('body'), end ? new Call(end, builder).inline('mark') : []);
}

const theorem = declare<{ serial?: number }>({
  signature: '*numberFirst {kind:name} {counter:tokens} {style:name} {name} {punctuation:name} {endMark:tokens} [note]',
  read(call, parser) {
    const [counter, kind] = [call.text('counter'), call.text('kind')];
    parser.state.set(pendingMark, { tokens: call.tokens('endMark') });
    if (parser.registry.has('thmtools')) readNoteKeys(call, parser);
    // A theorem that is stated again shows the number of its first statement.
    const restated = parser.meanings.get('finl@restated') !== undefined;
    if (counter && restated) call.attach('number', String.raw`\finl@restated`);
    if (!counter || restated) return {};
    const { serial } = parser.counters.refStep(counter, call.token, kind);
    const number = parser.counters.shown(kind, call.token);
    parser.counters.aim(kind, number, serial);
    call.attach('number', number);
    return { serial };
  },
  close: leaveEndMark,
  build(call, builder): Theorem {
    const style = call.text('style');
    const [name, number] = [call.inline('name'), call.inline('number')];
    const children = [text('('), ...call.inline('note'), text(')')];
    const note: Inline[] =
      children.length > 2 ? [text(' '), { type: 'span', weight: 'normal', shape: 'upright', children }] : [];
    const title = trimmed(call.has('numberFirst') ? [...number, text(' '), ...name] : [...name, text(' '), ...number]);
    const head = trimmed([...title, ...note, text(call.text('punctuation'))]);
    return {
      type: 'theorem',
      kind: call.text('kind'),
      name: call.text('name'),
      style: style === 'definition' || style === 'remark' ? style : 'plain',
      number: call.text('number') || undefined,
      serial: call.facts.serial,
      children: [{ type: 'theoremHead', children: head }, ...bodyOf(call, builder)],
    };
  },
});

/** With thmtools, a note may be `name=…, label=…`. */
function readNoteKeys(call: RawCall, parser: Parser): void {
  if (!/^\s*(name|note|label|restate|continues)\s*=/.test(stringify(call.tokens('note')))) return;
  const keys = call.options('note');
  const label = keys.get('label');
  call.attach('note', keys.get('name') ?? keys.get('note') ?? []);
  if (label) parser.input.push(parser.tokenize(String.raw`\label{#1}`, label));
}

export const theorems: Library = {
  name: 'theorems',
  commands: {
    newtheorem: newTheorem(),
    theoremstyle: {
      signature: '{style:tokens}',
      read: (call, parser) => changeLook(parser, lookNamed(parser, call.text('style'))),
    },
    newtheoremstyle: {
      signature: '{style:tokens} {} {} {body:tokens} {} {head:tokens} {punctuation:tokens} {} {}',
      read(call, parser) {
        const style = styleOfFonts(call.tokens('body'), call.tokens('head'));
        const punctuation = call.text('punctuation').replace(/\\.*/, '');
        parser.state.get(ownStyles).set(call.text('style'), { style, punctuation });
      },
    },
    swapnumbers: {
      read: (_, parser) => changeLook(parser, { numberFirst: !parser.state.get(currentLook).numberFirst }),
    },
    qed: {
      read: (call) => call.attach('mark', String.raw`\qedsymbol`),
      build: (call) => atRight(call.inline('mark')),
    },
    qedhere: {
      read(call, parser) {
        const [pending, display] = [parser.state.get(pendingMark), parser.state.get(openDisplay)];
        if (display) display.row.endMark = pending.tokens;
        else if (parser.tree.top.mode === 'math') return;
        else call.attach('mark', pending.tokens ?? []);
        pending.tokens = undefined;
      },
      build: (call) => atRight(call.inline('mark')),
    },
    pushQED: {
      signature: '{mark:tokens}',
      read: (call, parser) => parser.state.set(pendingMark, { tokens: call.tokens('mark') }),
    },
    popQED: {
      read(_, parser) {
        parser.input.push(parser.state.get(pendingMark).tokens ?? []);
        parser.state.get(pendingMark).tokens = undefined;
      },
    },
    ...each('qedsymbol openbox', { build: () => '□' }),
    'end mark': {},
  },
  environments: {
    'finl@theorem': theorem,
    proof: {
      signature: '[name]',
      read(call, parser) {
        if (!call.has('name')) call.attach('name', String.raw`\proofname`);
        parser.state.set(pendingMark, { tokens: parser.tokenize(String.raw`\qedsymbol`) });
      },
      close: leaveEndMark,
      build(call, builder): Theorem {
        const name = call.text('name');
        const head = trimmed([...call.inline('name'), text(/[.:!?]$/.test(name) ? '' : '.')]);
        return {
          type: 'theorem',
          kind: 'proof',
          name,
          style: 'proof',
          children: [{ type: 'theoremHead', children: head }, ...bodyOf(call, builder)],
        };
      },
    },
  },
};
