import type { Inline } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import { baseOf } from '../languages/names.ts';
import { MONTHS } from './bib-file.ts';
import type { Markup } from './markup.ts';
import type { Work } from './model.ts';
import { isOthers } from './names.ts';
import type { CitationStyle } from './style.ts';

/** Works in the form that the engine reads, which is Hayagriva's. */

/** Stands for `and others` in a list of names. */
export const OTHERS = '\u{10fffd}';

const KINDS = ['phdthesis', 'mathesis', 'techreport'];
const KIND_NAMES: Readonly<Record<string, readonly string[]>> = {
  en: ['PhD thesis', 'Master’s thesis', 'Technical report'],
  de: ['Dissertation', 'Masterarbeit', 'Technischer Bericht'],
  es: ['Tesis doctoral', 'Tesis de maestría', 'Informe técnico'],
  fr: ['Thèse de doctorat', 'Mémoire de master', 'Rapport technique'],
  it: ['Tesi di dottorato', 'Tesi di laurea', 'Rapporto tecnico'],
  pt: ['Tese de doutorado', 'Dissertação de mestrado', 'Relatório técnico'],
  ru: ['Диссертация', 'Магистерская диссертация', 'Технический отчёт'],
  ar: ['أطروحة دكتوراه', 'رسالة ماجستير', 'تقرير فني'],
  zh: ['博士论文', '硕士论文', '技术报告'],
};

/** The engine's type, and its parent's. The first pattern that fits counts. */
const TYPES: readonly (readonly [RegExp, string, string?])[] = [
  [/^(article|review|suppperiodical)$/, 'article', 'periodical'],

  [/^(in|bookin|supp|conference)/, 'chapter', 'book'],
  [/thesis$/, 'thesis'],
  [/report$/, 'report'],
  [/^(online|electronic|www|webpage)$/, 'web'],
  [/^unpublished$/, 'manuscript'],
  [/^patent$/, 'patent'],
  [/book|collection|proceedings|reference|manual|periodical/, 'book'],
];

export const field = (work: Work, name: string): string => plainText(work.fields.get(name) ?? []);

/** "1984", "1984–1986", or whatever the entry has in its place. */
export const yearOf = (work: Work): string =>
  field(work, 'year') ||
  [
    ...new Set(
      field(work, 'date')
        .split('/')
        .map((date) => date.replace(/(?<=\d)-.*/, '')),
    ),
  ].join('–');

function isoDate(written: string): string | undefined {
  const [, year = '', rest = ''] = /^([1-9]\d{3})((?:-\d\d){0,2})$/.exec(written) ?? [];
  if (!year) return undefined;
  const date = new Date(`${year}${rest}`);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(written) ? written : year;
}

function dateOf(work: Work): string | undefined {
  if (!work.fields.has('year')) return isoDate(field(work, 'date'));
  const written = field(work, 'month').toLowerCase();
  const month = Number(written) || MONTHS.indexOf(written.slice(0, 3)) + 1;
  return isoDate(field(work, 'year') + (month ? `-${String(month).padStart(2, '0')}` : ''));
}

function joined(parts: readonly (readonly Inline[] | undefined)[], separator: string): Inline[] {
  const output: Inline[] = [];
  for (const part of parts) {
    if (!part?.length) continue;
    const stopped = separator !== ', ' && /[.?!:]$/.test(plainText(output));
    if (output.length > 0) output.push(text(stopped ? ' ' : separator));
    for (const node of part) output.push(node);
  }
  return output;
}

function eprintOf(work: Work): Inline[] {
  const [id, archive] = [field(work, 'eprint'), field(work, 'eprinttype')];
  if (!id || archive.toLowerCase() !== 'arxiv') return id ? [text(archive ? `${archive}: ${id}` : id)] : [];
  return [text('arXiv:'), { type: 'link', url: `https://arxiv.org/abs/${encodeURI(id)}`, children: [text(id)] }];
}

interface RecordOptions {
  style: CitationStyle;
  language: string;
  markup: Markup;
  /** The year as citations give it, where that is what the entry must show. */
  year?: string;
}

