import { EpubCheck } from '@likecoin/epubcheck-ts';

/** What the validator has to say against an EPUB. */
export async function epubFaults(bytes) {
  const { messages } = await EpubCheck.validate(bytes);
  return messages
    .filter(({ severity }) => severity !== 'usage' && severity !== 'info')
    .map(({ id, message, location }) => `${id} ${location?.path}: ${message}`);
}
