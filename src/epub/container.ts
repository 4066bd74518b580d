import { EPub } from 'epub-gen-memory';

const ALREADY_COMPRESSED = /\.(png|jpg|gif|webp|woff2)$/;
/** JSZip compresses in JavaScript, where higher levels are slow. */
const DEFLATE_LEVEL = 3;
/** ZIP has no earlier date. */
const EARLIEST = Date.UTC(1980, 0, 1);

/**
 * epub-gen-memory's container, holding files that are already written. Its own chapter handling is passed over,
 * since it rewrites MathML and fetches images from the network.
 */
class Container extends EPub {
  async pack(files: ReadonlyMap<string, string | Uint8Array>, date: Date): Promise<Uint8Array> {
    for (const [path, content] of files) {
      const compression = ALREADY_COMPRESSED.test(path) ? 'STORE' : 'DEFLATE';
      this.zip.file(path, content, { createFolders: false, compression });
    }
    this.zip.forEach((_, entry) => {
      entry.date = new Date(Math.max(EARLIEST, date.getTime()));
    });
    return this.generateAsync({
      type: 'uint8array',
      mimeType: 'application/epub+zip',
      compression: 'DEFLATE',
      compressionOptions: { level: DEFLATE_LEVEL },
    });
  }
}

export function pack(title: string, files: ReadonlyMap<string, string | Uint8Array>, date: Date): Promise<Uint8Array> {
  return new Container({ title }, []).pack(files, date);
}
