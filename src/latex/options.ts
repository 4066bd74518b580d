import { type Declaration, each, fromTable, ignored, type Library } from '../library/declaration.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import type { Token } from '../parse/token.ts';
import { expandEach } from './expansion.ts';

/** The options of the class and of packages, and the commands by which a local `.sty` or `.cls` reads its own. */

/** What `\documentclass` was given, which every package sees too. */
export const classOptions = new Slot<readonly string[]>(() => []);

export interface LocalFile {
  name: string;
  isClass: boolean;
  options: readonly string[];
  /** The code of each option. `*` stands for any other. */
  declared: Map<string, readonly Token[]>;
  atEnd: Token[];
}

/** The local files being read, innermost last. */
export const localFiles = new Slot<LocalFile[]>(() => []);
export const currentFile = (parser: Parser): LocalFile | undefined => parser.state.get(localFiles).at(-1);

/** Options by file name, with its extension: those passed ahead, and then those that it was loaded with. */
const given = new Slot(() => new Map<string, string[]>());

export function addOptions(parser: Parser, file: string, options: readonly string[]): string[] {
  const all = [...new Set([...(parser.state.get(given).get(file) ?? []), ...options])];
  parser.budget.spend(all.length, parser.here);
  parser.state.get(given).set(file, all);
  return all;
}

/** The options of the file being read, after those of the class. */
export function optionsInSight(parser: Parser): string[] {
  const file = currentFile(parser);
  return [...new Set([...(file?.isClass ? [] : parser.state.get(classOptions)), ...(file?.options ?? [])])];
}

export const withCurrentOption = (parser: Parser, option: string, code: readonly Token[]): Token[] =>
  parser.tokenize(String.raw`\def\CurrentOption{#1}#2`, option, code);

function run(parser: Parser, options: readonly string[], at: Token): Token[] {
  const file = currentFile(parser);
  const own = new Set(file?.options);
  return expandEach(parser, at, options, (option) => {
    const code = file?.declared.get(option) ?? (own.has(option) ? file?.declared.get('*') : undefined);
    return code ? withCurrentOption(parser, option, code) : [];
  });
}

const passing = (extension: string): Declaration => ({
  signature: '{options:tokens} {names:tokens}',
  read(call, parser) {
    const passed = call.list('options');
    for (const name of call.list('names')) addOptions(parser, `${name}.${extension}`, passed);
  },
});

export const options: Library = {
  name: 'LaTeX options',
  texOnly: true,
  commands: {
    DeclareOption: {
      signature: '*star',
      read: (call, parser) =>
        parser.input.push(parser.tokenize(call.has('star') ? String.raw`\finl@option*` : String.raw`\finl@option`)),
    },
    'finl@option': {
      signature: '{name:tokens} {code:tokens}',
      read: (call, parser) => void currentFile(parser)?.declared.set(call.text('name'), call.tokens('code')),
    },
    ExecuteOptions: {
      signature: '{options:tokens}',
      expand: (call, parser) => run(parser, call.list('options'), call.token),
    },
    ProcessOptions: {
      signature: '*star',
      expand(call, parser) {
        const asked = new Set(optionsInSight(parser));
        // Without the star, options run in the order of their declaration.
        const declared = call.has('star') ? [] : [...(currentFile(parser)?.declared.keys() ?? [])];
        return run(parser, [...new Set([...declared.filter((name) => asked.has(name)), ...asked])], call.token);
      },
    },
    ...fromTable({ PassOptionsToPackage: 'sty', PassOptionsToClass: 'cls' }, passing),
    ...each('AtEndOfPackage AtEndOfClass', {
      signature: '{code:tokens}',
      read(call, parser) {
        for (const token of call.tokens('code')) currentFile(parser)?.atEnd.push(token);
      },
    }),
    ...fromTable(
      {
        '@ifpackagewith': 'sty',
        IfPackageLoadedWithOptionsTF: 'sty',
        '@ifclasswith': 'cls',
        IfClassLoadedWithOptionsTF: 'cls',
      },
      (extension) => ({
        signature: '{name:tokens} {options:tokens} {yes:tokens} {no:tokens}',
        expand(call, parser) {
          const loadedWith = new Set(addOptions(parser, `${call.text('name')}.${extension}`, []));
          return call.tokens(call.list('options').every((option) => loadedWith.has(option)) ? 'yes' : 'no');
        },
      }),
    ),
    '@currname': { expand: (_, parser) => currentFile(parser)?.name },
    '@classoptionslist': { expand: (_, parser) => parser.state.get(classOptions).join(',') },
    ...ignored({ '': 'OptionNotUsed' }),
  },
  definitions: { CurrentOption: '' },
};
