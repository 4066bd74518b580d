import type { PluggableList } from 'unified';
import type { Document } from '../document/tree.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Place } from '../source/file.ts';

const isDocument = (tree: { type: string }): tree is Document => tree.type === 'document';

/** Runs unified plugins on the document tree. Their messages become diagnostics, and so does what they throw. */
export async function runPlugins(
  document: Document,
  plugins: PluggableList | undefined,
  diagnostics: Diagnostics,
): Promise<Document> {
  if (!plugins?.length) return document;
  const [{ unified }, { VFile }] = await Promise.all([import('unified'), import('vfile')]);
  const file = new VFile({ path: document.position?.file });
  let result = document;
  try {
    const tree = await unified().use(plugins).run(document, file);
    if (isDocument(tree)) result = tree;
    else diagnostics.error('plugin-failed', `A plugin gave a tree of type ${tree.type}, and not a document`);
  } catch (error) {
    if (!file.messages.some((message) => message === error))
      diagnostics.error('plugin-failed', `A plugin threw ${String(error).split('\n')[0]}`);
  }
  for (const { fatal, ruleId, reason, note, place } of file.messages) {
    const where: Place | undefined = place && ('start' in place ? place : { start: place, end: place });
    diagnostics[fatal ? 'error' : 'warn'](ruleId ?? 'plugin-message', reason, where, note);
  }
  return result;
}
