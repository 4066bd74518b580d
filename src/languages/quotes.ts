import type { Inline } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { Slot } from '../parse/scope.ts';
import { type Builder, currentFont } from '../resolve/builder.ts';
import type { Content } from '../resolve/flow.ts';
import { baseOf } from './names.ts';

const quotesOpen = new Slot(() => 0);
/** Marks that the document prefers to its language's own, by tag or for every language (`*`). Outer pair first. */
export const chosenQuotes = new Slot(() => new Map<string, readonly string[]>());

export const currentLanguage = (builder: Builder): string =>
  builder.state.get(currentFont).language ?? builder.metadata.language;

/** The opening and closing marks for a quotation that stands inside `depth` others. */
export function quotationMarks(builder: Builder, depth: number): [Inline, Inline] {
  const language = currentLanguage(builder);
  const chosen = builder.state.get(chosenQuotes);
  const marks = chosen.get('*') ?? chosen.get(baseOf(language)) ?? builder.locale.quotes;
  const [open = '', close = ''] = marks.slice((depth % 2) * 2);
  const room = baseOf(language) === 'fr' && open === '«' ? '\u00a0' : '';
  return [text(open + room), text(room + close)];
}

/** Puts content between the language's quotation marks. `inner` starts with the second pair. */
export function quoted(builder: Builder, build: () => readonly Content[], inner = false): Content[] {
  const depth = Math.max(builder.state.get(quotesOpen), inner ? 1 : 0);
  const [open, close] = quotationMarks(builder, depth);
  const content = [...builder.within(quotesOpen, depth + 1, build)];
  const [first, last] = [content[0], content.at(-1)];
  if (first?.type === 'text') first.value = first.value.replace(/^ /, '');
  if (last?.type === 'text') last.value = last.value.replace(/ $/, '');
  return [open, ...content, close];
}
