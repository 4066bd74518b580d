import type { Inline } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { typst } from '../images/typst.ts';
import { trimmed } from '../resolve/flow.ts';
import { readHtml, type Tag, tagsIn } from './html.ts';
import type { Markup } from './markup.ts';

/** Typst's CSL engine, Hayagriva. It is asked for HTML, which is read back into the document tree. */

export class EngineError extends Error {}

export interface EngineCitation {
  /** The work's place among the records. */
  record: number;
  form?: 'prose' | 'author' | 'year';
  supplement?: string;
}

export interface EngineJob {
  records: readonly object[];
  /** A style's name, or its XML. */
  csl: string;
  language: string;
  markup: Markup;
  clusters?: readonly (readonly EngineCitation[])[];
  /** Makes a link to a record's entry. */
  link?(record: number, children: Inline[]): Inline[];
  /** Mends the engine's text. */
  mend?(value: string): string;
}

export interface Formatted {
  /** In the style's order. */
  entries: { record: number; label: Inline[]; body: Inline[] }[];
  clusters: { content: Inline[]; inNote: boolean }[];
}

function run(source: string): Tag {
  const compiler = typst();
  const outcome = compiler.tryHtml({ mainFileContent: source });
  const { result } = outcome;
  if (result) return readHtml(result.body());
  const error = outcome.takeError();
  throw new EngineError(error ? compiler.fetchDiagnostics(error)[0]?.message : undefined);
}

const literal = (value: string) => `"${value.replace(/[\\"]/g, '\\$&')}"`;

function sourceOf({ records, csl, language, clusters = [] }: EngineJob): string {
  const { language: lang, region } = new Intl.Locale(language);
  const cite = ({ record, form, supplement }: EngineCitation) =>
    `cite(<r${record}>${form ? `, form: "${form}"` : ''}${supplement ? `, supplement: ${literal(supplement)}` : ''})`;
  const data = JSON.stringify(Object.fromEntries(records.map((record, index) => [`r${index}`, record])));
  return `#{
    set text(lang: "${lang.length > 3 ? 'en' : lang}"${region?.length === 2 ? `, region: "${region}"` : ''})
    set smartquote(enabled: false)
    ${clusters.map((cluster) => `html.elem("data", ${cluster.map(cite).join(' + ') || 'none'})`).join('\n')}
    ${records.map((_, index) => `html.elem("var", cite(<r${index}>, form: "full"))`).join('\n')}
    bibliography(bytes(${literal(data)}), title: none, style: ${csl.includes('<') ? `bytes(${literal(csl)})` : literal(csl)})
  }`;
}

const firstLink = (tag: Tag) =>
  [...tagsIn(tag)].map(({ attributes }) => attributes.get('href')).find((href) => href?.startsWith('#'));

export function format(job: EngineJob): Formatted {
  const all = [...tagsIn(run(sourceOf(job)))];
  const tagged = (name: string) => all.filter((tag) => tag.name === name);
  const items = new Map(tagged('li').map((item) => [`#${item.attributes.get('id')}`, item]));
  // Each work is cited once in full, only to see which entry it leads to.
  const recordAt = new Map(tagged('var').map((probe, record) => [firstLink(probe), record]));

  const convert = (nodes: Tag['children'], linked: boolean): Inline[] =>
    nodes.flatMap((node) =>
      typeof node === 'string' ? job.markup.restore(job.mend?.(node) ?? node) : convertTag(node, linked),
    );
  const convertTag = ({ name: tagName, attributes, children: inner }: Tag, linked: boolean): Inline[] => {
    const children = convert(inner, linked);
    const [href = '', style = ''] = [attributes.get('href'), attributes.get('style')];
    const record = recordAt.get(href);
    if (/^(https?|ftp):/i.test(href) && URL.canParse(href)) return [{ type: 'link', url: href, children }];
    if (href && linked && record !== undefined) return job.link?.(record, children) ?? children;
    if (tagName === 'em') return [{ type: 'emphasis', children }];
    if (tagName === 'strong') return [{ type: 'strong', children }];
    if (tagName === 'sup' || tagName === 'sub')
      return [{ type: 'span', script: tagName === 'sup' ? 'super' : 'sub', children }];
    if (style.includes('small-caps')) return [{ type: 'span', shape: 'small-caps', children }];
    return tagName === 'p' || tagName === 'div' ? [...children, text(' ')] : children;
  };

  const entries = [...items].flatMap(([id, item]) => {
    const record = recordAt.get(id);
    if (record === undefined) return [];
    const prefix = [...tagsIn(item)].find(({ attributes }) => attributes.get('class') === 'prefix');
    const label = trimmed(convert(prefix?.children.splice(0) ?? [], false));
    return { record, label, body: trimmed(convert(item.children, false)) };
  });
  const clusters = tagged('data').map((cluster) => {
    const mark = [...tagsIn(cluster)].find(({ attributes }) => attributes.get('role') === 'doc-noteref');
    const note = mark && items.get(mark.attributes.get('href') ?? '');
    return { content: trimmed(convert(note ? note.children.slice(1) : cluster.children, true)), inNote: !!note };
  });
  return { entries, clusters };
}
