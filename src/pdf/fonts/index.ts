import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import type { Book } from '../../book/book.ts';
import { familiesFor, installedFaces, installedFor } from '../../fonts/installed.ts';
import { type FontFace, unpackedWoff } from '../../fonts/sfnt.ts';
import { createEngine, typst } from '../../images/typst.ts';
import { array, dictionary, string } from '../code.ts';
import { BUILT_IN, builtInFamilies, MATH, MONO, SERIF } from './built-in.ts';
import { placeOf, type Usage, usageOf } from './characters.ts';
import { BUNDLED_SANS, bundledSans, ownFaces } from './own.ts';

/** The fonts of one book. Typst is given these alone, and never falls back on others. */
export interface Fonts {
  engine: NodeCompiler;
  /** A Typst dictionary with the families to try for `text`, `sans`, `code`, `math` and each font that the style names. */
  code: string;
  /** Whether every character has a glyph. */
  complete: boolean;
}

/** A book in a script that has no font would otherwise give thousands of warnings. */
const MOST_REPORTED = 50;
const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** Every `font` in the style's looks. */
const lookFonts = (value: unknown): string[] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) =>
        key === 'font' && typeof inner === 'string' ? inner : lookFonts(inner),
      )
    : [];

class Chooser {
  /** The files that Typst needs, with the name that a WOFF file is given. */
  readonly files = new Map<string, string | undefined>();
  readonly #book: Book;
  readonly #characters: string[];
  readonly #own: FontFace[];

  constructor(book: Book, usage: Usage) {
    this.#book = book;
    this.#characters = [...ASCII, ...usage.characters.keys()];
    this.#own = ownFaces(book);
  }

  /** Fonts for the web come as a file for each script, under one name. Typst needs a name for each. */
  use(faces: readonly FontFace[]): string[] {
    const groups = new Map<string, FontFace[]>();
    for (const face of faces) {
      const subset = /([^/\\]+?)(?:-\d{3}-(?:normal|italic))\.woff$/i.exec(face.path)?.[1];
      const name = subset ? `${subset} subset` : face.family;
      groups.set(name, [...(groups.get(name) ?? []), face]);
    }
    const counted = [...groups].map(([name, group]) => ({
      name,
      group,
      covered: this.#characters.filter((character) => group[0]?.covers(character)),
      latin: group[0]?.covers('e') ? 1 : 0,
    }));
    const served = new Set<string>();
    const used = counted
      .sort((a, b) => b.latin - a.latin || b.covered.length - a.covered.length)
      .filter(({ covered }) => {
        const before = served.size;
        for (const character of covered) served.add(character);
        return served.size > before;
      });
    for (const { name, group } of used)
      for (const { path } of group) this.files.set(path, /\.woff$/i.test(path) ? name : undefined);
    return used.map(({ name }) => name);
  }

