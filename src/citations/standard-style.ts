import type { CitationStyle } from './style.ts';

/** CSL styles of finl's own, after the standard styles of BibTeX and biblatex. They set entries, not citations. */

const styleWith = (layout: string, attributes = ''): string =>
  `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0" ${attributes}>
    <info><title>finl</title><id>finl</id></info>
    <locale><style-options punctuation-in-quote="false"/></locale>
    <citation><layout><text variable="citation-number"/></layout></citation>
    <bibliography><layout>${layout}</layout></bibliography>
  </style>`;

const group = (delimiter: string, ...parts: string[]) => `<group delimiter="${delimiter}">${parts.join('')}</group>`;
const variable = (name: string, attributes = '') => `<text variable="${name}" ${attributes}/>`;
const italic = (name: string) => variable(name, 'font-style="italic"');
const choose = (test: string, yes: string, no: string) =>
  `<choose><if ${test} match="any">${yes}</if><else>${no}</else></choose>`;
const labelled = (name: string) => group('\u00a0', `<label variable="${name}" form="short"/>`, variable(name));

/** `inverted` puts the first author's family name first. */
export function standardStyle(style: CitationStyle, inverted: boolean): string {
  const biblatex = style.flavour === 'biblatex';
  const yearFirst = style.labels === 'author-year' && inverted;
  const name = (order = '') =>
    `<name and="text" ${order} ${style.initials ? 'initialize-with=". "' : ''}
      et-al-min="${style.mostNames + 1}" et-al-use-first="1"/>`;
  const first = name(inverted ? 'name-as-sort-order="first"' : '');
  const role = (who: string) =>
    biblatex || who !== 'editor'
      ? `<names variable="${who}"><label form="verb-short" text-case="capitalize-first" suffix=" "/>${name()}</names>`
      : `<names variable="${who}">${name()}<label prefix=", "/></names>`;
  // A year that is no plain number, such as 1984a, comes as text in `archive`.
  const dated = choose('variable="issued"', '<date variable="issued" form="text"/>', variable('archive'));
  const date = yearFirst ? '' : dated;
  const title = choose(
    'type="book thesis"',
    italic('title'),
    biblatex
      ? choose('variable="container-title"', variable('title', 'quotes="true"'), italic('title'))
      : variable('title'),
  );
  const creators = `<names variable="author">${first}<substitute>
    <names variable="editor">${first}<label form="short" prefix=", "/></names>${yearFirst ? title : ''}</substitute></names>`;
  const within = `<text term="in" text-case="capitalize-first" ${biblatex ? 'suffix=":"' : ''}/>`;
  const edition = choose(
    'is-numeric="edition"',
    group(' ', '<number variable="edition" form="ordinal"/>', '<text term="edition" form="short"/>'),
    variable('edition'),
  );
  const kind = group(' ', variable('genre'), variable('number'));
  const volume = group('\u00a0', '<text term="volume" form="short" text-case="capitalize-first"/>', variable('volume'));
  const chapter = group('\u00a0', '<text term="chapter" form="short"/>', variable('archive_location'));
  const article = biblatex
    ? group(
        ', ',
        group(
          ' ',
          within,
          italic('container-title'),
          group('.', variable('volume'), variable('issue')),
          date && `<group prefix="(" suffix=")">${date}</group>`,
        ),
        labelled('page'),
      )
    : group(
        ', ',
        italic('container-title'),
        choose(
          'variable="volume issue"',
          group(':', group('', variable('volume'), variable('issue', 'prefix="(" suffix=")"')), variable('page')),
          labelled('page'),
        ),
        date,
      );
  const container = biblatex
    ? group(
        '. ',
        group(
          ' ',
          within,
          group('. ', `<names variable="container-author">${name()}</names>`, italic('container-title')),
        ),
        role('editor'),
      )
    : group(' ', within, group(', ', role('editor'), italic('container-title')));
  const imprint = biblatex
    ? group(': ', variable('publisher-place'), variable('publisher'))
    : group(', ', variable('publisher'), variable('publisher-place'));
  const other = group(
    '. ',
    choose('variable="container-title"', container, role('editor')),
    role('translator'),
    edition,
    volume,
    variable('collection-title'),
    kind,
    group(', ', imprint, date, chapter, labelled('page')),
  );
  const accessed = group(' ', '<text term="accessed"/>', '<date variable="accessed" form="text"/>');
  const entry = group(
    '. ',
    yearFirst ? group(' ', creators, `<group prefix="(" suffix=")">${dated}</group>`) : creators,
    title,
    choose('type="article-journal"', group('. ', role('translator'), article), other),
    variable('note'),
    variable('ISBN', 'prefix="ISBN "'),
    variable('DOI', 'prefix="doi:"'),
    group(' ', variable('URL'), `<group prefix="(" suffix=")">${accessed}</group>`),
  );
  return styleWith(`<group suffix=".">${entry}</group>`, 'demote-non-dropping-particle="never"');
}

const UNITS = ['page', 'column', 'line', 'verse', 'section', 'paragraph'];

/** The words of the engine's locales that citations need. A unit's plural is its name and `s`. */
export const TERMS: ReadonlyMap<string, string> = new Map([
  ...['and', 'et-al', 'ibid'].map((term) => [term, `term="${term}"`] as const),
  ['no date', 'term="no date" form="short"'],
  ...UNITS.flatMap((unit) => [
    [unit, `term="${unit}" form="short"`] as const,
    [`${unit}s`, `term="${unit}" form="short" plural="true"`] as const,
  ]),
]);

/** Sets each of `TERMS`, with a bar after it. */
export const termsStyle = (): string =>
  styleWith([...TERMS.values()].map((term) => `<text ${term}/><text value="|"/>`).join('') + variable('title'));
