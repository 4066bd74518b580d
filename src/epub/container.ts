import { EPub } from 'epub-gen-memory';

/**
 * epub-gen-memory's container, holding files that are already written. Its own chapter handling is passed over,
 * since it rewrites MathML and fetches images from the network.
 */
class Container extends EPub {
  async pack(files: ReadonlyMap<string, string | Uint8Array>, date: Date): Promise<Uint8Array> {
    for (const [path, content] of files) this.zip.file(path, content, { createFolders: false });
    this.zip.forEach((_, entry) => {
      entry.date = date;
    });
    return this.generateAsync({ type: 'uint8array', mimeType: 'application/epub+zip', compression: 'DEFLATE' });
  }
}

export function pack(title: string, files: ReadonlyMap<string, string | Uint8Array>, date: Date): Promise<Uint8Array> {
  return new Container({ title }, []).pack(files, date);
}
