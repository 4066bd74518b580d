import type { Entry } from './table.ts';
import { ASCII, Trie } from './trie.ts';

/** Where most characters change, output is gathered in code units, and made a string this many at a time. */
const BATCH = 16_384;
const SHORTEST_DENSE = 256;
const units = new Uint16Array(2 * BATCH);
const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Node's way is several times as fast as the standard ones. */
const gathered = (count: number): string =>
  typeof Buffer === 'function' && LITTLE_ENDIAN
    ? Buffer.from(units.buffer, 0, 2 * count).toString('utf16le')
    : String.fromCharCode(...units.subarray(0, count));

const ENDS_IN_HALF_A_CHARACTER = /[\ud800-\udbff]$/;

/** Replaces the longest match from the left, and never rescans. Of two entries with one input, the last wins. */
export class Substituter {
  readonly #trie: Trie;
  /** Finds the next character that can start a match, at the speed of the regular expression engine. */
  readonly #start: RegExp;
  /** Whether most characters of a text will match, as when it is transliterated. */
  readonly #dense: boolean;
  #shortcuts: Uint16Array | undefined;

  constructor(entries: Iterable<Entry>) {
    const all = [...entries];
    const firsts = new Set(all.map(([input]) => `\\u${input.charCodeAt(0).toString(16).padStart(4, '0')}`));
    this.#trie = new Trie(all);
    this.#start = new RegExp(`[${[...firsts].join('')}]`, 'g');
    this.#dense = all.some(([input]) => /^\p{Ll}$/u.test(input));
  }

  replace(text: string): string {
    this.#start.lastIndex = 0;
    return this.#start.test(text) ? this.#scan(text, true).output : text;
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
    const { outputs, lengths, rows } = trie;
    const start = this.#start;
    const dense = this.#dense && text.length > SHORTEST_DENSE;
    if (dense) this.#shortcuts ??= trie.shortcuts();
    const shortcuts = dense ? this.#shortcuts : undefined;
    let count = 0;
    let output = '';
    let at = 0;
    while (at < text.length) {
      if (shortcuts) {
        for (const stop = Math.min(text.length - 1, at + BATCH - count); at < stop; at++) {
          const first = text.charCodeAt(at);
          const second = text.charCodeAt(at + 1);
          const unit = (first | second) < ASCII ? (shortcuts[first * ASCII + second] ?? 0) : 0;
          if (unit === 0) break;
          units[count++] = unit;
        }
      } else {
        start.lastIndex = at;
        const next = start.test(text) ? start.lastIndex - 1 : text.length;
        output += text.slice(at, next);
        at = next;
        if (at === text.length) break;
      }
      const code = text.charCodeAt(at);
      let found = 0;
      let after = at + 1;
      let open = false;
      for (let end = at + 1, node = trie.child(0, code); node !== 0; ) {
        if ((lengths[node] ?? -1) >= 0) {
          found = node;
          after = end;
        }
        const row = rows[node] ?? -1;
        open = row >= 0 && end === text.length;
        node = row < 0 || open ? 0 : trie.child(row, text.charCodeAt(end++));
      }
      if (open && !whole) break;
      const length = found === 0 ? 1 : (lengths[found] ?? 0);
      if (!dense) output += outputs[found] ?? text.charAt(at);
      else if (found === 0) units[count++] = code;
      else if (length < BATCH)
        for (let index = 0; index < length; index++) units[count++] = outputs[found]?.charCodeAt(index) ?? 0;
      else {
        output += gathered(count) + outputs[found];
        count = 0;
      }
      at = after;
      if (count < BATCH) continue;
      output += gathered(count);
      count = 0;
    }
    return { output: dense ? output + gathered(count) : output, read: at };
  }
}
