import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import type { Token } from '../parse/token.ts';

/** What macros may learn about labels while the source is still being read. */

/** The labels read so far, with what `\ref` prints for each. */
export const labelsRead = new Slot(() => new Map<string, readonly Token[]>());

const standIns = new Slot(() => new Map<string, number>());
/** Beyond any real page, and wide enough apart that no two labels seem to be on neighbouring pages. */
const FAR_AWAY = 1_000_000;
const PAGES_APART = 10;

/**
 * A number for a label's page in a test, since no page is known yet. It differs from every other page, and is less than
 * the current one just when the label has been read.
 */
export function pageStandIn(parser: Parser, key: string): number {
  const known = parser.state.get(standIns);
  const offset = known.get(key) ?? known.size * PAGES_APART;
  known.set(key, offset);
  return offset + (parser.state.get(labelsRead).has(key) ? -FAR_AWAY : FAR_AWAY);
}
