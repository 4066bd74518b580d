import { type Declaration, each, type Library } from '../library/declaration.ts';
import { inputFile } from '../library/includes.ts';
import { applyType } from '../library/preamble.ts';
import { addHook } from '../parse/environments.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { makeToken, type Token } from '../parse/token.ts';
import { classes } from './classes.ts';
import { setAtLetter } from './kernel.ts';
import { packages } from './packages/index.ts';

const requested = new Slot(() => new Set<string>());

/** Reads a `.sty` or `.cls` beside the manuscript, with `@` as a letter. */
function readLocal(parser: Parser, file: string, at: Token): boolean {
  const { atIsLetter } = parser.rules;
  const found = inputFile(parser, file, at, { suffixes: [''], optional: true }, () => setAtLetter(parser, atIsLetter));
  if (found) setAtLetter(parser, true);
  return found;
}

/** Loads finl's own version of a package, or else the manuscript's. */
export function requirePackage(parser: Parser, name: string, options: readonly string[], at: Token): void {
  if (parser.state.get(requested).has(name)) return;
  parser.state.get(requested).add(name);
  const library = packages.get(name);
  if (library) parser.load(library, options);
  else readLocal(parser, `${name}.sty`, at);
}

const usePackage: Declaration = {
  signature: '[options:tokens] {names:tokens} []',
  read(call, parser) {
    const [first = '', ...rest] = call.list('names');
    // A local file is read next, so the packages after it wait in the input.
    if (rest.length > 0)
      parser.input.push(parser.tokenize(String.raw`\usepackage[#1]{#2}`, call.tokens('options'), rest.join(',')));
    requirePackage(parser, first, call.list('options'), call.token);
  },
};

export const loading: Library = {
  name: 'LaTeX loading',
  texOnly: true,
  commands: {
    ...each('documentclass LoadClass LoadClassWithOptions', {
      signature: '[options:tokens] {name:tokens} []',
      read(call, parser) {
        const name = call.text('name');
        const known = classes.get(name);
        parser.inPreamble = true;
        if (call.token.text === 'documentclass')
          addHook(parser, 'before', 'document', [makeToken('command', 'finl@overrides', call.token)]);
        if (!known && readLocal(parser, `${name}.cls`, call.token)) return;
        if (!known) parser.diagnostics.warn('class-unknown', `The class ${name} is read as a standard one`, call.place);
        applyType(parser, known?.type ?? (/book|thesis|rep/i.test(name) ? 'book' : 'article'));
        if (known?.library) parser.load(known.library, call.list('options'));
      },
    }),
    ...each('usepackage RequirePackage RequirePackageWithOptions', usePackage),
    'finl@overrides': {
      read(call, parser) {
        readLocal(parser, 'finl.sty', call.token);
      },
    },
    '@ifpackageloaded': {
      signature: '{name:tokens} {yes:tokens} {no:tokens}',
      expand: (call, parser) => call.tokens(parser.state.get(requested).has(call.text('name')) ? 'yes' : 'no'),
    },
    IfFileExists: {
      signature: '{file:tokens} {yes:tokens} {no:tokens}',
      expand: (call, parser) =>
        call.tokens(parser.files.find(call.text('file'), call.place, { optional: true }) ? 'yes' : 'no'),
    },
  },
};
