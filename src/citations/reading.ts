import type { Inline } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import { type Declaration, declare } from '../library/declaration.ts';
import { Lexer } from '../parse/lexer.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { grouped, makeToken, type Token } from '../parse/token.ts';
import { flatten } from '../resolve/flow.ts';
import { type Place, SourceFile } from '../source/file.ts';
import { type BibEntry, type BibValue, type Database, emptyDatabase, fieldsOf, readBibFile } from './bib-file.ts';
import { apparatus, type Work } from './model.ts';
import { NAME_PARTS, type Name, namesIn, splitList } from './names.ts';
import { type Changes, type CitationStyle, NUMERIC } from './style.ts';

/** What is known about citations while the source is read. */
export interface Reading {
  database: Database;
  files: Set<string>;
  /** The keys that are cited, and those whose entries have been parsed. */
  cited: Set<string>;
  parsed: Set<string>;
  /** From `\bibliographystyle`, and then from a package's options, which win. */
  named: Changes;
  stylePosition?: Place;
  options: Changes;
  /** A package's last word on the style. */
  adjust?(style: CitationStyle): CitationStyle;
  section: number;
  sections: number;
  segment: number;
  /** Each chapter, say, is a section or a segment. */
  divided?: { counter: string; into: 'section' | 'segment' };
}

export const reading = new Slot<Reading>(() => ({
  database: emptyDatabase(),
  files: new Set(),
  cited: new Set(),
  parsed: new Set(),
  named: {},
  options: {},
  section: 0,
  sections: 0,
  segment: 0,
}));

export function currentStyle(parser: Parser): CitationStyle {
  const { named, options, adjust } = parser.state.get(reading);
  const style = { ...NUMERIC, ...named, ...options };
  return adjust?.(style) ?? style;
}

export function currentPart(parser: Parser): { section: number; segment: number } {
  const { section, segment, divided } = parser.state.get(reading);
  return { section, segment, ...(divided && { [divided.into]: parser.counters.value(divided.counter) }) };
}

export const internalCall = (name: string, argument: string, at: Token): Token[] => [
  makeToken('command', name, at),
  ...grouped([makeToken('literal', argument, at)], at),
];

/** A value's tokens, all placed where it starts. In a `.bib` file `%` is no comment. */
function tokensOf({ file, offset }: BibValue, tex: string, atIsLetter = false): Token[] {
  const lexer = new Lexer(new SourceFile('', tex.replace(/\s+/g, ' ').replace(/(?<!\\)%/g, '\\%')));
  const tokens: Token[] = [];
  const rules = { atIsLetter, active: '' };
  for (let token = lexer.next(rules); token; token = lexer.next(rules))
    tokens.push({ ...token, file, start: offset, end: offset });
  return tokens;
}

/** Reads a `.bib` file, and says whether there is one. */
export function addResource(parser: Parser, name: string, call: RawCall, optional = false): boolean {
  const { database, files } = parser.state.get(reading);
  const path = parser.files.find(name, call.place, { suffixes: ['.bib', ''], optional });
  if (path === undefined || files.has(path)) return path !== undefined;
  files.add(path);
  readBibFile(parser.files.source(path, call.place), database, parser.diagnostics);
  for (const value of database.preambles.splice(0)) parser.execute('#1', tokensOf(value, value.tex, true));
  return true;
}

const ROLES = 'author editor translator bookauthor shortauthor sortname'.split(' ');
const MARKED_UP =
  `title subtitle titleaddon shorttitle sorttitle booktitle booksubtitle maintitle mainsubtitle journal journalsubtitle
  series volume number issue edition version chapter pages eid year month howpublished eventtitle type note addendum
  publisher location institution organization pubstate shorthand label key sortkey`.split(/\s+/);
const VERBATIM = 'url doi isbn eprint eprinttype date urldate presort sortyear keywords entrysubtype pagination'.split(
  ' ',
);

/** BibTeX ignores the case of keys, and biblatex's `ids` gives an entry others. */
function otherKeys({ entries }: Database): Map<string, BibEntry> {
  const others = new Map<string, BibEntry>();
  for (const entry of entries.values()) {
    for (const key of [entry.key, ...(entry.fields.get('ids')?.tex.split(',') ?? [])])
      others.set(key.trim().toLowerCase(), entry);
  }
  return others;
}

