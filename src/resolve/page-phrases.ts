import type { Document, Inline, PagePhrase, PageReference } from '../document/tree.ts';
import { plainText, text, walk } from '../document/walk.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Site } from './labels.ts';
import type { Locale } from './locale.ts';
import { type Labels, nameOf } from './references.ts';

/** What a screen says in place of a label's page: the numbered thing that carries it, or the section around it. */
export function placeOf(site: Pick<Site, 'owner' | 'headings'>, locale: Locale): { name: string; number?: string } {
  const { owner, headings } = site;
  const own =
    owner?.type === 'caption' || owner?.type === 'theorem' || owner?.type === 'equationRow' ? owner : undefined;
  const place = own?.number ? own : headings.findLast((heading) => heading.number);
  if (place) return { name: `${nameOf(place, locale)}\u00a0${place.number}`, number: place.number };
  return { name: `${locale.quotes[0]}${plainText(headings.at(-1)?.short ?? [])}${locale.quotes[1]}` };
}

function reword(
  reference: PageReference,
  before: Inline | undefined,
  site: Site,
  locale: Locale,
  diagnostics: Diagnostics,
): PagePhrase {
  const { target } = site;
  const place = placeOf(site, locale);
  const print: Inline[] = [{ type: 'pageNumber', target, unlinked: reference.unlinked }];
  const link = (words: string): Inline => ({
    type: 'reference',
    form: 'text',
    target,
    unlinked: reference.unlinked,
    children: [text(words)],
  });
  let screen: Inline[] | undefined;
  for (const [typed, said] of Object.entries({ 'on page': 'in', page: '' })) {
    const pattern = new RegExp(`(?<!\\p{L})${typed.replaceAll('.', '\\.').replaceAll(' ', '\\s')}\\s?$`, 'iu');
    const match = before?.type === 'text' && !screen ? pattern.exec(before.value) : null;
    if (before?.type !== 'text' || !match) continue;
    before.value = before.value.slice(0, match.index);
    print.unshift(text(match[0]));
    const preposition = /^\p{Lu}/u.test(match[0]) ? said.replace(/^./, (first) => first.toUpperCase()) : said;
    screen = said ? [text(`${preposition} `), link(place.name)] : [link(place.name)];
  }
  if (!screen) {
    const hint = 'Word it for each medium with \\PrintOrScreen{…}{…}.';
    diagnostics.warn(
      'page-phrase-unrecognised',
      'This page reference cannot be reworded for screens',
      reference.position,
      hint,
    );
    screen = [link(place.number ? `§${place.number}` : place.name)];
  }
  return {
    type: 'pagePhrase',
    position: reference.position,
    children: [
      { type: 'only', medium: 'print', children: print },
      { type: 'only', medium: 'screen', children: screen },
    ],
  };
}

/** Turns each `\pageref`, with the words before it, into one node with a print wording and a screen wording. */
export function resolvePagePhrases(document: Document, labels: Labels, locale: Locale, diagnostics: Diagnostics): void {
  walk(document, (node) => {
    if (!('children' in node) || !node.children.some((child) => child.type === 'pageReference')) return;
    const siblings = node.children as Inline[];
    for (const [index, child] of siblings.entries()) {
      if (child.type !== 'pageReference') continue;
      const site = labels.find(child.label, child.position);
      siblings[index] = site ? reword(child, siblings[index - 1], site, locale, diagnostics) : text('??');
    }
  });
}
