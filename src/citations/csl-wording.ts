import type { Inline } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import type { EngineCitation, Formatted } from './engine.ts';
import type { Catalogue } from './sources.ts';
import type { Mode } from './style.ts';
import { type Found, locator, withoutStop } from './wording.ts';

/** Citations that a CSL style words itself. */

const FORMS: Partial<Record<Mode, EngineCitation['form'] | 'normal'>> = {
  parenthetical: 'normal',
  raised: 'normal',
  bare: 'normal',
  textual: 'prose',
  'bare-textual': 'prose',
};

/** The engine puts no "p." before a page, and these styles want none. */
const BARE_PAGES = /^(chicago|mla|turabian)/;

/** What to ask the engine for. Nothing, if CSL has no such citation or a key is unknown. */
export function clusterFor(
  mode: Mode,
  items: readonly Found[],
  catalogue: Catalogue,
  language: string,
  csl: string,
): EngineCitation[] {
  const form = FORMS[mode];
  if (!form || items.some(({ source }) => !source?.work)) return [];
  return items.map((item) => ({
    record: item.source?.rank ?? 0,
    form: form === 'normal' ? undefined : form,
    supplement: catalogue.markup.toText(BARE_PAGES.test(csl) ? item.after : locator(item, language)),
  }));
}

/** The engine's citation, with the words before it and without its brackets if they are not wanted. */
export function adapted(
  { content, inNote }: Formatted['clusters'][number],
  mode: Mode,
  before: readonly Inline[],
): Inline[] {
  const nodes = structuredClone(inNote ? withoutStop(content) : content);
  const edge = (node: Inline | undefined, end: 0 | -1): Inline | undefined =>
    node?.type === 'reference' ? node.children.at(end) : node;
  const [first, last] = [edge(nodes[0], 0), edge(nodes.at(-1), -1)];
  let brackets = inNote ? ['(', ')'] : ['', ''];
  if (first?.type === 'text' && last?.type === 'text' && /^[([]/.test(first.value) && /[)\]]$/.test(last.value)) {
    brackets = [first.value.charAt(0), last.value.slice(-1)];
    first.value = first.value.slice(1);
    last.value = last.value.slice(0, -1);
  }
  const [open = '', close = ''] = mode === 'bare' ? [] : brackets;
  return [text(open), ...before, text(before.length > 0 ? ' ' : ''), ...nodes, text(close)];
}