export function recordOf(whole: Work, { style, language, markup, year }: RecordOptions): object {
  const work = { ...whole, fields: new Map([...whole.fields].filter(([name]) => !style.hidden.includes(name))) };
  const plain = (nodes: readonly Inline[] | undefined) => markup.toText(nodes ?? []) || undefined;
  const get = (name: string) => work.fields.get(name);
  const all = (names: string, separator = '. ') => joined(names.split(' ').map(get), separator);
  // Braces keep a title's capitals as they are written.
  const title = (nodes: readonly Inline[]) => (nodes.length > 0 ? `{${plain(nodes)}}` : undefined);
  const people = (role: string) =>
    work.names.get(role)?.map((name) => {
      if (isOthers(name)) return { name: OTHERS };
      const part = (value: string) => plain(value ? [text(value)] : []);
      return {
        name: part(name.family) ?? '',
        'given-name': part(name.given),
        prefix: part(name.prefix),
        suffix: part(name.suffix),
      };
    });

  const [, kind = 'misc', parentKind] = TYPES.find(([pattern]) => pattern.test(work.type)) ?? [];
  const container = all('journal journalsubtitle maintitle mainsubtitle booktitle booksubtitle');
  const contained = parentKind !== undefined && container.length > 0;
  const type = contained || !parentKind ? kind : work.type === 'inbook' ? 'book' : 'misc';
  const periodical = contained && parentKind === 'periodical';
  const series = get('series') ? all(periodical ? 'series' : 'series number', ' ') : [];
  const named = get('type') ? field(work, 'type') : work.type.replace('masters', 'ma');
  const kindName = (KIND_NAMES[baseOf(language)] ?? KIND_NAMES.en)?.[KINDS.indexOf(named)];
  const address = field(work, 'url');
  const url = /^(https?|ftp):\/\/\S+$/i.test(address) && URL.canParse(address) ? address : undefined;
  const shownYear = year ?? yearOf(work);
  const date =
    year !== undefined && !style.csl
      ? undefined
      : (dateOf(work) ?? (style.csl ? isoDate(shownYear.slice(0, 4)) : undefined));
  const publisher = plain(
    joined(
      [...new Map(['organization', 'institution', 'publisher'].map((name) => [field(work, name), get(name)])).values()],
      ', ',
    ),
  );
  const pages = plainText(all('pages eid', ', '));
  const location = plain(get('location'));
  const publication = {
    editor: people('editor'),
    volume: plain(get('volume')),
    edition: plain(get('edition')),
    publisher: publisher ? { name: publisher, location } : location && { name: location },
  };
  const seriesParent = (of: string) =>
    series.length > 0 && !periodical ? { type: of, title: title(series) } : undefined;
  const remarks = [all('version pubstate note addendum'), eprintOf(work), url ? undefined : get('url')];
  const lost = type === 'book' || contained ? [] : series;
  return {
    type,
    title:
      title(
        contained || !get('maintitle')
          ? all('title subtitle titleaddon')
          : all('maintitle mainsubtitle title subtitle titleaddon'),
      ) ?? title(container),
    author: people('author'),
    affiliated: work.names.has('translator') ? [{ role: 'translator', names: people('translator') }] : undefined,
    date,
    archive: date || style.csl ? undefined : plain([text(shownYear)]),
    genre: plain(joined([kindName ? [text(kindName)] : get('type'), all('howpublished eventtitle'), lost], '. ')),
    // The engine takes its own `chapter` for a volume.
    'archive-location': style.csl ? undefined : plain(get('chapter')),
    'page-range': /^[\divxlc\s,–—-]*$/.test(pages)
      ? pages.replace(/\s*[–—-]+\s*/g, '-') || undefined
      : markup.opaque(text(pages)),
    note: plain(joined([...remarks, !contained && get('title') && !get('maintitle') ? container : undefined], '. ')),
    url: url && { value: url, date: isoDate(field(work, 'urldate')) },
    'serial-number': {
      doi: field(work, 'doi').replace(/^(https?:\/\/(dx\.)?doi\.org\/|doi:\s*)/i, '') || undefined,
      isbn: field(work, 'isbn') || undefined,
      serial: periodical || get('series') ? undefined : field(work, 'number') || undefined,
    },
    ...(contained
      ? {
          parent: {
            ...publication,
            type: parentKind,
            title: title(container),
            author: people('bookauthor'),
            issue: periodical ? plain(all('number issue', ', ')) : undefined,
            parent: seriesParent(parentKind),
          },
        }
      : { ...publication, parent: type === 'book' ? seriesParent('book') : undefined }),
  };
}
