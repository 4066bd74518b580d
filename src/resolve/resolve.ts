import type { Document } from '../document/tree.ts';
import type { SyntaxRoot } from '../parse/syntax.ts';
import { Builder, type BuilderOptions } from './builder.ts';
import { fillContents } from './contents.ts';
import { toBlocks } from './flow.ts';
import { fillIndexes } from './index-entries.ts';
import { collectLabels } from './labels.ts';
import { directionOf, localeFor } from './locale.ts';
import { resolvePagePhrases } from './page-phrases.ts';
import { Labels, resolveReferences } from './references.ts';
import { nestSections } from './sections.ts';

/** From the syntax tree to the document tree, with every number, reference and list settled. */
export function resolve(root: SyntaxRoot, options: BuilderOptions): Document {
  const builder = new Builder(options);
  const { metadata, diagnostics } = builder;
  const content = builder.content(root.children);
  const locale = localeFor(metadata.language);
  metadata.direction = directionOf(metadata.language);
  // The preamble is built for what it sets, and gives no text.
  const start = content.findIndex((node) => node.type === 'documentStart');
  const children = toBlocks(content.slice(start + 1));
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
  resolveReferences(document, labels, locale);
  resolvePagePhrases(document, labels, locale, diagnostics);
  fillContents(document);
  fillIndexes(document, locale);
  return document;
}
