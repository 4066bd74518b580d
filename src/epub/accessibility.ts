import type { Book } from '../book/book.ts';
import { findAll } from '../document/walk.ts';

export type MathOutput = 'mathml' | 'svg';

/**
 * The schema.org properties that stores show to readers, from what the book really holds. Conformance to WCAG is
 * never claimed: only a person can judge that.
 */
export function accessibilityOf({ document, pictures }: Book, math: MathOutput): [property: string, value: string][] {
  const found = findAll(document, 'image', 'formula', 'pageMarker', 'heading', 'index');
  const images = found.flatMap((node) =>
    node.type === 'image' && node.path !== undefined && node.alt !== '' ? node : [],
  );
  const undescribed = images.filter(({ alt }) => alt === undefined).length;
  const has = (type: (typeof found)[number]['type']) => found.some((node) => node.type === type);
  const [formulas, pages] = [has('formula'), has('pageMarker')];
  const visual = images.length > 0 || (formulas && math === 'svg');
  const mayMove = [...pictures.values()].some(
    ({ mediaType }) => mediaType === 'image/gif' || mediaType === 'image/webp',
  );
  const facts: Record<string, (string | false)[]> = {
    accessMode: ['textual', visual && 'visual'],
    accessModeSufficient: [undescribed === 0 && 'textual', visual && 'textual,visual'],
    accessibilityFeature: [
      'tableOfContents',
      'readingOrder',
      'displayTransformability',
      has('heading') && 'structuralNavigation',
      images.length > 0 && undescribed === 0 && 'alternativeText',
      formulas && (math === 'mathml' ? 'MathML' : 'describedMath'),
      has('index') && 'index',
      pages && 'pageBreakMarkers',
      pages && 'pageNavigation',
    ],
    accessibilityHazard: [mayMove ? 'unknown' : 'none'],
    accessibilitySummary: [
      [
        'The text reflows, and can be read aloud.',
        images.length > 0 && `${images.length - undescribed} of ${images.length} images have a description.`,
        formulas &&
          (math === 'mathml' ? 'Formulas are MathML.' : 'Formulas are pictures, each with its reading in words.'),
        pages && 'The page numbers of the print edition are marked.',
      ]
        .filter(Boolean)
        .join(' '),
    ],
  };
  return Object.entries(facts).flatMap(([name, values]) =>
    values.flatMap((value): [string, string][] => (value ? [[`schema:${name}`, value]] : [])),
  );
}