interface WorkFacts {
  key: string;
  type: string;
  verbatim: [string, string][];
  /** How many names each role has. */
  roles: [string, number][];
}

/** Parses one entry's fields, where the document's macros are known. */
const parseWork = declare<WorkFacts>({
  signature: '{key:tokens}',
  read(call, parser) {
    const { database } = parser.state.get(reading);
    const entry = database.entries.get(call.text('key')) ?? { key: '', type: 'misc', fields: new Map() };
    const facts: WorkFacts = { key: entry.key, type: entry.type, verbatim: [], roles: [] };
    for (const [name, value] of fieldsOf(entry, database)) {
      if (VERBATIM.includes(name)) {
        facts.verbatim.push([
          name,
          value.tex
            .replace(/^\s*\\url|\\(?=[_%&#~$])|[{}]/g, '')
            .replace(/\s+/g, ' ')
            .trim(),
        ]);
      } else if (ROLES.includes(name)) {
        const names = namesIn(value.tex);
        facts.roles.push([name, names.length]);
        // One argument holds them all, with a group for each part of each name.
        const parts = names.flatMap((person) => NAME_PARTS.map((part) => tokensOf(value, `{${person[part]}}`)));
        call.attach(name, parts.flat());
      } else if (currentStyle(parser).flavour === 'biblatex' && name === 'location') {
        call.attach(name, tokensOf(value, splitList(value.tex).join(', ')));
      } else if (MARKED_UP.includes(name)) call.attach(name, tokensOf(value, value.tex));
    }
    return facts;
  },
  build(call, builder) {
    const { key, type, verbatim, roles } = call.facts;
    const fields = new Map<string, Inline[]>(verbatim.map(([name, value]) => [name, [text(value)]]));
    const work: Work = { key, type, fields, names: new Map() };
    builder.inBodyFont(() => {
      for (const name of MARKED_UP) if (call.has(name)) fields.set(name, call.inline(name));
      for (const [role, count] of roles) {
        const parts = call.syntax(role).map((group) => plainText(flatten(builder.content([group]))));
        const nameAt = (at: number): Name => {
          const [given = '', prefix = '', family = '', suffix = ''] = parts.slice(
            at * NAME_PARTS.length,
            (at + 1) * NAME_PARTS.length,
          );
          return { given: given.replaceAll('\u00a0', ' '), prefix, family, suffix };
        };
        if (count > 0)
          work.names.set(
            role,
            Array.from({ length: count }, (_, at) => nameAt(at)),
          );
      }
    });
    builder.state.get(apparatus).works.set(key, work);
    return undefined;
  },
});

/** Parses the entries that have been cited since it last ran, and hands the style to the builder. */
const gatherWorks = declare({
  read(call, parser) {
    const { database, cited, parsed, stylePosition, options, adjust } = parser.state.get(reading);
    const others = otherKeys(database);
    const aliases: [string, string][] = [];
    const tokens: Token[] = [];
    for (const key of cited.has('*') ? [...cited, ...database.entries.keys()] : cited) {
      const entry = database.entries.get(key) ?? others.get(key.toLowerCase());
      if (entry && entry.key !== key) aliases.push([key, entry.key]);
      if (!entry || entry.type === 'xdata' || parsed.has(entry.key)) continue;
      parsed.add(entry.key);
      tokens.push(...internalCall('finl@work', entry.key, call.token));
    }
    // An entry may cite another.
    if (tokens.length > 0) parser.input.push([...tokens, call.token]);
    const fallback = adjust?.({ ...NUMERIC, ...options, labels: 'author-year', csl: undefined });
    return { style: currentStyle(parser), stylePosition, fallback, aliases, keys: [...database.entries.keys()] };
  },
  build({ facts: { aliases, ...facts } }, { state }) {
    const all = Object.assign(state.get(apparatus), facts);
    for (const [alias, key] of aliases) {
      const work = all.works.get(key);
      if (work) all.works.set(alias, work);
    }
    return undefined;
  },
});

export const workCommands: Record<string, Declaration> = { 'finl@work': parseWork, 'finl@works': gatherWorks };
