/** How a citation is worded. */
export type Mode =
  /** [1], or (Knuth 1984). */
  | 'parenthetical'
  /** Knuth [1], or Knuth (1984). */
  | 'textual'
  /** The same two without brackets. */
  | 'bare'
  | 'bare-textual'
  | 'raised'
  | 'author'
  | 'year'
  | 'parenthetical-year'
  | 'title'
  | 'url'
  | 'full'
  /** `\nocite`. */
  | 'none';

export interface CitationStyle {
  /** With `csl`, the CSL style words the citations and orders the list too. */
  labels: 'numeric' | 'alphabetic' | 'author-year' | 'author-title' | 'verbose' | 'csl';
  /** `none` is the order of citing. Otherwise a letter for each key: `presort`, alphabetic label, name, title, year (`yd` falling). */
  sorting: string;
  /** The name of a style that the engine has, or a style's XML. Without one, entries take the standard form. */
  csl?: string;
  /** Whose standard form. */
  flavour: 'bibtex' | 'biblatex';
  initials: boolean;
  /** With more names than this, an entry or a citation gives only the first. */
  mostNames: number;
  mostCitedNames: number;
  /** Fields that are left out. */
  hidden: readonly string[];
  /** What `\cite` and `\autocite` give. */
  plain: Mode | 'note';
  auto: Mode | 'note';
  open: string;
  close: string;
  separator: string;
  beforeYear: string;
  beforeNote: string;
  raised: boolean;
  sortCitations: boolean;
  /** [1–3], or Knuth 1984, 1986. */
  compress: boolean;
  /** `ibid` for the source just cited, and `traditional` adds "op. cit." for an earlier one. */
  repeats: 'short' | 'ibid' | 'traditional';
}

export const NUMERIC: CitationStyle = {
  labels: 'numeric',
  sorting: 'nyt',
  flavour: 'bibtex',
  initials: false,
  mostNames: 99,
  mostCitedNames: 2,
  hidden: [],
  plain: 'parenthetical',
  auto: 'parenthetical',
  open: '[',
  close: ']',
  separator: ',',
  beforeYear: ',',
  beforeNote: ', ',
  raised: false,
  sortCitations: false,
  compress: false,
  repeats: 'short',
};

export type Changes = Partial<CitationStyle>;

export const ROUND: Changes = { open: '(', close: ')', separator: ';' };
export const AUTHOR_YEAR: Changes = { ...ROUND, labels: 'author-year', sorting: 'nyt' };
export const ALPHABETIC: Changes = { labels: 'alphabetic', sorting: 'anyt' };
export const NOTES: Changes = { ...ROUND, labels: 'verbose', sorting: 'nty', flavour: 'biblatex', auto: 'note' };
const CITED: Changes = { sorting: 'none' };

/** Styles for which the engine has a near match. The first pattern that fits counts. */
const PUBLISHERS: readonly (readonly [RegExp, Changes])[] = [
  [/^ieee(tr|tran)?n?$/, { ...CITED, csl: 'ieee' }],
  [/^ieeetransn?$/, { csl: 'ieee' }],
  [/^(u?gost|utf8gost)(?!-r-).*(\ds|\dl?s|sorted)$/, { csl: 'gost-r-705-2008-numeric' }],
  [/^(u?gost|utf8gost)(?!-r-|-(foot|inline|author|alpha))/, { ...CITED, csl: 'gost-r-705-2008-numeric' }],
  [/^gbt?7714.*(ay|author-year)$/, { labels: 'csl', csl: 'gb-7714-2015-author-date' }],
  [/^gbt?7714/, { ...CITED, csl: 'gb-7714-2015-numeric', raised: true, sortCitations: true, compress: true }],
  [/^(apsrev|aipnum|phys$)/, { ...CITED, csl: 'american-physics-society' }],
  [/^splncs|^lncs$/, { csl: 'springer-lecture-notes-in-computer-science' }],
  [/^naturemag/, { ...CITED, csl: 'nature', raised: true }],
  [/^(apacite|apa6)/, { labels: 'csl', csl: 'apa' }],
];

const BIBTEX: readonly (readonly [RegExp, Changes])[] = [
  [/^notes$/, { ...NOTES, plain: 'note', repeats: 'ibid' }],
  [/^author-year$/, { ...AUTHOR_YEAR, beforeYear: '' }],
  [/^(plain|abbrv|unsrt)nat/, { labels: 'author-year' }],
  [
    /^(apalike|chicago$|chicagoa|agsm|dcu|kluwer|named|harvard$|authordate|natdin|dinat|aasjournal|mnras|jmr|asa$)|harv$|-names$/,
    AUTHOR_YEAR,
  ],
  [/alpha(?!numeric)|^alphanumeric$/, ALPHABETIC],
  [/^numeric$|unsrt|-num$/, CITED],
  [/plain|abbr|^(acm|siam|acm-reference-format|spmpsci)$/, {}],
];

export const publisherStyle = (name: string): Changes | undefined =>
  PUBLISHERS.find(([pattern]) => pattern.test(name.toLowerCase()))?.[1];

/** What a name in `\bibliographystyle` asks for. One that is not BibTeX's is taken for a CSL style. */
export function styleNamed(written: string): Changes {
  const name = written.toLowerCase().replace(/^.*\/|\.bst$/g, '');
  const known = publisherStyle(name) ?? BIBTEX.find(([pattern]) => pattern.test(name))?.[1];
  if (!known) return cslStyle(name);
  const initials = /abbr|apalike|^(acm|siam|spmpsci)/.test(name);
  return { ...(name.includes('unsrt') ? CITED : {}), initials, ...known };
}

export function cslStyle(csl: string): Changes {
  const inNotes = csl.includes('<') ? /<style[^<>]*class=["']note/.test(csl) : /note|modern-humanities/.test(csl);
  return { labels: 'csl', csl, ...(inNotes ? { plain: 'note', auto: 'note' } : {}) };
}
