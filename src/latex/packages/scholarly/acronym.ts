import { capitalise } from '../../../citations/wording.ts';
import type { Inline, Node } from '../../../document/tree.ts';
import { quotable, text } from '../../../document/walk.ts';
import { type Declaration, declare, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { sizeOf } from '../../../parse/budget.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Builder } from '../../../resolve/builder.ts';
import type { Call } from '../../../resolve/call.ts';
import { addTerm, termLink, termList, termLists, walkAll } from './terms.ts';

type Form = 'short' | 'long' | 'full';
type Wording = Partial<Record<'short' | 'long' | 'shorts' | 'longs', Inline[]>>;

interface Use {
  key: string;
  form: Form;
  plural: boolean;
  capital: boolean;
}

/** While reading: the acronyms that have been spelled out. */
const introduced = new Slot(() => new Set<string>());
const options = new Slot<readonly string[]>(() => []);
/** While building. An acronym may be defined after its use, in a list at the back. */
const acronyms = new Slot(() => ({
  wordings: new Map<string, Wording>(),
  used: new Set<string>(),
  /** The uses that wait for a definition, by the label that holds their place. */
  waiting: new Map<string | undefined, Use>(),
  listed: [] as { key: string; list?: string; extra: Inline[]; onlyIfUsed: boolean }[],
}));

function worded({ key, form, plural, capital }: Use, builder: Builder): Inline[] {
  const wording = builder.state.get(acronyms).wordings.get(key) ?? {};
  const pick = (name: 'short' | 'long') => {
    const one = wording[name] ?? [text(key)];
    return plural ? (wording[`${name}s`] ?? [...one, text('s')]) : one;
  };
  const words = quotable(form === 'full' ? [...pick('long'), text(' ('), ...pick('short'), text(')')] : pick(form));
  builder.copies.count(words, words[0]?.position);
  if (capital) capitalise(words, builder.metadata.language);
  return words;
}

/** Without a form, the full one at first and then the short. */
const useCommand = (name: string, form: Form | undefined, marks = form === undefined || form === 'full'): Declaration =>
  declare({
    signature: '*star [] {key:tokens}',
    read(call, { state }): Use {
      const key = call.text('key');
      const chosen =
        form ?? (state.get(options).includes('dua') ? 'long' : state.get(introduced).has(key) ? 'short' : 'full');
      if (marks && !call.has('star')) state.get(introduced).add(key);
      return { key, form: chosen, plural: name.endsWith('p'), capital: name.startsWith('A') };
    },
    build({ facts: use }, builder) {
      const { wordings, used, waiting } = builder.state.get(acronyms);
      used.add(use.key);
      if (wordings.has(use.key)) return termLink(use.key, worded(use, builder));
      const link = termLink(`waiting ${waiting.size}`, []);
      waiting.set(link.label, use);
      return link;
    },
  });

const FORMS = { ac: undefined, acs: 'short', acl: 'long', acf: 'full', acfi: 'full' } as const;
const uses = Object.entries(FORMS).flatMap(([stem, form]) =>
  [stem, `${stem}p`, `A${stem.slice(1)}`, `A${stem.slice(1)}p`].map((name) => [name, useCommand(name, form)] as const),
);

function define(call: Call, builder: Builder, suffix: '' | 's' = ''): undefined {
  const { wordings } = builder.state.get(acronyms);
  const short = call.has('short') ? call.inline('short') : undefined;
  const key = call.text('key');
  wordings.set(key, { ...wordings.get(key), [`short${suffix}`]: short, [`long${suffix}`]: call.inline('long') });
}

const DEFINITION = '{key:name} [short] {long}';

export const acronym: Library = {
  name: 'acronym',
  notes: 'The options `footnote`, `smaller` and `withpage` are ignored.',
  commands: {
    ...Object.fromEntries(uses),
    acsu: useCommand('acsu', 'short', true),
    aclu: useCommand('aclu', 'long', true),
    ...each('acrodef newacro', { signature: DEFINITION, build: define }),
    ...each('acrodefplural newacroplural acroplural', {
      signature: DEFINITION,
      build: (call, builder) => define(call, builder, 's'),
    }),
    acro: declare({
      signature: '{key:name} [short] {long:tokens}',
      read(call, parser) {
        // The long form is read twice.
        parser.budget.spend(sizeOf(call.tokens('long')), call.token);
        call.attach('extra', parser.tokenize(String.raw`\def\acroextra##1{##1}#1`, call.tokens('long')));
        call.attach('long', call.tokens('long'));
        return { onlyIfUsed: parser.state.get(options).includes('printonlyused') };
      },
      build(call, builder) {
        builder.state.get(acronyms).listed.push({ key: call.text('key'), extra: call.inline('extra'), ...call.facts });
        return define(call, builder);
      },
    }),
    ...fromTable({ acused: 'add', acreset: 'delete' } as const, (change) => ({
      signature: '{key:tokens}',
      read(call, { state }) {
        state.get(introduced)[change](call.text('key'));
      },
    })),
    acresetall: { read: (_, { state }) => state.get(introduced).clear() },
    ...ignored({ '{}': 'acroextra', '{} {} {}': 'acrodefindefinite acroindefinite newacroindefinite' }),
  },
  environments: {
    acronym: declare({
      signature: '[]',
      read: (_, { state }) => ({ shown: !state.get(options).includes('nolist') }),
      build(call, builder) {
        const { listed } = builder.state.get(acronyms);
        const before = listed.length;
        call.content('body');
        if (listed.length === before) return undefined;
        for (const entry of listed.slice(before)) entry.list = `acronym ${before}`;
        return call.facts.shown ? termList(builder, `acronym ${before}`, [], false, false) : undefined;
      },
    }),
  },
  macros: String.raw`\def\iac#1{a \ac{#1}}\def\Iac#1{A \ac{#1}}\def\acsfont#1{#1}\def\acffont#1{#1}\def\acfsfont#1{#1}\def\aclabelfont#1{#1}\def\bflabel#1{#1}`,
  load(parser, given) {
    parser.state.set(options, given, true);
    parser.load(termLists);
  },
  finish(document, builder) {
    const { wordings, used, waiting, listed } = builder.state.get(acronyms);
    const complete = (node: Node) => {
      const use = node.type === 'reference' && waiting.get(node.label);
      if (!use) return;
      if (!wordings.has(use.key))
        builder.diagnostics.fault('term-undefined', `There is no acronym ${use.key}`, node.position);
      Object.assign(node, termLink(use.key, worded(use, builder)));
    };
    if (waiting.size > 0) walkAll(document, complete);
    for (const { key, list = '', extra, onlyIfUsed } of listed) {
      if (onlyIfUsed && !used.has(key)) continue;
      for (const node of extra) walkAll(node, complete);
      addTerm(builder, {
        list,
        key,
        name: worded({ key, form: 'short', plural: false, capital: false }, builder),
        description: extra,
      });
    }
  },
};

export const acro: Library = {
  name: 'acro',
  notes: 'Read as acronym: short and long forms with their plurals, and one list.',
  commands: {
    DeclareAcronym: {
      signature: '{key:name} {fields:tokens}',
      read(call, parser) {
        const fields = call.options('fields');
        for (const form of ['short', 'long']) {
          const [one = [], ending] = [fields.get(form), fields.get(`${form}-plural`)];
          call.attach(form, one);
          call.attach(`${form}s`, fields.get(`${form}-plural-form`) ?? [...one, ...(ending ?? parser.tokenize('s'))]);
        }
      },
      build(call, builder) {
        const { wordings, listed } = builder.state.get(acronyms);
        const key = call.text('key');
        wordings.set(
          key,
          Object.fromEntries(['short', 'long', 'shorts', 'longs'].map((form) => [form, call.inline(form)])),
        );
        listed.push({ key, list: 'acro', extra: call.inline('long'), onlyIfUsed: true });
        return undefined;
      },
    },
    printacronyms: {
      signature: '[options:tokens]',
      read(call, parser) {
        const options = call.options('options');
        const untitled = parser.plainText(options.get('heading') ?? []) === 'none';
        if (untitled || options.has('name')) call.attach('title', untitled ? [] : (options.get('name') ?? []));
      },
      build: (call, builder) =>
        termList(builder, 'acro', call.has('title') ? call.inline('title') : [text(builder.word('acronyms'))], false),
    },
    ...ignored({ '{}': 'acsetup' }),
  },
  definitions: { 'acuse m': String.raw`\acused{#1}` },
  load: (parser) => parser.load(acronym),
};
