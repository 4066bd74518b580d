import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { inflateSync } from 'node:zlib';

/** Reads the little of a font file that choosing a font needs: its family and its characters. */

export interface FontFace {
  path: string;
  family: string;
  /** Upright, and of normal weight and width. */
  regular: boolean;
  /** Read at the first call. */
  covers(character: string): boolean;
}

type Read = (offset: number, length: number) => Buffer;
type Tables = Map<string, (read: Read) => Buffer>;

/** More than any real font has in a table that is read here. */
const LARGEST_TABLE = 32 << 20;
const LARGEST_FONT = 128 << 20;
const MOST_FACES = 64;
/** Typst leaves these off the end of a family's name. */
const STYLE_WORDS =
  /(?:[ _-](?:(?:extra|ext|ex|x|semi|sem|sm|demi|dem|ultra)[ _-]?)?(?:normal|italic|oblique|slanted|thin|th|hairline|light|lt|regular|medium|med|md|bold|bd|demi|extb|black|blk|bk|heavy|narrow|condensed|cond|cn|cd|compressed|expanded|exp)){1,5}$/i;

function reading<Result>(path: string, use: (read: Read) => Result): Result {
  const file = openSync(path, 'r');
  try {
    return use((offset, length) => {
      const bytes = Buffer.alloc(Math.min(length, LARGEST_TABLE));
      return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, offset));
    });
  } finally {
    closeSync(file);
  }
}

function tablesAt(read: Read, start: number): Tables {
  const header = read(start, 44);
  const isWoff = header.toString('latin1', 0, 4) === 'wOFF';
  const [count, size] = isWoff ? [header.readUInt16BE(12), 20] : [header.readUInt16BE(4), 16];
  const directory = read(start + (isWoff ? 44 : 12), count * size);
  const tables: Tables = new Map();
  for (let at = 0; at < count * size; at += size) {
    const field = (index: number) => directory.readUInt32BE(at + 4 * index);
    const [offset, stored, length] = isWoff ? [field(1), field(2), field(3)] : [field(2), field(3), field(3)];
    tables.set(directory.toString('latin1', at, at + 4), (from) =>
      stored < length ? inflateSync(from(offset, stored), { maxOutputLength: LARGEST_TABLE }) : from(offset, length),
    );
  }
  return tables;
}

function nameIn(table: Buffer, id: number): string | undefined {
  let found: string | undefined;
  for (let at = 6; at < 6 + 12 * table.readUInt16BE(2); at += 12) {
    if (table.readUInt16BE(at + 6) !== id) continue;
    const from = table.readUInt16BE(4) + table.readUInt16BE(at + 10);
    const bytes = Buffer.from(table.subarray(from, from + table.readUInt16BE(at + 8)));
    const name = table.readUInt16BE(at) === 1 ? bytes.toString('latin1') : bytes.swap16().toString('utf16le');
    if (table.readUInt16BE(at + 4) === 0x409) return name;
    found ??= name;
  }
  return found;
}

/** Whether a character map, in format 4 or 12, has a glyph for a code point. */
function lookUpIn(cmap: Buffer): (code: number) => boolean {
  const starts = Array.from({ length: cmap.readUInt16BE(2) }, (_, index) => cmap.readUInt32BE(8 + 8 * index));
  const [wide, narrow] = [12, 4].map((format) => starts.find((start) => cmap.readUInt16BE(start) === format));
  const firstReaching = (count: number, endOf: (index: number) => number, code: number) => {
    let [low, high] = [0, count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (endOf(middle) < code) low = middle + 1;
      else high = middle;
    }
    return low < count ? low : undefined;
  };
  return (code) => {
    if (wide !== undefined) {
      const group = firstReaching(
        cmap.readUInt32BE(wide + 12),
        (index) => cmap.readUInt32BE(wide + 20 + 12 * index),
        code,
      );
      return group !== undefined && cmap.readUInt32BE(wide + 16 + 12 * group) <= code;
    }
    if (narrow === undefined) return false;
    const size = cmap.readUInt16BE(narrow + 6);
    const segment = firstReaching(size / 2, (index) => cmap.readUInt16BE(narrow + 14 + 2 * index), code);
    if (segment === undefined) return false;
    const at = narrow + 16 + size + 2 * segment;
    const [first, delta, offset] = [
      cmap.readUInt16BE(at),
      cmap.readUInt16BE(at + size),
      cmap.readUInt16BE(at + 2 * size),
    ];
    if (code < first) return false;
    return (offset ? cmap.readUInt16BE(at + 2 * size + offset + 2 * (code - first)) : (code + delta) & 0xffff) !== 0;
  };
}

