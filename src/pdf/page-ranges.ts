import type { Inline, PagePhrase } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { type Locale, localeFor } from '../resolve/locale.ts';
import { call } from './code.ts';
import type { Scope } from './scope.ts';

const DASH = /^[\p{Pd}−~～]+$/u;
const wordsBefore = (pattern: string) => pattern.slice(0, pattern.indexOf('#')).trim();
const capitalised = (words: string) => words.charAt(0).toUpperCase() + words.slice(1);

const joinsPages = (joint: string, { pages }: Locale) =>
  DASH.test(joint) || `${pages.through}|${pages.and}`.split('|').includes(joint);

/** The words that lead to one page in place of several, if they are words that the locale knows. */
function singular(lead: string, { print }: Locale): string | undefined {
  const words = lead.trimEnd();
  const pairs = [
    [print.onPages, print.onPage].map(wordsBefore),
    [print.pages, print.page].map(wordsBefore),
    ['pp.', 'p.'],
  ];
  const found = [...pairs, ...pairs.map((pair) => pair.map(capitalised))].find(
    ([many]) => many && words.endsWith(many),
  );
  const [many, one] = found ?? [];
  return many && words.slice(0, -many.length) + one + lead.slice(words.length);
}

/** A phrase whose two pages turn out to be one says "page 3", and not "pages 3–3". */
export function pagePhrase({ children: [{ children }] }: PagePhrase, scope: Scope): string {
  const { job } = scope;
  const whole = scope.inline(children);
  const at = children.findIndex((node) => node.type === 'pageNumber');
  const [lead, first, joint, last, ...rest] = at > 0 ? children.slice(at - 1) : [];
  if (lead?.type !== 'text' || first?.type !== 'pageNumber' || joint?.type !== 'text' || last?.type !== 'pageNumber')
    return whole;
  const locale = localeFor(job.book.document.metadata.language);
  const words = singular(lead.value, locale);
  if (!words || !joinsPages(joint.value.trim(), locale) || rest.some((node) => node.type !== 'text')) return whole;
  const short: Inline[] = [...children.slice(0, at - 1), text(words), first, ...rest];
  const one = job.remarking(() => scope.inline(short));
  return call('page-range', {}, job.label(first.target), job.label(last.target), one, whole);
}
