import { z } from 'zod';

const POINTS: Record<string, number> = { pt: 1, in: 72, mm: 72 / 25.4, cm: 72 / 2.54, pc: 12 };
const LENGTH = /^(\d+(?:\.\d+)?) ?(pt|in|mm|cm|pc)$/;
const PAPERS: Record<string, string> = {
  a4: '210mm x 297mm',
  a5: '148mm x 210mm',
  b5: '176mm x 250mm',
  letter: '8.5in x 11in',
  legal: '8.5in x 14in',
};

function points(written: string): number {
  const [, value, unit = ''] = LENGTH.exec(written.trim()) ?? [];
  return Number(value) * (POINTS[unit] ?? Number.NaN);
}

/** In points once read. */
const length = z.string().regex(LENGTH, 'a length such as 10pt, 6in or 20mm').transform(points);

const sides = (written: string) => (PAPERS[written] ?? written).split(/ *[x×] */).map(points);

const pageSize = z
  .string()
  .refine(
    (written) => sides(written).length === 2 && sides(written).every((side) => side > 0),
    `a size such as 6in x 9in, or one of ${Object.keys(PAPERS).join(', ')}`,
  )
  .transform((written) => ({ width: sides(written)[0] ?? 0, height: sides(written)[1] ?? 0 }));

const color = z.string().regex(/^#[\da-f]{6}$/i, 'a colour such as "#1a4f8b"');

/** A whole style, after what it extends has been filled in. */
export const styleSchema = z.strictObject({
  page: z.strictObject({
    size: pageSize,
    columns: z.int().min(1).max(6),
    margins: z.strictObject({ top: length, bottom: length, inner: length, outer: length }),
    twoSided: z.boolean(),
  }),
  text: z.strictObject({ font: z.string(), size: length, baseline: length, justify: z.boolean(), indent: length }),
  code: z.strictObject({ font: z.string() }),
  colors: z.strictObject({ accent: color }),
});

export type Style = z.output<typeof styleSchema>;
