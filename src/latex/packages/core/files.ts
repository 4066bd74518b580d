import { type Declaration, each, ignored, keepsBody, type Library } from '../../../library/declaration.ts';
import { inputFile } from '../../../library/includes.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import type { Token } from '../../../parse/token.ts';
import { folderOf, joinPath } from '../../../source/paths.ts';
import { partsOfPath } from '../../file-names.ts';

/** Packages that bring in other files, or leave parts of a file out. */

/** Reads a file, and meanwhile looks for the files that it names in the given folder first. */
const importing = (relative: boolean): Declaration => ({
  signature: '*star {folder:tokens} {file:tokens}',
  read(call, parser) {
    const { folders } = parser.files;
    folders.unshift(joinPath(folders.at(relative ? 0 : -1) ?? '', call.text('folder')));
    if (!inputFile(parser, call.text('file'), call.token, {}, () => folders.shift())) folders.shift();
  },
});

const importPackage: Library = {
  name: 'import',
  commands: {
    ...each('import inputfrom includefrom', importing(false)),
    ...each('subimport subinputfrom subincludefrom', importing(true)),
  },
};

const BEGIN_DOCUMENT = /(?<![^\r\n])([^%\r\n]*?)\\begin\s*\{document\}/;
const END_DOCUMENT = /(?<![^\r\n])([^%\r\n]*?)\\end\s*\{document\}/g;

/** A `\documentclass` inside the document begins an included one, of which only the body is read. */
export function skipInnerPreamble(parser: Parser, at: Token): void {
  const lexer = parser.input.innermostLexer;
  if (!lexer) return;
  const rest = lexer.file.text.slice(lexer.offset, lexer.end);
  parser.budget.spend(rest.length, at);
  const begin = BEGIN_DOCUMENT.exec(rest);
  if (!begin) return;
  const end = [...rest.matchAll(END_DOCUMENT)].at(-1);
  if (end) lexer.end = lexer.offset + end.index + (end[1]?.length ?? 0);
  lexer.offset += begin.index + begin[0].length;
  lexer.state = 'mid-line';
}

/** A subfile that is built on its own takes the preamble of the main file, which its class option names. */
export function readOuterPreamble(call: RawCall, parser: Parser): void {
  parser.inPreamble = true;
  const path = parser.files.find(call.text('options'), call.place, { suffixes: ['.tex', ''] });
  if (path === undefined) return;
  const { folders } = parser.files;
  const main = parser.files.source(path, call.place);
  folders.unshift(folderOf(path));
  parser.include(main, call.token, () => folders.shift());
  const begin = BEGIN_DOCUMENT.exec(main.text);
  const lexer = parser.input.innermostLexer;
  if (begin && lexer) lexer.end = begin.index + (begin[1]?.length ?? 0);
}

const subfile: Declaration = {
  signature: '[] {file:tokens}',
  read(call, parser) {
    const path = parser.files.find(call.text('file'), call.place, { suffixes: ['.tex', ''] });
    if (path === undefined) return;
    const { folders } = parser.files;
    folders.unshift(folderOf(path));
    parser.input.push(parser.tokenize(String.raw`\endgroup`));
    parser.include(parser.files.source(path, call.place), call.token, () => folders.shift());
    parser.input.push(parser.tokenize(String.raw`\begingroup`));
  },
};

const subfiles: Library = {
  name: 'subfiles',
  commands: {
    ...importPackage.commands,
    ...each('subfile subfileinclude', subfile),
    subfix: { signature: '{path:tokens}', expand: (call) => call.tokens('path') },
    ifSubfilesClassLoaded: { signature: '{} {no:tokens}', expand: (call) => call.tokens('no') },
  },
};

const standalone: Library = {
  name: 'standalone',
  notes: 'The preambles of included files are skipped.',
  commands: {
    includestandalone: subfile,
    ...ignored({ '{}': 'standaloneconfig onlyifstandalone', '': 'standaloneignore' }),
  },
  environments: { standalone: keepsBody() },
  macros: String.raw`\newif\ifstandalone\def\IfStandalone#1#2{#2}`,
};

const leftOut: Declaration = { body: 'verbatim' };

const defineComment = (begin: string, end: string, signature = ''): Declaration => ({
  signature: `{name:tokens} ${signature}`,
  read(call, parser) {
    const define = String.raw`\expandafter\def\csname #1\endcsname{${begin}}\expandafter\def\csname end#1\endcsname{${end}}`;
    parser.execute(define, call.text('name'), call.tokens('before'), call.tokens('after'));
  },
});
const exclude = defineComment(String.raw`\finl@comment`, String.raw`\endfinl@comment`);
const include = defineComment('', '');

const comment: Library = {
  name: 'comment',
  commands: {
    excludecomment: exclude,
    includecomment: include,
    ...each('specialcomment generalcomment', defineComment('#2', '#3', '{before:tokens} {after:tokens}')),
  },
  environments: each('comment finl@comment', leftOut),
};

const versions = ['version', 'versions'].map(
  (name): Library => ({
    name,
    commands: { excludeversion: exclude, includeversion: include, markversion: include },
    environments: comment.environments,
  }),
);

const currfile: Library = {
  name: 'currfile',
  commands: each(
    'currfilepath currfilename currfilebase currfiledir currfileext currfileabsdir currfileabspath',
    (name) => ({
      expand(call, parser) {
        const main = parser.files.folders.at(-1) ?? '';
        const path = (call.token.via?.root ?? call.token).file.path.slice(main ? main.length + 1 : 0);
        const { folder: dir, base, extension: ext = '' } = partsOfPath(path);
        const parts = { path, name: path.slice(dir.length), base, dir, ext, absdir: `./${dir}`, abspath: `./${path}` };
        return new Map(Object.entries(parts)).get(name.slice('currfile'.length));
      },
    }),
  ),
};

export const filePackages: readonly Library[] = [
  importPackage,
  subfiles,
  standalone,
  { name: 'docmute' },
  comment,
  ...versions,
  currfile,
];