function faceAt(path: string, read: Read, start: number): FontFace[] {
  const tables = tablesAt(read, start);
  const [names, metrics, cmap] = [tables.get('name')?.(read), tables.get('OS/2')?.(read), tables.get('cmap')];
  const family = names && (nameIn(names, 16) ?? nameIn(names, 1));
  if (!family || !cmap) return [];
  let lookUp: ((code: number) => boolean) | undefined;
  const regular =
    !metrics || (metrics.readUInt16BE(4) === 400 && metrics.readUInt16BE(6) === 5 && !(metrics.readUInt16BE(62) & 1));
  const covers = (character: string) => {
    try {
      lookUp ??= lookUpIn(reading(path, cmap));
      return lookUp(character.codePointAt(0) ?? 0);
    } catch {
      return false;
    }
  };
  return [{ path, family: family.replace(STYLE_WORDS, ''), regular, covers }];
}

/** The faces in a TrueType, OpenType, collection or WOFF file. One that cannot be read has none. */
export function facesIn(path: string): FontFace[] {
  try {
    return reading(path, (read) => {
      const header = read(0, 12 + 4 * MOST_FACES);
      if (header.toString('latin1', 0, 4) !== 'ttcf') return faceAt(path, read, 0);
      const count = Math.min(MOST_FACES, header.readUInt32BE(8));
      return Array.from({ length: count }, (_, index) =>
        faceAt(path, read, header.readUInt32BE(12 + 4 * index)),
      ).flat();
    });
  } catch {
    return [];
  }
}

function nameTable(family: string, postScriptName: string): Buffer {
  const names = [family, postScriptName].map((name) => Buffer.from(name, 'utf16le').swap16());
  const [first = 0, second = 0] = names.map(({ length }) => length);
  const words = [0, 2, 30, 3, 1, 0x409, 1, first, 0, 3, 1, 0x409, 6, second, first];
  return Buffer.concat([Buffer.from(Uint16Array.from(words).buffer).swap16(), ...names]);
}

/** A WOFF file as the plain font that Typst can read, under another family's name. Throws if it is damaged. */
export function unpackedWoff(path: string, family: string): Uint8Array {
  const file = readFileSync(path);
  const read: Read = (offset, length) => file.subarray(offset, offset + length);
  let size = 0;
  const tables = [...tablesAt(read, 0)].map(([tag, table]) => {
    const bytes = table(read);
    size += bytes.length;
    if (size > LARGEST_FONT) throw new RangeError('The font is too large');
    return { tag, bytes: tag === 'name' ? nameTable(family, nameIn(bytes, 6) ?? 'Font') : bytes };
  });
  const header = Buffer.alloc(12 + 16 * tables.length);
  file.copy(header, 0, 4, 8);
  header.writeUInt16BE(tables.length, 4);
  let offset = header.length;
  const bodies = tables.flatMap(({ tag, bytes }, index) => {
    const padding = Buffer.alloc(-bytes.length & 3);
    header.write(tag, 12 + 16 * index, 'latin1');
    header.writeUInt32BE(offset, 20 + 16 * index);
    header.writeUInt32BE(bytes.length, 24 + 16 * index);
    offset += bytes.length + padding.length;
    return [bytes, padding];
  });
  return Buffer.concat([header, ...bodies]);
}
