import type { Inline, PageNumber, PageReference } from '../../document/tree.ts';
import { text } from '../../document/walk.ts';
import type { Locale } from '../locale.ts';
import { isWrapper } from './line.ts';

/** varioref's `\vpageref[same][other]`, which only the resolver needs. */
export interface RelativeReference extends PageReference {
  /** What to say when the label is on this very page. */
  same?: string;
  /** What goes before the page otherwise. */
  other?: string;
}

/** The words that a page reference brings with it, on paper. */
export function ownWords({ form, same, other }: RelativeReference, { print }: Locale): PageNumber['wording'] {
  if (form === 'number') return undefined;
  const pattern = form === 'named' ? print.page : print.onPage;
  const [before = '', after = ''] = pattern.replace(' #', '\u00a0#').replace('# ', '#\u00a0').split('#');
  if (form === 'named') return { before, after };
  const lead = other ? `${other} ` : '';
  const [next, previous, facing] = [print.next, print.previous, print.facing].map((words) => lead + words);
  return { before: lead + before, after, same: same ?? print.same, next, previous, facing };
}

/** Moves the space before a page with several wordings into those that are not empty. */
function spaced(number: PageNumber, space: string): PageNumber {
  const entries = Object.entries(number.wording ?? {}).map(([key, words]) => [
    key,
    key === 'before' || (words && key !== 'after') ? space + words : words,
  ]);
  return { ...number, wording: Object.fromEntries(entries) };
}

/** The phrase as it was typed, with page numbers in the place of its references. */
export function forPrint(
  nodes: readonly Inline[],
  numberFor: (node: PageReference) => PageNumber | undefined,
  inLink: boolean,
): Inline[] {
  const output: Inline[] = [];
  for (const node of nodes) {
    if (isWrapper(node)) {
      const links = node.type === 'link' || (node.type === 'reference' && !node.unlinked);
      output.push({ ...node, children: forPrint(node.children, numberFor, inLink || links) });
    } else if (node.type === 'pageReference') {
      const found = numberFor(node);
      const number = found && { ...found, unlinked: inLink || node.unlinked || undefined };
      const last = output.at(-1);
      const space = node.form === 'relative' && last?.type === 'text' ? /\s+$/.exec(last.value)?.[0] : undefined;
      if (number && space && last?.type === 'text')
        output.splice(-1, 1, ...settled([text(last.value.trimEnd())], false), spaced(number, space.charAt(0)));
      else output.push(number ?? text('??'));
    } else output.push(node);
  }
  return output;
}

/** Generated nodes with neighbouring text joined and none empty, and without links where there may be none. */
export function settled(nodes: readonly Inline[], unlinked: boolean): Inline[] {
  const output: Inline[] = [];
  for (const node of nodes) {
    const last = output.at(-1);
    if (node.type === 'reference')
      output.push({ ...node, unlinked: unlinked || node.unlinked, children: settled(node.children, true) });
    else if (node.type !== 'text') output.push(node);
    else if (last?.type === 'text') output[output.length - 1] = text(last.value + node.value);
    else if (node.value) output.push(node);
  }
  return output;
}
