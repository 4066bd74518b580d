import type { RootContent } from 'hast';
import type { CodeToken } from '../document/tree.ts';
import { grammarOf, highlighter, type Vocabulary, withVocabulary } from './grammars.ts';

export { languageName, type Vocabulary } from './grammars.ts';

/** A stretch of code, which may hold line ends. */
export interface Run {
  value: string;
  kind?: CodeToken['kind'];
}

/** Grammars are regular expressions, and some are slow on huge input. Beyond these, code is shown plain. */
const MAX_HIGHLIGHTED_LENGTH = 100_000;
const MAX_HIGHLIGHTED_LINE = 2000;

/** Refractor's classes, by the kind that they are shown as. */
const CLASSES = {
  keyword: 'keyword important atrule tag selector',
  string: 'string char regex attr-value triple-quoted-string inserted',
  comment: 'comment prolog doc-comment',
  number: 'number boolean constant',
  function: 'function function-definition',
  type: 'class-name builtin type attr-name property key',
  operator: 'operator',
  meta: 'macro directive annotation decorator attribute doctype shebang deleted shell-symbol',
} satisfies Record<CodeToken['kind'], string>;
const KINDS = new Map(
  Object.entries(CLASSES).flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind as Run['kind']])),
);

function collect(nodes: readonly RootContent[], kind: Run['kind'], runs: Run[]): Run[] {
  for (const node of nodes) {
    const last = runs.at(-1);
    if (node.type === 'element') {
      const classes = Array.isArray(node.properties.className) ? node.properties.className : [];
      const own = kind === 'comment' ? kind : classes.map((name) => KINDS.get(String(name))).find(Boolean);
      collect(node.children, own ?? kind, runs);
    } else if (node.type === 'text') {
      if (last && last.kind === kind) last.value += node.value;
      else runs.push({ value: node.value, kind });
    }
  }
  return runs;
}

/** The source cut into runs. Joined, they are always the source. */
export function highlight(source: string, language?: string, vocabulary?: Vocabulary): Run[] {
  const plain = [{ value: source }];
  if (!language && !vocabulary) return plain;
  if (source.length > MAX_HIGHLIGHTED_LENGTH || source.split('\n').some((line) => line.length > MAX_HIGHLIGHTED_LINE))
    return plain;
  const known = language ? grammarOf(language) : undefined;
  const grammar = vocabulary ? withVocabulary(known, vocabulary) : known;
  if (!grammar) return plain;
  const runs = collect(highlighter().highlight(source, grammar).children, undefined, []);
  return runs.map((run) => run.value).join('') === source ? runs : plain;
}
