import { type Declaration, each, fromTable, type Library } from '../library/declaration.ts';
import { applyType, type DocumentType } from '../library/preamble.ts';
import { addHook } from '../parse/environments.ts';
import { commaList } from '../parse/key-value.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { stringify, type Token } from '../parse/token.ts';
import { classes } from './classes/index.ts';
import { choosing, expandEach } from './expansion.ts';
import { loadImplied } from './implied.ts';
import { findLocal, readLocal } from './local-files.ts';
import { addOptions, classOptions, currentFile } from './options.ts';
import { readOuterPreamble, skipInnerPreamble } from './packages/core/files.ts';
import { packages } from './packages/index.ts';
import { applyClassOptions } from './page-layout.ts';
import { isRequested, requested } from './requested.ts';

/** A file that says this of itself is a copy of a published one, and not the author's own of the same name. */
const PUBLISHED =
  /docstrip|project public licen[cs]e|\blppl\b|copyright|\\Provides(Package|Class)\s*\{[^{}]*\}\s*(%\s*)?\[/i;
const HAS_CHAPTERS = /(^|[\r\n])[^%\r\n]*\\(chapter\b|frontmatter\b|mainmatter\b|newcounter\s*\{chapter\})/;
const hasClass = new Slot(() => false);

/** Loads finl's own version of a package, or else the manuscript's. */
export function requirePackage(parser: Parser, name: string, options: readonly string[], at: Token): void {
  if (isRequested(parser, name)) return;
  parser.state.get(requested).add(`${name}.sty`);
  const all = addOptions(parser, `${name}.sty`, options);
  const library = packages.get(name.slice(name.lastIndexOf('/') + 1));
  const local = findLocal(parser, `${name}.sty`, at);
  if (library && (!local || PUBLISHED.test(local.text))) parser.load(library, all);
  else if (local) readLocal(parser, local, name, all, at);
  else parser.hasStranger = true;
}

/** Options as typed, with the braces that keep a value's commas together. */
const optionsOf = (call: RawCall, parser: Parser): readonly string[] =>
  call.token.text.endsWith('WithOptions')
    ? (currentFile(parser)?.options ?? [])
    : commaList(parser.expandAll(call.tokens('options'))).map((item) =>
        stringify(item)
          .replace(/\s+/g, ' ')
          .replace(/ ?= ?/, '=')
          .replace(/^([^=]*=)\{([^,{}]*)\}$/, '$1$2'),
      );

const usePackage: Declaration = {
  signature: '[options:tokens] {names:tokens} []',
  read(call, parser) {
    const [first, ...rest] = call.list('names');
    if (first === undefined) return;
    // A local file is read next, so the packages after it wait in the input.
    parser.input.push(
      expandEach(parser, call.token, rest, (name) =>
        parser.tokenize(String.raw`\usepackage[{#1}]{#2}[]`, call.tokens('options'), name),
      ),
    );
    requirePackage(parser, first, optionsOf(call, parser), call.token);
  },
};

/** What an unknown class is, by its name and by what the manuscript does. */
function guessType(parser: Parser, name: string, at: Token): DocumentType {
  const { text } = at.file;
  parser.budget.spend(text.length, at);
  const isBook = /book|thesis|rep|diss|mono/i.test(name) || HAS_CHAPTERS.test(text) || text.includes('\\include{');
  return isBook ? 'book' : 'article';
}

function loadClass(call: RawCall, parser: Parser): void {
  const name = call.text('name');
  const options = addOptions(parser, `${name}.cls`, optionsOf(call, parser));
  const known = classes.get(name.slice(name.lastIndexOf('/') + 1));
  const local = isRequested(parser, name, 'cls') ? undefined : findLocal(parser, `${name}.cls`, call.token);
  parser.state.get(requested).add(`${name}.cls`);
  if (local && !(known && PUBLISHED.test(local.text))) {
    // A class that builds on no other restates a standard one.
    if (!/(^|[\r\n])[^%\r\n]*\\LoadClass/.test(local.text)) {
      applyType(parser, HAS_CHAPTERS.test(local.text) ? 'book' : 'article');
      applyClassOptions(parser, options);
    }
    readLocal(parser, local, name, options, call.token);
    return;
  }
  if (!known) {
    parser.hasStranger = true;
    const hint = `Put ${name}.cls beside the manuscript, and finl reads its definitions.`;
    parser.diagnostics.warn('class-unknown', `The class ${name} is read as a standard one`, call.place, hint);
  }
  applyType(parser, known?.type ?? guessType(parser, name, call.token));
  applyClassOptions(parser, [...(known?.defaults ?? []), ...parser.state.get(classOptions), ...options]);
  for (const required of known?.packages?.(options) ?? []) {
    const [packageName = '', ...own] = required.split(' ');
    // A class has these built in, whatever files lie beside the manuscript.
    const library = packages.get(packageName);
    parser.state.get(requested).add(`${packageName}.sty`);
    if (library) parser.load(library, addOptions(parser, `${packageName}.sty`, own));
  }
  if (known?.library) parser.load(known.library, options);
}

const CLASS = '[options:tokens] {name:tokens} []';

export const loading: Library = {
  name: 'LaTeX loading',
  texOnly: true,
  commands: {
    ...each('documentclass documentstyle', {
      signature: CLASS,
      read(call, parser) {
        if (parser.state.get(hasClass)) return skipInnerPreamble(parser, call.token);
        if (call.text('name') === 'subfiles') return readOuterPreamble(call, parser);
        parser.state.set(hasClass, true, true);
        parser.inPreamble = true;
        parser.state.set(classOptions, optionsOf(call, parser), true);
        addHook(parser, 'before', 'document', parser.tokenize(String.raw`\finl@overrides\finl@page`));
        // LaTeX 2.09 names its packages as options.
        if (call.token.text === 'documentstyle')
          parser.input.push(parser.tokenize(String.raw`\usepackage{#1}`, call.tokens('options')));
        loadClass(call, parser);
      },
    }),
    ...each('LoadClass LoadClassWithOptions', { signature: CLASS, read: loadClass }),
    ...each('usepackage RequirePackage RequirePackageWithOptions', usePackage),
    ...fromTable(
      {
        '@ifpackageloaded': 'sty',
        IfPackageLoadedTF: 'sty',
        'ltx@ifpackageloaded': 'sty',
        '@ifclassloaded': 'cls',
        IfClassLoadedTF: 'cls',
      },
      (extension) => choosing('{name:tokens}', (call, parser) => isRequested(parser, call.text('name'), extension)),
    ),
    ...each(
      '@ifpackagelater @ifclasslater @ifl@t@r IfPackageAtLeastTF IfClassAtLeastTF',
      choosing('{} {}', () => true),
    ),
    IfFormatAtLeastTF: choosing('{}', () => true),
    IfFileExists: choosing('{file:tokens}', (call, parser) => {
      const name = call.text('file');
      if (name.endsWith('.sty') && packages.has(name.slice(0, -4))) return true;
      return parser.files.find(name, call.place, { suffixes: ['', '.tex'], optional: true }) !== undefined;
    }),
  },
  definitions: {
    'InputIfFileExists mmm': String.raw`\IfFileExists{#1}{#2\input{#1}}{#3}`,
    '@input m': String.raw`\InputIfFileExists{#1}{}{}`,
    'IfPackageLoadedT mm': String.raw`\@ifpackageloaded{#1}{#2}{}`,
    'IfPackageLoadedF mm': String.raw`\@ifpackageloaded{#1}{}{#2}`,
  },
  load(parser) {
    if (parser.isTex) parser.supply = (name, last) => loadImplied(parser, name, last);
  },
};
