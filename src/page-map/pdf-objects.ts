import { inflateSync } from 'node:zlib';

/** Just enough of a reader for the PDF that finl writes, which has no object streams. */
export class PdfObjects {
  readonly trailer: string;
  readonly #bytes: Buffer;
  readonly #offsets = new Map<number, number>();

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const last = this.#bytes.toString('latin1', this.#bytes.lastIndexOf('startxref'));
    this.trailer = this.#readTable(Number(/\d+/.exec(last)?.[0]));
  }

  /** Reads a cross-reference table, after the one that it updates, and gives its trailer. */
  #readTable(start: number): string {
    const source = this.#bytes.toString('latin1', start, this.#bytes.indexOf('startxref', start));
    const [table = '', trailer = ''] = source.split('trailer');
    const earlier = Number(/\/Prev (\d+)/.exec(trailer)?.[1]);
    if (earlier < start) this.#readTable(earlier);
    let number = 0;
    for (const [, first, use] of table.matchAll(/(\d+) \d+(?: ([nf]))?/g)) {
      if (use) this.#offsets.set(number++, Number(first));
      else number = Number(first);
    }
    return trailer;
  }

  /** The source of an object that is not a stream. */
  object(number: number | undefined): string {
    const start = this.#offsets.get(number ?? -1);
    return start ? this.#bytes.toString('latin1', start, this.#bytes.indexOf('\nendobj', start)) : '';
  }

  /** A stream's bytes, one to a character. */
  stream(number: number | undefined): string {
    const start = this.#offsets.get(number ?? -1);
    if (!start) return '';
    const from = this.#bytes.indexOf('stream\n', start) + 'stream\n'.length;
    const dictionary = this.#bytes.toString('latin1', start, from);
    const data = this.#bytes.subarray(from, from + Number(/\/Length (\d+)/.exec(dictionary)?.[1]));
    return (dictionary.includes('/FlateDecode') ? inflateSync(data) : data).toString('latin1');
  }
}

/** The number of the object that a dictionary's key points at. */
export function pointer(dictionary: string, key: string): number | undefined {
  const found = new RegExp(`/${key} (\\d+) 0 R`).exec(dictionary);
  return found ? Number(found[1]) : undefined;
}

const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }));

/** The bytes of a string written `(…)` or `<…>`. */
export function stringBytes(written: string): string {
  const inner = written.slice(1, -1);
  if (written.startsWith('<')) return Buffer.from(inner, 'hex').toString('latin1');
  let bytes = '';
  for (let at = 0; at < inner.length; at++) {
    const character = inner.charAt(at);
    if (character !== '\\') {
      bytes += character;
      continue;
    }
    const escaped = inner.charAt(++at);
    if (escaped >= '0' && escaped <= '7') {
      bytes += String.fromCharCode(Number.parseInt(inner.slice(at, at + 3), 8));
      at += 2;
    } else bytes += ESCAPES.get(escaped) ?? escaped;
  }
  return bytes;
}

export const fromUtf16 = (bytes: string): string => Buffer.from(bytes, 'latin1').swap16().toString('utf16le');

/** A string that is meant as text. */
export function textString(written: string): string {
  const bytes = stringBytes(written);
  return bytes.startsWith('\xfe\xff') ? fromUtf16(bytes.slice(2)) : bytes;
}
