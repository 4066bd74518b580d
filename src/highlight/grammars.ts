import type { Refractor, Syntax } from 'refractor/core';

type Grammar = Exclude<Parameters<Refractor['highlight']>[1], string>;

/** A language that a document describes itself, as `\lstdefinelanguage` does. */
export interface Vocabulary {
  keywords: string[];
  ignoresCase?: boolean;
  /** What opens and closes each kind. Without a closer it runs to the end of the line. */
  comments: [open: string, close?: string][];
  strings: [open: string, close: string][];
}

/** The names that listings and Pygments have for a language, where refractor has another. */
const OTHER_NAMES = {
  armasm: 'arm',
  bash: 'sh shell zsh ksh csh tcsh',
  batch: 'bat cmd winbatch dosbatch command.com',
  cpp: 'c++ cxx cuda',
  csharp: 'c# cs',
  docker: 'dockerfile',
  fortran: 'f90 f77 fortranfixed',
  fsharp: 'f#',
  go: 'golang',
  haskell: 'hs lhs literate-haskell',
  ini: 'cfg dosini',
  javascript: 'js node',
  kotlin: 'kt',
  latex: 'tex context',
  lisp: 'cl common-lisp elisp emacs-lisp',
  makefile: 'make',
  markdown: 'md',
  markup: 'html xml xhtml xslt svg ant',
  matlab: 'octave scilab',
  nasm: 'asm assembler gas',
  objectivec: 'objc objective-c',
  ocaml: 'caml ml',
  pascal: 'delphi',
  perl: 'pl',
  powershell: 'ps1 pwsh posh',
  python: 'py py3 python2 python3 pycon ipython sage cython numpy',
  r: 's splus',
  ruby: 'rb irb',
  rust: 'rs',
  'shell-session': 'console',
  sql: 'mysql postgresql postgres psql sqlite3 tsql',
  typescript: 'ts',
  verilog: 'systemverilog',
  'visual-basic': 'vb vbscript vba',
  wolfram: 'mathematica',
  yaml: 'yml',
};
const NAMES = new Map(
  Object.entries(OTHER_NAMES).flatMap(([name, others]) => others.split(' ').map((other) => [other, name] as const)),
);
const NOT_GRAMMARS = new Set(['all', 'core', 'text', 'none']);

// Asked for late, so that a document without code loads no highlighter, and the core loads without Node.
const load = (name: string) => process.getBuiltinModule('node:module').createRequire(import.meta.url)(name);

let core: Refractor | undefined;
const loaded = new Map<string, Grammar | undefined>();

export function highlighter(): Refractor {
  core ??= load('refractor/core').refractor as Refractor;
  return core;
}

/** The name of a language in one spelling: `C++` and `[ISO]C++` are `cpp`. */
export function languageName(written: string): string {
  if (/^\[sharp\]\s*c$/i.test(written)) return 'csharp';
  if (/^\[objective\]\s*c$/i.test(written)) return 'objectivec';
  const bare = written
    .replace(/^\[[^\]]*\]/, '')
    .trim()
    .toLowerCase();
  return /^(html|xml)$/.test(bare) ? bare : (NAMES.get(bare) ?? bare);
}

export function grammarOf(language: string): Grammar | undefined {
  const name = NAMES.get(language) ?? language;
  if (!/^[a-z\d-]+$/.test(name) || NOT_GRAMMARS.has(name) || !globalThis.process?.getBuiltinModule) return undefined;
  if (!loaded.has(name)) {
    let syntax: Syntax | undefined;
    try {
      syntax = load(`refractor/${name}`).default;
    } catch {
      // Code in a language that has no grammar is shown plain.
    }
    if (syntax) highlighter().register(syntax);
    loaded.set(name, syntax && highlighter().languages[syntax.displayName]);
  }
  return loaded.get(name);
}

const quoted = (characters: string) => characters.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** A grammar with the document's own words added. The grammar's comments and strings are better than a description. */
export function withVocabulary(base: Grammar | undefined, vocabulary: Vocabulary): Grammar {
  const { keywords, ignoresCase, comments, strings } = vocabulary;
  const rule = (patterns: string[], flags = 'u') =>
    patterns.length > 0 ? [{ pattern: new RegExp(patterns.join('|'), flags), greedy: true }] : [];
  const words = keywords.map(quoted).join('|');
  const own = words ? [new RegExp(`(?<![\\p{L}\\d_])(?:${words})(?![\\p{L}\\d_])`, ignoresCase ? 'iu' : 'u')] : [];
  if (base) return { ...base, 'own-keyword': own.map((pattern) => ({ pattern, alias: 'keyword' })) } as Grammar;
  return {
    comment: rule(comments.map(([open, close]) => quoted(open) + (close ? `[^]*?(?:${quoted(close)}|$)` : '.*'))),
    string: rule(strings.map(([open, close]) => `${quoted(open)}(?:\\\\.|[^\\\\\\n])*?${quoted(close)}`)),
    keyword: own,
  } as Grammar;
}
