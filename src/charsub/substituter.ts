import type { Entry } from './table.ts';
import { Trie } from './trie.ts';

/** Output is gathered in code units, and made a string this many at a time. */
const BATCH = 4096;
const ENDS_IN_HALF_A_CHARACTER = /[\ud800-\udbff]$/;

/** Replaces the longest match from the left, and never rescans. Of two entries with one input, the last wins. */
export class Substituter {
  readonly #trie: Trie;
  /** Finds the next character that can start a match, at the speed of the regular expression engine. */
  readonly #start: RegExp;
  /** Whether most characters of a text will match, as when it is transliterated. */
  readonly #dense: boolean;

  constructor(entries: Iterable<Entry>) {
    const all = [...entries];
    const firsts = new Set(all.map(([input]) => `\\u${input.charCodeAt(0).toString(16).padStart(4, '0')}`));
    this.#trie = new Trie(all);
    this.#start = new RegExp(`[${[...firsts].join('')}]`, 'g');
    this.#dense = all.some(([input]) => /^\p{Ll}$/u.test(input));
  }

  replace(text: string): string {
    return this.#scan(text, true).output;
  }

  /** Substitutes in chunks of text, or of UTF-8. A match may lie across any number of them. */
  stream(): TransformStream<string | Uint8Array, string> {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    let held = '';
    const pass = (chunk: string, last: boolean, controller: TransformStreamDefaultController<string>) => {
      const text = held + chunk;
      const end = text.length - (!last && ENDS_IN_HALF_A_CHARACTER.test(text.slice(-1)) ? 1 : 0);
      const { output, read } = this.#scan(text.slice(0, end), last);
      held = text.slice(read);
      if (output) controller.enqueue(output);
    };
    return new TransformStream({
      transform: (chunk, controller) =>
        pass(typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true }), false, controller),
      flush: (controller) => pass(decoder.decode(), true, controller),
    });
  }

  /** Unless the text is `whole`, this stops before a match that more text could make longer. */
  #scan(text: string, whole: boolean): { output: string; read: number } {
    const trie = this.#trie;
    const { outputs, branches } = trie;
    const start = this.#start;
    const units: number[] = [];
    let count = 0;
    let output = '';
    let at = 0;
    while (at < text.length) {
      if (!this.#dense) {
        start.lastIndex = at;
        const next = start.test(text) ? start.lastIndex - 1 : text.length;
        output += text.slice(at, next);
        at = next;
        if (at === text.length) break;
      }
      const code = text.charCodeAt(at);
      let found: string | undefined;
      let length = 1;
      let node = trie.child(0, code);
      for (let end = at + 1; node !== 0; node = trie.child(node, text.charCodeAt(end++))) {
        if (outputs[node] !== undefined) {
          found = outputs[node];
          length = end - at;
        }
        if (!branches[node]) node = 0;
        if (node === 0 || end === text.length) break;
      }
      if (node !== 0 && !whole) break;
      if (!this.#dense) output += found ?? text.charAt(at);
      else if (found === undefined) units[count++] = code;
      else if (found.length > BATCH) {
        output += String.fromCharCode(...units.slice(0, count)) + found;
        count = 0;
      } else for (let index = 0; index < found.length; index++) units[count++] = found.charCodeAt(index);
      at += length;
      if (count < BATCH) continue;
      output += String.fromCharCode(...units.slice(0, count));
      count = 0;
    }
    return { output: output + String.fromCharCode(...units.slice(0, count)), read: at };
  }
}
