import type { Entry } from './table.ts';

interface TrieNode {
  next: Map<number, TrieNode>;
  output?: string;
}

/** Replaces the longest match from the left, and never rescans. Of two entries with one input, the last wins. */
export class Substituter {
  readonly #root: TrieNode = { next: new Map() };
  /** Finds the next character that can start a match, at the speed of the regular expression engine. */
  readonly #start: RegExp;

  constructor(entries: Iterable<Entry>) {
    for (const [input, output] of entries) {
      let node = this.#root;
      for (let index = 0; index < input.length; index++) {
        const code = input.charCodeAt(index);
        const child = node.next.get(code) ?? { next: new Map() };
        node.next.set(code, child);
        node = child;
      }
      node.output = output;
    }
    const firsts = [...this.#root.next.keys()].map((code) => `\\u${code.toString(16).padStart(4, '0')}`);
    this.#start = new RegExp(`[${firsts.join('')}]`, 'g');
  }

  replace(text: string): string {
    const start = this.#start;
    let result = '';
    let copied = 0;
    for (start.lastIndex = 0; start.test(text); ) {
      const from = start.lastIndex - 1;
      let output: string | undefined;
      let node = this.#root.next.get(text.charCodeAt(from));
      for (let end = from + 1; node; node = node.next.get(text.charCodeAt(end++))) {
        if (node.output !== undefined) [output, start.lastIndex] = [node.output, end];
      }
      if (output === undefined) continue;
      result += text.slice(copied, from) + output;
      copied = start.lastIndex;
    }
    return result + text.slice(copied);
  }
}
