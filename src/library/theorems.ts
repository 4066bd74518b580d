import type { Block, Inline, Theorem } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { macroBody } from '../parse/macros.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import type { Token } from '../parse/token.ts';
import { trimmed } from '../resolve/flow.ts';
import { declare, type Library } from './declaration.ts';

const currentStyle = new Slot<Theorem['style']>(() => 'plain');
/** Styles that the document defines, as the nearest of the three standard ones. */
const ownStyles = new Slot(() => new Map<string, Theorem['style']>());

/** Defines the environment `kind`. Without a counter it is unnumbered. */
export function defineTheorem(
  parser: Parser,
  kind: string,
  name: readonly Token[],
  counter: string,
  style = parser.state.get(currentStyle),
): void {
  const body = parser.tokenize(String.raw`\finl@theorem{#1}{#2}{#3}{#4}`, kind, counter, style, name);
  parser.meanings.set(kind, { kind: 'macro', parameters: [], body: macroBody(body) }, true);
  parser.meanings.set(
    `end${kind}`,
    { kind: 'macro', parameters: [], body: parser.tokenize(String.raw`\endfinl@theorem`) },
    true,
  );
}

const QED: Inline[] = [{ type: 'space', fill: 'blank' }, text('□')];

function withEndMark(blocks: Block[]): Block[] {
  const last = blocks.at(-1);
  if (last?.type !== 'paragraph') return [...blocks, { type: 'paragraph', flush: true, children: [...QED] }];
  return [...blocks.slice(0, -1), { ...last, children: [...last.children, ...QED] }];
}

export const theorems: Library = {
  name: 'theorems',
  commands: {
    newtheorem: {
      signature: '*star {kind:tokens} [shares:tokens] {name:tokens} [within:tokens]',
      read(call, parser) {
        const [kind, shares, within] = [call.text('kind'), call.text('shares'), call.text('within')];
        const counter = call.has('star') ? '' : shares || kind;
        if (counter && (!shares || !parser.counters.has(counter))) {
          parser.counters.define(counter, within);
          parser.counters.format(counter, within);
        }
        if (shares)
          parser.execute(String.raw`\expandafter\gdef\csname the#1\endcsname{\csname the#2\endcsname}`, kind, shares);
        defineTheorem(parser, kind, call.tokens('name'), counter);
      },
    },
    theoremstyle: {
      signature: '{style:tokens}',
      read(call, parser) {
        const name = call.text('style');
        const standard = name === 'definition' || name === 'remark' ? name : 'plain';
        parser.state.set(currentStyle, parser.state.get(ownStyles).get(name) ?? standard);
      },
    },
    newtheoremstyle: {
      signature: '{style:tokens} {} {} {body:tokens} {} {head:tokens} {} {} {}',
      read(call, parser) {
        const slants = (part: string) => call.tokens(part).some((token) => /^(it|sl|em)(shape)?$/.test(token.text));
        parser.state
          .get(ownStyles)
          .set(call.text('style'), slants('body') ? 'plain' : slants('head') ? 'remark' : 'definition');
      },
    },
    qed: { build: () => QED.map((node) => ({ ...node })) },
    qedsymbol: { build: () => '□' },
    qedhere: {},
  },
  environments: {
    'finl@theorem': declare({
      signature: '{kind:name} {counter:tokens} {style:name} {name} [note]',
      read(call, parser) {
        const [counter, kind] = [call.text('counter'), call.text('kind')];
        if (!counter) return {};
        const { serial } = parser.counters.refStep(counter, call.token, kind);
        const number = parser.counters.shown(kind, call.token);
        parser.counters.aim(kind, number, serial);
        call.attach('number', number);
        return { serial };
      },
      build(call): Theorem {
        const style = call.text('style');
        const number = call.inline('number');
        const note: Inline[] = call.has('note')
          ? [
              text(' '),
              {
                type: 'span',
                weight: 'normal',
                shape: 'upright',
                children: [text('('), ...call.inline('note'), text(')')],
              },
            ]
          : [];
        const head = trimmed([...trimmed([...call.inline('name'), text(' '), ...number]), ...note, text('.')]);
        return {
          type: 'theorem',
          kind: call.text('kind'),
          name: call.text('name'),
          style: style === 'definition' || style === 'remark' ? style : 'plain',
          number: call.text('number') || undefined,
          serial: call.facts.serial,
          children: [{ type: 'theoremHead', children: head }, ...call.blocks('body')],
        };
      },
    }),
    proof: {
      signature: '[name]',
      read(call) {
        if (!call.has('name')) call.attach('name', String.raw`\proofname`);
      },
      build(call): Theorem {
        const name = call.text('name');
        const head = trimmed([...call.inline('name'), text(/[.:!?]$/.test(name) ? '' : '.')]);
        return {
          type: 'theorem',
          kind: 'proof',
          name,
          style: 'proof',
          children: [{ type: 'theoremHead', children: head }, ...withEndMark(call.blocks('body'))],
        };
      },
    },
  },
};
