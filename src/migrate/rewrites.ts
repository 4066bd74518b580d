import { LANGUAGE_NAMES } from '../languages/names.ts';
import { classes } from '../latex/classes/index.ts';
import { packages } from '../latex/packages/index.ts';
import { COMMAND, commentedOut, type Edit, groupsAt, type Range, tally } from './source-text.ts';

/** What LaTeX says one way and finl another. */

export interface Manuscript {
  /** What takes the place of `\documentclass`. */
  heading: string;
  /** The name to `\input` for a `.sty` or `.cls` that came with the manuscript. */
  local(file: string): string | undefined;
  /** How often a command's name occurs in the manuscript, and how often it is defined. */
  uses(name: string): number;
  definitions(name: string): number;
  /** What takes the place of each `../` in a path, if files from above the main one have moved down. */
  climb: string | undefined;
  classOptions: readonly string[];
}

interface Source {
  text: string;
  live: string;
  manuscript: Manuscript;
}

/** Gives the text for what its pattern matched, or edits of its own. */
type Rewrite = (found: RegExpExecArray, source: Source) => string | Edit[] | undefined;

/** Written before a line that finl has no use for. */
export const SET_ASIDE = 'finl: ';
export const setAside = (text: string, range: Range): Edit => ({
  range,
  text: commentedOut(text, range).replace('% ', `% ${SET_ASIDE}`),
});

export const loadLine = (name: string, options = ''): string =>
  `\\LoadExtension${options && `[${options}]`}{latex:${name}}`;
