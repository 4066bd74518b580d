import { type Declaration, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { type ListOptions, listDefaults, listOptions, ownListKeys } from '../../../library/list-options.ts';
import { itemCommand, type ListType, listEnvironment, STANDARD_LISTS } from '../../../library/lists.ts';
import type { Parser } from '../../../parse/parser.ts';
import { stringify } from '../../../parse/token.ts';

function setDefaults(parser: Parser, places: readonly string[], options: ListOptions, adding: boolean): void {
  const defaults = new Map(parser.state.get(listDefaults));
  for (const place of places) defaults.set(place, new Map([...((adding && defaults.get(place)) || []), ...options]));
  parser.state.set(listDefaults, defaults);
}

/** `\setlist[enumerate,1,2]{…}`, or a form that is for one list alone. */
const setList = (only?: string): Declaration => ({
  signature: '*adding <:tokens>? [which:tokens] {options:tokens}',
  read(call, parser) {
    const which = call.list('which');
    const levels = which.filter((item) => /^\d+$/.test(item));
    const names = only ? [only] : which.filter((item) => !levels.includes(item)).map((name) => name.replace(/\*$/, ''));
    const places = (names.length > 0 ? names : ['']).flatMap((name) =>
      (levels.length > 0 ? levels : ['']).map((level) => `${name}/${level === '0' ? '' : level}`),
    );
    setDefaults(
      parser,
      places,
      listOptions(parser, call.tokens('options'), !names.includes('itemize')),
      call.has('adding'),
    );
  },
});

const newList: Declaration = {
  signature: '{name:tokens} {type:tokens} {depth:tokens}',
  read(call, parser) {
    const [name, type] = [call.text('name'), call.text('type')];
    const { kind = 'bullet' } = Object.values(STANDARD_LISTS).find((standard) => type.startsWith(standard.name)) ?? {};
    const counters = name === 'enumerate' ? 'enum' : name;
    const environment = listEnvironment({ kind, name, counters, inline: type.endsWith('*') });
    parser.load({ name: `list ${name} ${type}`, environments: { [name]: environment } });
    for (const numeral of kind === 'numbered' ? ['i', 'ii', 'iii', 'iv'] : []) {
      if (!parser.counters.has(counters + numeral)) parser.counters.define(counters + numeral);
    }
  },
};

const standardAs = (names: Readonly<Record<string, string>>, changes: Partial<ListType>) =>
  fromTable(names, (standard) =>
    listEnvironment({ kind: 'bullet', name: standard, ...STANDARD_LISTS[standard], ...changes }),
  );

const enumitem: Library = {
  name: 'enumitem',
  notes: 'Labels, references, numbering and `nosep` count. Margins and other lengths are the style’s.',
  commands: {
    setlist: setList(),
    ...fromTable({ setenumerate: 'enumerate', setitemize: 'itemize', setdescription: 'description' }, setList),
    newlist: newList,
    renewlist: newList,
    SetEnumitemKey: {
      signature: '{key:tokens} {options:tokens}',
      read(call, { state }) {
        state.get(ownListKeys).set(stringify(call.tokens('key')), call.tokens('options'));
      },
    },
    ...ignored({
      '{}': 'setlistdepth restartlist',
      '{} {}': 'SetLabelAlign SetEnumerateShortLabel SetEnumitemSize',
      '*star {} {} {}': 'AddEnumerateCounter SetEnumitemValue',
    }),
  },
  environments: standardAs(
    { 'enumerate*': 'enumerate', 'itemize*': 'itemize', 'description*': 'description' },
    { inline: true },
  ),
  macros: String.raw`\newdimen\labelindent`,
};

const paralist: Library = {
  name: 'paralist',
  commands: ignored({
    '{} {} {} {}': 'setdefaultenum setdefaultitem',
    '{} {} {} {} {} {}': 'setdefaultleftmargin',
    '': 'pointedenum pointlessenum',
  }),
  environments: {
    ...standardAs({ compactenum: 'enumerate', compactitem: 'itemize', compactdesc: 'description' }, { compact: true }),
    ...standardAs({ asparaenum: 'enumerate', asparaitem: 'itemize', asparadesc: 'description' }, {}),
    ...standardAs({ inparaenum: 'enumerate', inparaitem: 'itemize', inparadesc: 'description' }, { inline: true }),
  },
  macros: String.raw`\newdimen\pltopsep\newdimen\plpartopsep\newdimen\plitemsep\newdimen\plparsep`,
};

const mdwlist: Library = {
  name: 'mdwlist',
  environments: standardAs(
    { 'enumerate*': 'enumerate', 'itemize*': 'itemize', 'description*': 'description' },
    { compact: true },
  ),
};

const tasksEnvironment = (name: string) =>
  listEnvironment({ kind: 'numbered', name, counter: 'task', compact: true }, '[options:tokens] (:tokens)?');

const tasks: Library = {
  name: 'tasks',
  notes: 'Tasks stand one under another, whatever the number of columns.',
  commands: {
    task: itemCommand('!*wide [label]'),
    settasks: {
      signature: '{options:tokens}',
      read: (call, parser) => setDefaults(parser, ['tasks/'], listOptions(parser, call.tokens('options'), true), true),
    },
    ...each('NewTasksEnvironment RenewTasksEnvironment NewTasks', {
      signature: '[options:tokens] {name:tokens} [separator:tokens] (:tokens)?',
      read(call, parser) {
        const name = call.text('name');
        const shared = parser.state.get(listDefaults).get('tasks/') ?? [];
        setDefaults(
          parser,
          [`${name}/`],
          new Map([...shared, ...listOptions(parser, call.tokens('options'), true)]),
          false,
        );
        parser.load({ name: `tasks ${name}`, environments: { [name]: tasksEnvironment(name) } });
        const separator = call.tokens('separator')[0]?.text;
        if (separator && separator !== 'item') parser.execute(String.raw`\global\let#1\task`, call.tokens('separator'));
      },
    }),
    startnewitemline: {},
  },
  environments: { tasks: tasksEnvironment('tasks') },
  macros: String.raw`\newcounter{task}\settasks{label=\alph*)}`,
};

export const listPackages: readonly Library[] = [
  enumitem,
  { name: 'enumerate', notes: 'Every document has these labels.' },
  paralist,
  mdwlist,
  tasks,
];
