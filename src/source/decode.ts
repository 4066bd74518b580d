export interface Decoded {
  text: string;
  /** The encoding that was assumed, when nothing said which it is. */
  guessed?: string;
}

/** Turns a saved file into text. `declared` is the encoding that the document names for files that are not UTF-8. */
export function decode(bytes: Uint8Array, declared?: string): Decoded {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: new TextDecoder('utf-16le').decode(bytes) };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { text: new TextDecoder('utf-16be').decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    const encoding = declared ?? 'windows-1252';
    return { text: new TextDecoder(encoding).decode(bytes), guessed: declared ? undefined : encoding };
  }
}
