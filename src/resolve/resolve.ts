import type { Document } from '../document/tree.ts';
import type { SyntaxRoot } from '../parse/syntax.ts';
import { Builder, type BuilderOptions } from './builder.ts';
import { fillContents } from './contents.ts';
import { toBlocks } from './flow.ts';
import { fillIndexes } from './index-entries.ts';
import { collectLabels } from './labels.ts';
import { directionOf, localeIn } from './locale.ts';
import { resolvePagePhrases } from './page-phrases/index.ts';
import { Labels, resolveReferences } from './references.ts';
import { nestSections } from './sections.ts';

/** From the syntax tree to the document tree, with every number, reference and list settled. */
export function resolve(root: SyntaxRoot, options: BuilderOptions): Document {
  const builder = new Builder(options, root);
  const { metadata, diagnostics, copies } = builder;
  const content = builder.content(root.children);
  const locale = localeIn(builder);
  metadata.direction = directionOf(metadata.language);
  // The preamble is built for what it sets, and gives no text. The index's "see" entries are often kept there.
  const start = content.findIndex((node) => node.type === 'documentStart');
  const stray = diagnostics.lenient
    ? undefined
    : content.slice(0, Math.max(0, start)).find((node) => node.type === 'text' && node.value.trim());
  if (stray?.type === 'text') {
    diagnostics.error(
      'text-in-preamble',
      'This text would not be shown',
      stray.position,
      'Move it after \\begin{document}.',
    );
  }
  const seeEntries = content.slice(0, start + 1).filter((node) => node.type === 'indexMark' && node.see);
  const children = toBlocks([...content.slice(start + 1), ...seeEntries]);
  const document: Document = {
    type: 'document',
    metadata,
    words: locale.words,
    labels: [],
    children,
    position: root.position,
  };
  for (const library of options.registry.libraries) library.finish?.(document, builder);
  document.children = nestSections(document.children);
  const labels = new Labels(collectLabels(document, diagnostics), diagnostics);
  resolveReferences(document, labels, builder, copies);
  resolvePagePhrases(document, labels, builder);
  fillIndexes(document, locale, copies);
  fillContents(document, locale, copies);
  return document;
}
