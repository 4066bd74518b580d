import type { Diagnostics } from '../source/diagnostics.ts';
import type { SourceFile } from '../source/file.ts';

/** Reads `.bib` files. Values stay TeX, for the document's own parser, which knows the author's macros. */

export interface BibValue {
  tex: string;
  file: SourceFile;
  offset: number;
}

export interface BibEntry {
  key: string;
  /** In lower case, as the names of fields are. */
  type: string;
  fields: Map<string, BibValue>;
}

export interface Database {
  entries: Map<string, BibEntry>;
  /** What `@string` has defined. */
  strings: Map<string, string>;
  preambles: BibValue[];
  /** How many characters abbreviations have given so far. */
  expanded: number;
}

/** Abbreviations that are defined by way of one another can double at every step. */
const LONGEST_VALUE = 1_000_000;
const MOST_EXPANDED = 32_000_000;
const MOST_ANCESTORS = 32;
export const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

export const emptyDatabase = (): Database => ({
  entries: new Map(),
  strings: new Map(MONTHS.map((month) => [month, month])),
  preambles: [],
  expanded: 0,
});

class Unexpected extends Error {
  /** Where to look for the next entry, if not from the fault. */
  resume?: number;
}

class Scanner {
  offset = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** Takes what a sticky pattern matches, after any space and comments. */
  take(pattern: RegExp): string | undefined {
    const space = /\s*(?:%.*)?/y;
    for (let before = -1; before < this.offset; this.offset = space.lastIndex) {
      before = space.lastIndex = this.offset;
      space.test(this.#text);
    }
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.#text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  expect(pattern: RegExp, what: string): string {
    const found = this.take(pattern);
    if (found === undefined) throw new Unexpected(`Expected ${what}`);
    return found;
  }

  /** The text up to `close` outside braces. One that is never closed ends where the next entry begins. */
  until(close: string): string {
    const marks = /[{}"]|^@\w+\s*\{[^\s,{}]*,/gm;
    marks.lastIndex = this.offset;
    let depth = 0;
    let mark = marks.exec(this.#text);
    for (; mark && mark[0].length === 1; mark = marks.exec(this.#text)) {
      if (depth === 0 && mark[0] === close && (close === '}' || this.#text[mark.index - 1] !== '\\')) {
        const value = this.#text.slice(this.offset, mark.index);
        this.offset = mark.index + 1;
        return value;
      }
      if (mark[0] === '{') depth++;
      else if (mark[0] === '}' && --depth < 0) break;
    }
    throw Object.assign(new Unexpected(`This value is never closed by ${close}`), {
      resume: mark?.index ?? this.#text.length,
    });
  }
}

const NAME = /[^\s"#%'(),={}]+/y;

/** Adds a file's entries to the database. A faulty entry is reported, and keeps the fields before the fault. */
export function readBibFile(file: SourceFile, database: Database, diagnostics: Diagnostics): void {
  const scanner = new Scanner(file.text);
  const readValue = (): BibValue => {
    scanner.take(/(?:)/y);
    const { offset } = scanner;
    let tex = '';
    do {
      const open = scanner.take(/[{"]/y);
      if (open) tex += scanner.until(open === '{' ? '}' : '"');
      else {
        const name = scanner.expect(NAME, 'a value');
        const meaning = database.strings.get(name.toLowerCase());
        database.expanded += meaning?.length ?? 0;
        if (database.expanded > MOST_EXPANDED)
          diagnostics.exceed(
            `Abbreviations go beyond the limit of ${MOST_EXPANDED / 1e6} million characters`,
            file.place(offset),
          );
        tex += meaning ?? name;
      }
      if (tex.length > LONGEST_VALUE) throw new Unexpected('This value is too long');
    } while (scanner.take(/#/y));
    return { tex, file, offset };
  };
  const readFields = (store: (name: string, value: BibValue) => void) => {
    for (scanner.take(/[,\s]*/y); !scanner.take(/[})]/y); scanner.take(/[,\s]*/y)) {
      const name = scanner.expect(/(?!@)[^\s"#%'(),={}]+/y, 'the name of a field, or a closing brace');
      scanner.expect(/=/y, `= after ${name}`);
      store(name.toLowerCase(), readValue());
    }
  };

  const starts = /^[ \t]*%.*|@\s*(\w+)\s*[{(]/gm;
  for (let start = starts.exec(file.text); start; start = starts.exec(file.text)) {
    const type = start[1]?.toLowerCase();
    if (!type || type === 'comment') continue;
    scanner.offset = starts.lastIndex;
    try {
      if (type === 'preamble') database.preambles.push(readValue());
      else if (type === 'string') readFields((name, { tex }) => database.strings.set(name, tex));
      else {
        const key = scanner.expect(/[^\s,{}]+/y, 'a key').normalize('NFC');
        const fields = new Map<string, BibValue>();
        // As in BibTeX, the first entry with a key counts.
        if (!database.entries.has(key)) database.entries.set(key, { key, type, fields });
        readFields((name, value) => value.tex.trim() && fields.set(name, value));
      }
    } catch (error) {
      if (!(error instanceof Unexpected)) throw error;
      diagnostics.warn('bib-invalid', error.message, file.place(scanner.offset), 'The rest of this entry is skipped.');
      scanner.offset = error.resume ?? scanner.offset;
    }
    starts.lastIndex = scanner.offset;
  }
}

const SYNONYMS = { journaltitle: 'journal', address: 'location', school: 'institution', archiveprefix: 'eprinttype' };
/** A parent's title is the title of the book, or of the work in several volumes, that its child is part of. */
const AS_PART = new Map(Object.entries({ title: 'booktitle', subtitle: 'booksubtitle' }));
const AS_VOLUME = new Map(Object.entries({ title: 'maintitle', subtitle: 'mainsubtitle' }));
const NOT_INHERITED = /^(crossref|xdata|ids|short.*|sort.*|key|label|titleaddon|options)$/;

/** An entry's fields under one name each, with those that it inherits through `crossref` and `xdata`. */
export function fieldsOf(entry: BibEntry, database: Database): Map<string, BibValue> {
  const seen = new Set<BibEntry>();
  const collect = (child: BibEntry): Map<string, BibValue> => {
    seen.add(child);
    const fields = new Map(child.fields);
    for (const [other, name] of Object.entries(SYNONYMS)) {
      const value = fields.get(other);
      if (value && !fields.has(name)) fields.set(name, value);
    }
    const parents = ['xdata', 'crossref'].flatMap((name) => fields.get(name)?.tex.split(',') ?? []);
    for (const parent of parents.map((key) => database.entries.get(key.trim()))) {
      if (!parent || seen.has(parent) || seen.size > MOST_ANCESTORS) continue;
      const isPart = /^(in|bookin|supp|conference)/.test(child.type) && parent.type !== 'xdata';
      const renamed = parent.type.startsWith('mv') ? AS_VOLUME : isPart ? AS_PART : undefined;
      for (const [written, value] of collect(parent)) {
        const name = renamed?.get(written) ?? written;
        if (!fields.has(name) && !NOT_INHERITED.test(name)) fields.set(name, value);
      }
    }
    return fields;
  };
  return collect(entry);
}