const rangeOf = (found: RegExpExecArray): Range => [found.index, found.index + found[0].length];
const withoutClimbing = (paths: string, { climb }: Manuscript) =>
  climb === undefined ? paths : paths.replace(/(?<=^|[{,\s])(\.\.\/)+/g, (steps) => steps.replaceAll('../', climb));
const listed = (items: string) =>
  items
    .split(',')
    .map((item) => item.replace(/\0/g, '').trim())
    .filter(Boolean);

const loadPackages: Rewrite = (found, { text, manuscript }) => {
  const [, bracketed = '', names = ''] = found;
  const written = text
    .slice(found.index + found[0].indexOf(bracketed))
    .slice(0, bracketed.length)
    .slice(1, -1);
  const lines = listed(names).map((name) => {
    const local = manuscript.local(`${name}.sty`);
    if (local) return `\\input{${local}}`;
    // Every file is written as UTF-8.
    if (!packages.has(name) || /inputen[cx]$/.test(name))
      return `% ${SET_ASIDE}\\usepackage${bracketed.replace(/[\s\0]+/g, '')}{${name}}`;
    const languages = name === 'babel' ? manuscript.classOptions.filter((option) => LANGUAGE_NAMES.has(option)) : [];
    return loadLine(name, [...languages, written].filter(Boolean).join(','));
  });
  const [, end] = rangeOf(found);
  const followed = lines.at(-1)?.startsWith('%') && !/^[ \t]*(%|\r|\n|$)/.test(text.slice(end, end + 200));
  return lines.join('\n') + (followed ? '\n' : '');
};

const loadClass: Rewrite = ([whole, , written = ''], { manuscript }) => {
  const name = written.trim();
  const [known, local] = [classes.get(name), manuscript.local(`${name}.cls`)];
  const own = (known?.packages?.(manuscript.classOptions) ?? [])
    .map((line) => line.split(' '))
    .filter(([first = '']) => packages.has(first));
  const lines = [
    ...(whole.startsWith('\\document') ? [manuscript.heading] : []),
    ...own.map(([first = '', ...options]) => loadLine(first, options.join(','))),
    ...(local ? [`\\input{${local}}`] : known?.library ? [loadLine(name)] : []),
  ];
  return lines.join('\n');
};

/** In finl the body of a document command ignores spaces, and `~` is one. */
const keepSpaces: Rewrite = (found, { live }) => {
  const bodies = groupsAt(live, rangeOf(found)[1], found[0].includes('Environment') ? 4 : found[1] ? 2 : 3);
  return bodies.slice(found[1] ? 1 : 2).flatMap(([start, end]) => {
    const spaces = live.slice(start, end).matchAll(/\\[\p{L}@]+\s*|\0+[\r\n]\s*|(~)|(\s+)/gu);
    return [...spaces].flatMap(({ index, 1: tie, 2: space }): Edit[] => {
      if (tie) return [{ range: [start + index, start + index + 1], text: '\\nobreakspace ' }];
      if (!space) return [];
      const text = space === ' ' ? '~' : /\n\s*\n/.test(space) ? `\\par${space}` : `~${space}`;
      return [{ range: [start + index, start + index + space.length], text }];
    });
  });
};

const DEFINITION = /\\(?:[gex]?def|let|(?:new|provide)command|DeclareRobustCommand)\*?\s*\{?\\(\p{L}+)(?![\p{L}@])/gu;

/** A passage on LaTeX's internals is set aside, unless it defines something that the rest of the book uses. */
const internals: Rewrite = (found, { text, manuscript }) => {
  const [passage, closing] = found;
  if (!closing) return undefined;
  const [start, end] = rangeOf(found);
  if (!passage.includes('@')) {
    return [
      { range: [start, start + '\\makeatletter'.length], text: '' },
      { range: [end - closing.length, end], text: '' },
    ];
  }
  const usesWithin = tally([passage], COMMAND);
  const needed = [...passage.matchAll(DEFINITION)].some(([, name = '']) => manuscript.uses(name) > usesWithin(name));
  return needed || /\\(newenvironment|newtheorem|newcounter)/.test(passage)
    ? undefined
    : [setAside(text, [start, end])];
};

const END = String.raw`(?![\p{L}@])`;
const OPTIONS = String.raw`(?:\s*(\[[^\[\]]*\]))?[\s\0]*`;
const LENGTH = String.raw`[-+]?(?:[\d.]*\s*\\\p{L}+|[\d.]+\s*(?:pt|em|ex|cm|mm|in|bp|pc))`;

const REWRITES: readonly (readonly [string, Rewrite])[] = [
  [String.raw`\\makeatletter${END}[\s\S]*?(?:(\\makeatother)${END}|$)`, internals],
  [String.raw`\\(?:documentclass|LoadClass(?:WithOptions)?)${OPTIONS}\{([^{}]*)\}(?:\[[\d/-]+\])?`, loadClass],
  [String.raw`\\(?:usepackage|RequirePackage)${OPTIONS}\{([^{}#]*)\}(?:\[[\d/-]+\])?`, loadPackages],
  [String.raw`\\input\s*\{?[\w-]+\.(?:fd|def|cfg)\b\}?`, (found, { text }) => [setAside(text, rangeOf(found))]],
  [
    String.raw`\\input[ \t]+([^\s{}\\\0]+)`,
    ([, name = ''], { manuscript }) => `\\input{${withoutClimbing(name.replace(/\.tex$/, ''), manuscript)}}`,
  ],
  [
    String.raw`(\\(?:input|include|subfile|loadglsentries|(?:sub)?import\*?\{[^{}]*\})\s*)\{([^{}\0]*)\}`,
    ([, command, name = ''], { manuscript }) =>
      `${command}{${withoutClimbing(name.replace(/\.tex$/, ''), manuscript)}}`,
  ],
  [
    String.raw`(\\(?:graphicspath|includegraphics|bibliography|addbibresource|lstinputlisting|verbatiminput)\*?\s*(?:\[[^\[\]\0]*\]\s*)?)(\{(?:[^{}\0]|\{[^{}\0]*\})*\})`,
    ([, command, paths = ''], { manuscript }) => command + withoutClimbing(paths, manuscript),
  ],
  [
    String.raw`(?<!\\(?:global|expandafter)\s*)((?:\\(?:long|protected)\s*){0,2})\\def\s*\\(\p{L}+)\s*((?:#+\d)*)(?=\{)`,
    ([, prefixes = '', name = '', parameters = ''], { manuscript }) => {
      const count = parameters.replace(/#/g, '').length;
      const plain = manuscript.definitions(name) > 1 ? 'renewcommand' : 'newcommand';
      return `\\${prefixes.includes('protected') ? 'DeclareRobustCommand' : plain}{\\${name}}${count > 0 ? `[${count}]` : ''}`;
    },
  ],
  [
    String.raw`(?<!\\(?:global|expandafter)\s*)\\let\s*\\(\p{L}+)\s*=?\s*\\(\p{L}+)${END}`,
    ([, name, original]) =>
      original === 'relax' ? `\\renewcommand{\\${name}}{}` : `\\DeclareCommandCopy\\${name}\\${original}`,
  ],
  [String.raw`\\(?:New|Renew|Provide|Declare)Document(?:Command(\s*\\\p{L}+)?|Environment)`, keepSpaces],
  [
    String.raw`\\(vskip|hskip|kern)\s*(${LENGTH}(?:\s*plus\s*${LENGTH})?(?:\s*minus\s*${LENGTH})?)(?:\\relax| )?`,
    ([, name, length]) => `${name === 'vskip' ? '\\par\\vspace' : '\\hspace'}{${length}}`,
  ],
  [
    String.raw`\\begingroup${END}\s?((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\}){0,5000}?)\\endgroup${END}`,
    (found) => {
      const [start, end] = rangeOf(found);
      const inner = found[1] ?? '';
      const close = end - '\\endgroup'.length;
      return inner.includes('\\begingroup')
        ? undefined
        : [
            { range: [start, close - inner.length], text: '{' },
            { range: [close, end], text: '}' },
          ];
    },
  ],
  [String.raw`\\hbox(?=\s*\{)`, () => '\\mbox'],
  [String.raw`\\(upper|lower)case${END}`, ([, which]) => (which === 'upper' ? '\\MakeUppercase' : '\\MakeLowercase')],
  [
    String.raw`\\iffalse${END}(?:(?!\\(?:if|else))[\s\S])*?\\fi${END}`,
    (found, { text }) => [{ range: rangeOf(found), text: commentedOut(text, rangeOf(found)) }],
  ],
];

/** The edits that make a file finl. `live` is its masked text. */
export function rewrites(text: string, live: string, manuscript: Manuscript): Edit[] {
  return REWRITES.flatMap(([pattern, rewrite]) =>
    [...live.matchAll(new RegExp(pattern, 'gu'))].flatMap((found) => {
      const result = rewrite(found, { text, live, manuscript });
      return typeof result === 'string' ? { range: rangeOf(found), text: result } : (result ?? []);
    }),
  );
}
