import type { Document, Medium, Node, PagePhrase } from '../document/tree.ts';
import { childrenOf, plainText, walk } from '../document/walk.ts';

/** How much of the text on each side of a phrase is shown. */
const CONTEXT = 45;
const HOLDS_A_LINE = new Set<Node['type']>([
  'paragraph',
  'heading',
  'caption',
  'mathText',
  'itemLabel',
  'theoremHead',
  'titlePart',
  'codeLine',
]);

/** A line in one medium, and where each phrase stands in it. A page number is shown as its label in angle brackets. */
function spell(holder: Node, medium: Medium, labels: ReadonlyMap<string, string>) {
  let text = '';
  const phrases = new Map<Node, [number, number]>();
  const read = (node: Node) => {
    const start = text.length;
    if (node.type === 'text') text += node.value;
    else if (node.type === 'pageNumber')
      text += `${node.wording?.before ?? ''}⟨${labels.get(node.target) ?? node.target}⟩${node.wording?.after ?? ''}`;
    else if (node.type === 'formula') text += plainText([node], medium);
    else if (node.type === 'space' || node.type === 'lineBreak') text += ' ';
    else if (node.type === 'pagePhrase' && node.count) read(node.children[0]);
    else if (node.type !== 'note' && (node.type !== 'only' || node.medium === medium)) childrenOf(node).forEach(read);
    if (node.type === 'pagePhrase') phrases.set(node, [start, text.length]);
  };
  read(holder);
  return (phrase: Node) => {
    const [start, end] = phrases.get(phrase) ?? [0, 0];
    const before = text.slice(Math.max(0, start - CONTEXT), start);
    const after = text.slice(end, end + CONTEXT);
    const opening = start > CONTEXT ? before.replace(/^\S* |^/, '…') : before;
    const closing = end + CONTEXT < text.length ? after.replace(/ \S*$|$/, '…') : after;
    return (opening + text.slice(start, end) + closing).replace(/\s/g, ' ');
  };
}

/** Each page phrase with its place, as print has it and as a screen does, for an editor to read. */
export function listPagePhrases(document: Document): string {
  const labels = new Map(document.labels.map(({ key, target }) => [target, key]));
  const lines = new Map<Node, PagePhrase[]>();
  walk(document, (node, ancestors) => {
    if (node.type !== 'pagePhrase') return;
    const holder = ancestors.findLast(({ type }) => HOLDS_A_LINE.has(type)) ?? node;
    if (!lines.get(holder)?.push(node)) lines.set(holder, [node]);
  });
  const entries = [...lines].flatMap(([holder, phrases]) => {
    const [print, screen] = [spell(holder, 'print', labels), spell(holder, 'screen', labels)];
    return phrases.map((phrase) => {
      const { position } = phrase;
      const place = position ? `${position.file}:${position.start.line}:${position.start.column}` : '';
      return `${place}\n  print   ${print(phrase)}\n  screen  ${screen(phrase)}\n`;
    });
  });
  return [...entries, `${entries.length} page ${entries.length === 1 ? 'phrase' : 'phrases'}`].join('\n');
}
