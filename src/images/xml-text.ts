import { toXml } from 'xast-util-to-xml';

/** Characters that XML has no way to write. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Well-formed XML, whatever its text holds. `toXml` lets through these characters and `]]>`. */
export const serialise: typeof toXml = (tree, options) =>
  toXml(tree, options).replaceAll(']]>', ']]&gt;').replace(FORBIDDEN, '\ufffd');