  /** The faces of a family, from the style's files, else from finl, else from the machine. */
  faces(family: string): FontFace[] | 'built-in' {
    const own = this.#own.filter((face) => same(face.family, family));
    if (own.length > 0) return own;
    if (BUILT_IN.some((name) => same(name, family))) return 'built-in';
    const faces = same(family, BUNDLED_SANS)
      ? bundledSans()
      : installedFaces().filter((face) => same(face.family, family));
    if (faces.length === 0) {
      const known = [...new Set(this.#own.map((face) => face.family))];
      const hint = `Install it, or name its files under fonts.files in the style.${known.length > 0 ? ` Those hold ${known.join(', ')}.` : ''}`;
      const { diagnostics, document } = this.#book;
      diagnostics.warn(
        'font-missing',
        `There is no font ${family}, so another stands in for it in print`,
        document.metadata.style?.position,
        hint,
      );
    }
    return faces;
  }
}

type Files = ReadonlyMap<string, string | undefined>;

function load(files: Files): { engine: NodeCompiler; damaged: string[] } {
  const damaged: string[] = [];
  const fonts = [...files].flatMap(([path, name]) => {
    try {
      return [name ? unpackedWoff(path, name) : path];
    } catch {
      damaged.push(path);
      return [];
    }
  });
  return { engine: createEngine(fonts), damaged };
}

let latest: ({ key: string } & ReturnType<typeof load>) | undefined;

function engineWith(files: Files, { diagnostics, document }: Book): NodeCompiler {
  if (files.size === 0) return typst();
  const key = JSON.stringify([...files].map(([path, name]) => [path, name, statSync(path).mtimeMs]));
  if (latest?.key !== key) latest = { key, ...load(files) };
  for (const path of latest.damaged)
    diagnostics.error('font-missing', `The font ${basename(path)} is damaged`, document.metadata.style?.position);
  return latest.engine;
}

function reportMissing(missing: readonly string[], usage: Usage, book: Book): void {
  const { diagnostics, document } = book;
  for (const [index, character] of missing.slice(0, MOST_REPORTED).entries()) {
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
    const more =
      index === MOST_REPORTED - 1 && missing.length > MOST_REPORTED
        ? `, nor ${missing.length - MOST_REPORTED} more`
        : '';
    const [family] = familiesFor(character, document.metadata.language);
    const hint = `Install a font that has it, such as ${family}, or name one under fonts.files and fonts.fallback in the style.`;
    diagnostics.warn(
      'glyph-missing',
      `No font for print has the character ${character} (U+${code})${more}`,
      placeOf(character, usage.characters.get(character), book),
      hint,
    );
  }
}

export function fontsFor(book: Book): Fonts {
  const { style, document } = book;
  const usage = usageOf(book);
  const chooser = new Chooser(book, usage);
  const general: FontFace[] = [];
  const named = (family: string, servesAll = false) => {
    const faces = chooser.faces(family);
    if (faces === 'built-in') return [family];
    if (servesAll) general.push(...faces);
    return chooser.use(faces);
  };
  const text = named(style.text.font, true);
  const fallback = style.fonts.fallback.flatMap((family) => named(family, true));

  const wanted = [...usage.characters.keys()].filter((character) => !general.some((face) => face.covers(character)));
  const builtIn = builtInFamilies(wanted);
  // The typewriter font has Arabic and other scripts, but no book should be set in it if the machine has better.
  const isSymbol = (character: string) => !/[\p{L}\p{M}\p{scx=Arabic}]/u.test(character);
  const symbols = wanted.filter((character) => builtIn.get(character) === MONO && isSymbol(character));
  const isArabic = (character: string) => /\p{sc=Arabic}/u.test(character);
  const lacking = wanted.filter(
    (character) =>
      !builtIn.get(character) || isArabic(character) || (builtIn.get(character) === MONO && !isSymbol(character)),
  );
  const installed = [...installedFor(lacking, document.metadata.language).values()];
  const missing = lacking.filter(
    (character) => !builtIn.get(character) && !installed.flat().some((face) => face.covers(character)),
  );
  reportMissing(missing, usage, book);

  const escaped = symbols.map((character) => `\\x{${character.codePointAt(0)?.toString(16)}}`).join('');
  const rest = [
    ...[...text, ...fallback, SERIF, 'New Computer Modern', MATH].map(string),
    ...(symbols.length > 0 ? [`(name:${string(MONO)},covers:regex(${string(`[${escaped}]`)}))`] : []),
    ...[...installed.flatMap((faces) => chooser.use(faces)), MONO].map(string),
  ];
  const stack = (first: readonly string[]) => array([...new Set([...first.map(string), ...rest])]);
  const looks = new Set(lookFonts({ ...style, text: undefined, code: undefined }));
  const others = [...looks].filter((family) => !['text', 'sans', 'code'].includes(family));
  const code = dictionary({
    ...Object.fromEntries(
      others.filter((family) => family !== 'math').map((family) => [string(family), stack(named(family))]),
    ),
    text: stack([]),
    sans: stack(usage.sans || looks.has('sans') ? named(style.fonts.sans) : []),
    code: stack([...named(style.code.font), MONO]),
    math: stack([...named(style.fonts.math), MATH]),
  });
  return { engine: engineWith(chooser.files, book), code, complete: missing.length === 0 };
}
