import type { Document, Node, Text } from '../document/tree.ts';
import { childrenOf } from '../document/walk.ts';
import { baseOf } from './names.ts';

export interface SpacingRules {
  /** French punctuation gets its space even where the author typed none, as babel does it. */
  supplyFrench: boolean;
  /** Spaces between Chinese or Japanese characters go, whatever the language. */
  joinIdeographs: boolean;
}

const IDEOGRAPH = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}ー“”‘’…—`;
/** These bring room of their own. */
const WIDE_PUNCTUATION = String.raw`\u3001-\u303f\uff01-\uff0f\uff1a-\uff20\uff5b-\uff65`;
const NEEDLESS_SPACE = new RegExp(
  `(?<=[${IDEOGRAPH}]) (?=[${IDEOGRAPH}])(?<![”’…—] (?=[“‘…—]))|(?<=[${WIDE_PUNCTUATION}]) | (?=[${WIDE_PUNCTUATION}])`,
  'gu',
);

const spaceBefore = (mark: string) => (mark === ':' || mark === '»' ? '\u00a0' : '\u202f');

function frenchSpacing(value: string, supply: boolean): string {
  const kept = value.replace(/ ([:;!?»])/g, (_, mark) => spaceBefore(mark) + mark).replace(/« /g, '«\u00a0');
  if (!supply) return kept;
  // A mark inside a word, as in 10:30 or an address, is not punctuation.
  return kept
    .replace(/(?<=[^\s:;!?([])(?:[:;!?]+(?![\p{L}\p{N}/:;!?])|»)/gu, (marks) => spaceBefore(marks) + marks)
    .replace(/«(?=\S)/g, '«\u00a0');
}

const TRANSPARENT = new Set<Node['type']>(['emphasis', 'strong', 'span', 'link', 'dropCap']);
/** Stands for what is not text, such as a formula. */
const OBJECT = '\ufffc';

/** Sets the spaces that a language's typography asks for. A rule sees across changes of font. */
export function applySpacing(document: Document, rules: SpacingRules): void {
  let previous: Text | undefined;
  const respace = (node: Text, language: string) => {
    const base = baseOf(language);
    const joins = rules.joinIdeographs || base === 'zh' || base === 'ja';
    if (base === 'fr' || joins) {
      // The end of the text before it is borrowed as context. Only a space of it can change.
      const context = previous?.value.slice(-2) ?? '';
      const fixed = context.replace(/ $/, '');
      let value = context + node.value;
      if (joins) value = value.replace(NEEDLESS_SPACE, '');
      if (base === 'fr') value = frenchSpacing(value, rules.supplyFrench);
      if (value !== context + node.value && value.startsWith(fixed)) {
        if (previous && fixed !== context) previous.value = previous.value.slice(0, -1);
        node.value = value.slice(fixed.length);
      }
    }
    previous = node;
  };
  const visit = (node: Node, outer: string): void => {
    if (node.type === 'text') respace(node, outer);
    else if (node.type === 'code' || node.type === 'codeBlock' || node.type === 'formula') {
      previous = { type: 'text', value: OBJECT };
    } else if (node.type !== 'anchor' && node.type !== 'indexMark') {
      const language = ((node.type === 'span' || node.type === 'division') && node.language) || outer;
      const apart = !TRANSPARENT.has(node.type);
      if (apart) previous = undefined;
      if (node.type === 'heading' || node.type === 'caption') {
        for (const child of node.short ?? []) visit(child, language);
        previous = undefined;
      }
      for (const child of childrenOf(node)) visit(child, language);
      if (apart) previous = node.type === 'lineBreak' ? undefined : { type: 'text', value: OBJECT };
    }
  };
  visit(document, document.metadata.language);
}
