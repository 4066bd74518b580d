import {
  type Declaration,
  declare,
  fromTable,
  ignored,
  keepsBody,
  type Library,
} from '../../../library/declaration.ts';
import { floatEnvironment, wrappedFloat } from '../../../library/figures.ts';
import { Options } from '../../../library/options.ts';
import { documentType } from '../../../library/preamble.ts';
import { contentsCommand } from '../../../library/sections.ts';
import type { Parser } from '../../../parse/parser.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Token } from '../../../parse/token.ts';
import { capitalised } from '../../../resolve/places.ts';

/** Packages that declare new kinds of float, or place them. */

export function defineFloat(parser: Parser, kind: string, name: readonly Token[] | string, within?: string): void {
  const parent = within && parser.counters.has(within) ? within : undefined;
  if (!parser.counters.has(kind) || parent) {
    parser.counters.define(kind, parent);
    parser.counters.format(kind, parent);
  }
  parser.execute(
    String.raw`\renewenvironment{#1}{\@float{#1}}{\end@float}\renewenvironment{#1*}{\@dblfloat{#1}}{\end@dblfloat}
      \expandafter\gdef\csname #1name\endcsname{#2}`,
    kind,
    name,
  );
}

const listOf = declare({
  signature: '{kind:name} {name}',
  build: (call, builder) => contentsCommand(call.text('kind'), '').build?.(call, builder),
});

export const float: Library = {
  name: 'float',
  notes: 'The look of a float comes from the style.',
  commands: {
    newfloat: {
      signature: '{kind:tokens} {} {} [within:tokens]',
      read: (call, parser) => defineFloat(parser, call.text('kind'), call.text('kind'), call.text('within')),
    },
    listof: listOf,
    ...ignored({ '{}': 'floatstyle', '*star {}': 'restylefloat', '{} {}': 'floatplacement' }),
  },
  definitions: {
    'floatname mm': String.raw`\expandafter\gdef\csname fnum@#1\endcsname{#2~\csname the#1\endcsname}`,
  },
};

/** The package's option `within`. Without it, a book numbers a declared float by chapter. */
const defaultParent = new Slot<string | undefined>(() => undefined);

const defineName = (parser: Parser, macro: string, name: readonly Token[]) =>
  parser.execute(String.raw`\expandafter\gdef\csname #1\endcsname{#2}`, macro, name);

export const declareFloat: Declaration = {
  signature: '[options:tokens] {kind:tokens} [name:tokens] [list:tokens]',
  read(call, parser) {
    const options = new Options(parser, call.tokens('options'));
    const kind = call.text('kind');
    const name = options.tokens('name') ?? (call.has('name') ? call.tokens('name') : capitalised(kind));
    const usual = parser.state.get(documentType) === 'article' ? undefined : 'chapter';
    defineFloat(parser, kind, name, options.text('within') || parser.state.get(defaultParent) || usual);
    const title =
      options.tokens('listname') ?? (call.has('list') ? call.tokens('list') : parser.tokenize('List of #1s', name));
    parser.load(float);
    defineName(parser, `list${kind}name`, title);
    parser.execute(
      String.raw`\expandafter\gdef\csname listof#1s\endcsname{\listof{#1}{\csname list#1name\endcsname}}`,
      kind,
    );
  },
};

const newfloat: Library = {
  name: 'newfloat',
  commands: {
    DeclareFloatingEnvironment: declareFloat,
    SetupFloatingEnvironment: {
      signature: '{kind:tokens} {options:tokens}',
      read(call, parser) {
        const [kind, options] = [call.text('kind'), new Options(parser, call.tokens('options'))];
        const [name, title, within] = [options.tokens('name'), options.tokens('listname'), options.text('within')];
        if (name) defineName(parser, `${kind}name`, name);
        if (title) defineName(parser, `list${kind}name`, title);
        if (!within || !parser.counters.has(kind)) return;
        const parent = parser.counters.has(within) ? within : undefined;
        parser.counters.resetWithin(kind, parent ?? 'chapter', parent !== undefined);
        parser.counters.format(kind, parent);
      },
    },
  },
  load(parser, options) {
    const within = options.map((option) => /^within\s*=\s*(\w+)/.exec(option)?.[1]).findLast(Boolean);
    if (within) parser.state.set(defaultParent, within, true);
  },
};

const sideCaptioned = (kind: string, wide?: boolean) => floatEnvironment(kind, { wide }, '[] [placement:name]');

export const floatPackages: readonly Library[] = [
  float,
  newfloat,
  {
    name: 'wrapfig',
    environments: { wrapfloat: wrappedFloat(undefined, '{kind:tokens} [] {side:tokens} [] {width:tokens}') },
    commands: ignored({ '': 'WFclear' }),
    load: (parser) => defineRegisters(parser, 'length', 'wrapoverhang'),
  },
  {
    name: 'sidecap',
    notes: 'The caption stands below.',
    commands: ignored({ '{} {}': 'sidecaptionvpos' }),
    definitions: { sidecaptionsep: '1em', sidecaptionrelwidth: '1' },
    environments: {
      ...fromTable({ SCfigure: 'figure', SCtable: 'table' }, (kind) => sideCaptioned(kind)),
      ...fromTable({ 'SCfigure*': 'figure', 'SCtable*': 'table' }, (kind) => sideCaptioned(kind, true)),
      wide: keepsBody(),
    },
  },
  { name: 'placeins', notes: 'A float may pass a barrier.', commands: ignored({ '': 'FloatBarrier' }) },
  {
    name: 'hypcap',
    commands: ignored({ '': 'capstart capstartfalse capstarttrue', '{}': 'hypcapredef' }),
    definitions: { hypcapspace: '' },
  },
];
