import { decodeLegacy, encodingNamed } from './encodings.ts';

export interface Decoded {
  text: string;
  /** The encoding that was assumed, when nothing said which it is. */
  guessed?: string;
  /** The first character that is no text, or could not be decoded, and how many there are. */
  invalid?: { offset: number; count: number };
  /** It is a picture, an archive or the like, and `text` is empty. */
  binary?: boolean;
}

/** How much of a file is looked at to tell what it is. */
const SAMPLE_BYTES = 8192;
const GUESSING_BYTES = 65_536;
/** A larger share of control characters than this makes a file binary. */
const MOST_CONTROLS = 0.05;
const SIGNATURES = [
  '%PDF-1.',
  '%PDF-2.',
  'PK\x03\x04',
  '\x89PNG',
  'GIF89a',
  '\xff\xd8\xff',
  '\x1f\x8b',
  '\xd0\xcf\x11\xe0',
];
/** What XML, and so an EPUB, cannot hold, and the C1 controls, which are never meant. */
const NOT_TEXT = /[^\t\n\r\P{Cc}]|[\p{Cs}\ufffe\uffff]/gu;

const asLatin = (bytes: Uint8Array) => new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));

/** UTF-16 without a mark shows in its ASCII, of which any source has some: line ends, spaces, backslashes. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  let [little, big] = [0, 0];
  const end = Math.min(bytes.length, SAMPLE_BYTES);
  for (let at = 0; at + 1 < end; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (bytes.length % 2 !== 0 || Math.max(little, big) < Math.max(2, end / 100)) return undefined;
  return little > 4 * big ? 'utf-16le' : big > 4 * little ? 'utf-16be' : undefined;
}

/** The encoding that a source names for itself, in an editor's comment or through inputenc. */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  const source = asLatin(bytes.subarray(0, GUESSING_BYTES));
  const commented = /^%.*?(?:!\s*TeX\s+encoding\s*=|coding:)\s*([\w -]+)/im.exec(source)?.[1]?.replace(/\s/g, '');
  const packaged =
    /^[^%\r\n]*\\(?:usepackage|RequirePackage)\s*\[(?:[^[\]]*,)?([^[\],]+)\]\s*\{(?:lua)?inputen[cx]\}/m.exec(
      source,
    )?.[1];
  return encodingNamed(packaged ?? '') ?? encodingNamed(commented ?? '');
}

function guessEncoding(bytes: Uint8Array): string {
  // Only the words with other letters than ASCII's tell anything: commands would make every file look English.
  const words = asLatin(bytes)
    .replace(/\\[a-zA-Z]+/g, ' ')
    .split(/[\s{}]+/)
    .filter((word) => /\P{ASCII}/u.test(word));
  const sample = words.join(' ').slice(0, GUESSING_BYTES);
  const high = sample.replace(/\p{ASCII}/gu, '').length;
  const paired = sample.match(/\P{ASCII}{2,}/gu)?.join('').length ?? 0;
  // In the Latin alphabets, accented letters mostly stand alone among plain ones.
  const isLatin = paired < high / 2 || high < 8;
  const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  const { analyse }: typeof import('chardet') = require('chardet');
  const prose = isLatin ? asLatin(bytes.subarray(0, GUESSING_BYTES)).replace(/\\[a-zA-Z]+/g, ' ') : `${sample} `;
  const names = analyse(Uint8Array.from(prose, (character) => character.charCodeAt(0)))
    .filter(({ confidence }) => !isLatin || confidence >= 20)
    .map(({ name }) => encodingNamed(name));
  const latin = /^(windows-125[024]|iso-8859-2)$/;
  return names.find((name) => name && latin.test(name) === isLatin) ?? 'windows-1252';
}

/** Replaces what cannot be in a document, one character for one, so that positions still hold. */
export function cleaned(raw: string, damaged = false): Decoded {
  let invalid: Decoded['invalid'];
  const pattern = damaged ? new RegExp(`${NOT_TEXT.source}|\ufffd`, 'gu') : NOT_TEXT;
  const text = raw.replace(pattern, (character: string, offset: number) => {
    // A form feed is white space, and DOS ended its files with a mark.
    if (character === '\f' || (character === '\x1a' && offset === raw.length - 1)) return ' ';
    invalid = { offset: invalid?.offset ?? offset, count: (invalid?.count ?? 0) + 1 };
    return character < '\xa0' ? ' ' : '\ufffd';
  });
  return { text, invalid };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** UTF-8 with a few stray bytes is still UTF-8. Legacy text is almost never valid by chance. */
function isMostlyUtf8(text: string): boolean {
  const stray = text.match(/\ufffd/g)?.length ?? 0;
  return (text.match(/\P{ASCII}/gu)?.length ?? 0) - stray > 2 * stray;
}

/**
 * Turns a saved file into text. `declared` gives the encoding that the document names for files that are not UTF-8,
 * and is asked only for those.
 */
export function decode(bytes: Uint8Array, declared?: () => string | undefined): Decoded {
  if (SIGNATURES.some((signature) => asLatin(bytes.subarray(0, 8)).startsWith(signature)))
    return { text: '', binary: true };
  const wide = wideEncoding(bytes);
  const unicode = new TextDecoder(wide ?? 'utf-8').decode(bytes);
  const sample = unicode.slice(0, SAMPLE_BYTES);
  const controls = sample.match(/[^\s\P{Cc}]/gu)?.length ?? 0;
  if (controls > Math.max(8, sample.length * MOST_CONTROLS)) return { text: '', binary: true };
  if (!unicode.includes('\ufffd')) return cleaned(unicode);
  if (wide) return cleaned(unicode, true);
  if (isUtf8(bytes)) return cleaned(unicode);
  if ((bytes[0] === 0xef && bytes[1] === 0xbb) || isMostlyUtf8(unicode)) return cleaned(unicode, true);
  const named = declaredEncoding(bytes) ?? declared?.();
  const encoding = named ?? guessEncoding(bytes);
  return { ...cleaned(decodeLegacy(bytes, encoding), true), guessed: named ? undefined : encoding };
}
