import type { Document, Image } from '../../../document/tree.ts';
import { findAll, plainText } from '../../../document/walk.ts';
import { type Declaration, declare, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { readBody, whileDefining } from '../../../library/definitions.ts';
import { Options } from '../../../library/options.ts';
import { readArgument, readUntil } from '../../../parse/arguments.ts';
import type { Parser } from '../../../parse/parser.ts';
import type { RawCall } from '../../../parse/raw-call.ts';
import { ScopedList, Slot } from '../../../parse/scope.ts';
import { parseSignature } from '../../../parse/signature.ts';
import { grouped, makeToken, splitAt, startsWith, stringify, type Token } from '../../../parse/token.ts';
import { pgfPackages } from '../core/pgf.ts';
import { definitionsFor } from './tikz-definitions.ts';

/** Pictures are put aside as TeX, with all that they need, for `src/drawing`. */

/** What TeX must load, in order. */
const loaded = new Slot(() => new Set<string>());
/** `\tikzset` and its kin, as far as they are in force. */
const settings = new ScopedList<readonly Token[]>();

const keep = (parser: Parser, tokens: readonly Token[]) => settings.add(parser.state, tokens);

/** The next arguments as they were written, with their brackets. */
function readWritten(parser: Parser, call: RawCall, signature: string): Token[] {
  return parseSignature(signature).flatMap((parameter) => {
    const tokens = whileDefining(parser, () => readArgument(parser, parameter, call.token));
    if (!tokens || parameter.format === 'flag') return tokens ?? [];
    return parameter.open === '[' ? parser.tokenize('[#1]', tokens) : grouped(tokens, call.token);
  });
}

const setting = (signature: string): Declaration => ({
  read: (call, parser) => keep(parser, [call.token, ...readWritten(parser, call, signature)]),
});

/** Commands that finl carries out for the text, and that pictures must see too. */
const SHARED = { pgfkeys: '{}', pgfqkeys: '{} {}', pgfmathsetmacro: '{} {}', pgfmathtruncatemacro: '{} {}' };

function shareWithPictures(parser: Parser): void {
  for (const library of pgfPackages) parser.load(library);
  for (const [name, signature] of Object.entries(SHARED)) {
    const declaration: Declaration = {
      read(call) {
        const written = readWritten(parser, call, signature);
        // One command may stand for another, and is kept once.
        if (!call.token.file.bundled) keep(parser, [makeToken('command', name, call.token), ...written]);
        if (!/^\{\s*\/(tikz|pgf)/.test(stringify(written)))
          parser.input.push([makeToken('command', `text ${name}`, call.token), ...written]);
      },
    };
    parser.meanings.set(`text ${name}`, parser.meanings.get(name), true);
    parser.meanings.set(name, { kind: 'command', name, library: 'tikz', declaration }, true);
  }
}

/** Packages that take long to load are left out for pictures that cannot be using them. */
const USED_BY = new Map([
  ['pgfplots', /axis\}|groupplot|\\pgfplots(?!set)/],
  ['circuitikz', /circuitikz|\bto\s*\[|\bnode\s*\[/],
  ['chemfig', /\\chem|\\scheme/],
]);

function readDrawing(call: RawCall, parser: Parser, name: string, picture: readonly Token[]): Omit<Image, 'type'> {
  const before = settings.all(parser.state);
  const definitions = definitionsFor(parser, [...before.flat(), ...picture]);
  const written = stringify(picture);
  const unused = [...USED_BY].filter(([, sign]) => !sign.test(definitions + written)).map(([unneeded]) => unneeded);
  const needed = (line: string) =>
    !unused.some((unneeded) => line.includes(unneeded) || (unneeded === 'circuitikz' && line.startsWith('\\ctikzset')));
  const setup = before.map(stringify).filter(needed).join('%\n');
  const options = startsWith(call.tokens('body')[0], '[') ? splitAt(call.tokens('body'), ']', 2)[0] : undefined;
  const alt = options && new Options(parser, splitAt(options, '[', 2)[1] ?? []).text('alt');
  const source = `${definitions}${setup}%\n\\finlpicture ${written}`;
  const preamble = [...parser.state.get(loaded)].filter(needed).join('\n');
  return { name, alt: alt || undefined, drawing: { language: 'tikz', source, preamble } };
}

const drawn = (read: (call: RawCall, parser: Parser) => Omit<Image, 'type'>, rest: Declaration = {}): Declaration => ({
  ...rest,
  ...declare({ read, build: (call) => ({ ...structuredClone(call.facts), type: 'image' }) }),
});

/** When an author's environment wraps the picture, its closing code may still draw. That part is taken out of it. */
function takeClosingCode(parser: Parser, name: string): Token[] {
  const wrapper = parser.tree.typedEnvironment()?.name;
  const closing = wrapper && !parser.input.peek(true)?.via ? parser.meanings.get(`end${wrapper}`) : undefined;
  if (closing?.kind !== 'macro') return [];
  const end = closing.body.findIndex(
    ({ kind, text }, at) =>
      kind === 'command' && (text === `end${name}` || (text === 'end' && closing.body[at + 2]?.text === name)),
  );
  if (end <= 0) return [];
  parser.meanings.set(`end${wrapper}`, { ...closing, body: closing.body.slice(end) });
  return closing.body.slice(0, end);
}

const environment = (name: string) =>
  drawn(
    (call, parser) => {
      const body = [...call.tokens('body'), ...takeClosingCode(parser, name)];
      return readDrawing(call, parser, name, parser.tokenize(String.raw`\begin{#1}#2\end{#1}`, name, body));
    },
    { body: 'tokens' },
  );

/** `\tikz[…]{…}`, or one path up to its semicolon. */
function readShortPicture(call: RawCall, parser: Parser) {
  const options = readWritten(parser, call, '[]');
  const end = makeToken('text', ';', call.token);
  const body =
    parser.input.peek(true)?.kind === 'open' ? readBody(parser, call) : [...(readUntil(parser, [end]) ?? []), end];
  return readDrawing(
    call,
    parser,
    'tikz',
    parser.tokenize(String.raw`\begin{tikzpicture}#1#2\end{tikzpicture}`, options, body),
  );
}

/** TeX cannot know the document's labels, so references in pictures are filled in here. */
function fillReferences(document: Document): void {
  const drawings = findAll(document, 'image').flatMap(({ drawing }) =>
    drawing?.source.includes('ref{') ? drawing : [],
  );
  if (drawings.length === 0) return;
  const numbers = new Map(findAll(document, 'anchor').map(({ label, number = [] }) => [label, plainText(number)]));
  for (const drawing of drawings) {
    drawing.source = drawing.source.replace(/\\(eq)?ref\{([^{}]*)\}/g, (whole, bracketed, key) => {
      const number = numbers.get(key)?.replace(/[\\{}$&#%_^~]/g, '');
      return number === undefined ? whole : `\\mbox{${bracketed ? `(${number})` : number}}`;
    });
  }
}

const loads = (command: string): Declaration => ({
  signature: '[bracketed:tokens] {names:tokens}?',
  read(call, parser) {
    for (const name of [...call.list('bracketed'), ...call.list('names')])
      if (/^[\w. -]+$/.test(name)) parser.state.get(loaded).add(`\\${command}{${name}}`);
  },
});

const tikz: Library = {
  name: 'tikz',
  notes: 'Drawn as SVG by the optional node-tikzjax, in Computer Modern. A picture cannot read files or see another.',
  commands: {
    tikz: drawn(readShortPicture),
    usetikzlibrary: loads('finllibrary'),
    usepgflibrary: loads('usepgflibrary'),
    tikzstyle: {
      read(call, parser) {
        const name = readWritten(parser, call, '{}');
        const sign = readUntil(parser, [makeToken('text', '[', call.token)]) ?? [];
        const style = readUntil(parser, [makeToken('text', ']', call.token)]) ?? [];
        keep(parser, parser.tokenize(String.raw`\tikzstyle#1#2[#3]`, name, sign, style));
      },
    },
    ...each('tikzset tikzcdset pgfset pgfdeclarelayer pgfsetlayers tikzmath pgfmathsetseed tikzfading', (name) =>
      setting(name === 'tikzfading' ? '[]' : '{}'),
    ),
    pgfdeclareshape: setting('{} {}'),
    ...fromTable(
      {
        pgfmathdeclarefunction: '*star {} {} {}',
        pgfdeclaredecoration: '{} {} {}',
        pgfdeclarearrow: '{}',
        pgfdeclarepatternformonly: '[] {} {} {} {} {}',
        pgfdeclareradialshading: '[] {} {} {}',
        pgfdeclarehorizontalshading: '[] {} {} {}',
        pgfdeclareverticalshading: '[] {} {} {}',
      },
      setting,
    ),
    ...ignored({
      '[]': 'tikzexternalize',
      '{}': 'tikzsetnextfilename tikzsetexternalprefix tikzsetfigurename',
      '': 'tikzexternaldisable tikzexternalenable',
    }),
  },
  environments: each('tikzpicture pgfpicture tikzcd', environment),
  load: shareWithPictures,
  finish: fillReferences,
};

/** A package that TeX loads on top of TikZ. */
const onTikz = (library: Library): Library => ({
  notes: 'Drawn as TikZ is.',
  ...library,
  load(parser, options) {
    parser.load(tikz);
    parser.state.get(loaded).add(`\\usepackage[${options.filter((option) => option !== 'siunitx')}]{${library.name}}`);
  },
});

export const tikzPackages: readonly Library[] = [
  tikz,
  { name: 'pgf', notes: 'Drawn as TikZ is.', load: (parser) => parser.load(tikz) },
  onTikz({ name: 'tikz-cd' }),
  onTikz({
    name: 'pgfplots',
    notes: 'Drawn as TikZ is, without data files or its own libraries.',
    commands: { pgfplotsset: setting('{}'), ...ignored({ '{}': 'usepgfplotslibrary' }) },
  }),
  onTikz({ name: 'circuitikz', commands: { ctikzset: setting('{}') }, environments: each('circuitikz', environment) }),
  onTikz({ name: 'tikz-3dplot', commands: { tdplotsetmaincoords: setting('{} {}') } }),
  onTikz({
    name: 'chemfig',
    notes: 'Single molecules are drawn as TikZ is; reaction schemes are not.',
    commands: {
      setchemfig: setting('{}'),
      chemfig: drawn((call, parser) =>
        readDrawing(call, parser, 'chemfig', [call.token, ...readWritten(parser, call, '[] {}')]),
      ),
    },
  }),
];
