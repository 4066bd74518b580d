import { declare, ignored, type Library } from '../../../library/declaration.ts';
import { Slot } from '../../../parse/scope.ts';
import { addTerm, termList, termLists } from './terms.ts';

const nomenclatureListed = new Slot(() => false);
/** An entry that is given again in the same words is listed once. */
const entries = new Slot(() => new Set<string>());

export const nomencl: Library = {
  name: 'nomencl',
  notes: 'Prefixes order the list. Groups have no headings.',
  commands: {
    nomenclature: {
      signature: '[prefix:name] {symbol} {description}',
      build(call, builder) {
        const key = `${call.text('prefix') || 'a'} ${call.text('symbol')}`;
        const [seen, entry] = [builder.state.get(entries), `${key}\n${call.text('description')}`];
        if (seen.has(entry)) return undefined;
        seen.add(entry);
        return addTerm(builder, {
          list: 'nomenclature',
          key,
          sortKey: key,
          name: call.inline('symbol'),
          description: builder.inBodyFont(() => call.content('description')),
        });
      },
    },
    printnomenclature: declare({
      signature: '[]',
      read(call, { state }) {
        call.attach('title', String.raw`\nomname`);
        return { listed: state.get(nomenclatureListed) };
      },
      build: (call, builder) => termList(builder, 'nomenclature', call.inline('title'), call.facts.listed),
    }),
    nomname: { build: (_, builder) => builder.word('nomenclature') },
    ...ignored({ '': 'makenomenclature nomrefpage nomrefeq nomnorefpage nomnorefeq' }),
  },
  macros: String.raw`\def\nomgroup#1{}\def\nomlabel#1{#1}\def\nompreamble{}\def\nompostamble{}\def\nomunit#1{ #1}\newdimen\nomitemsep\newdimen\nomlabelwidth`,
  load(parser, options) {
    parser.state.set(nomenclatureListed, options.includes('intoc'), true);
    parser.load(termLists);
  },
};
