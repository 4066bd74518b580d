import { z } from 'zod';

/** The kinds of value that a style's keys take. */

const POINTS = new Map(Object.entries({ pt: 1, in: 72, mm: 72 / 25.4, cm: 72 / 2.54, pc: 12 }));
const LENGTH = /^(\d+(?:\.\d+)?) ?(pt|in|mm|cm|pc)$/;
const DISTANCE = /^(\d+(?:\.\d+)?) ?(pt|in|mm|cm|pc|em|lines?)$/;
const PAPERS = new Map(
  Object.entries({
    a3: '297mm x 420mm',
    a4: '210mm x 297mm',
    a5: '148mm x 210mm',
    a6: '105mm x 148mm',
    b5: '176mm x 250mm',
    letter: '8.5in x 11in',
    legal: '8.5in x 14in',
    executive: '7.25in x 10.5in',
    digest: '5.5in x 8.5in',
    trade: '6in x 9in',
    demy: '138mm x 216mm',
    royal: '156mm x 234mm',
  }),
);
/** In points. The largest is the most that PDF allows. */
const PAGE_SIDE = { least: 72, most: 14_400 };

function points(written: string): number {
  const [, value, unit = ''] = LENGTH.exec(written.trim()) ?? [];
  return Number(value) * (POINTS.get(unit) ?? Number.NaN);
}

const lengthText = z.string().regex(LENGTH, 'a length such as 10pt, 6in or 20mm');

/** In points once read. */
export const length = lengthText.transform(points);

export const typeSize = lengthText
  .refine((written) => !(points(written) < 2 || points(written) > 200), 'a length from 2pt to 200pt')
  .transform(points);

/** `em` is the size of the body text and `lines` its baseline distance, so that a style scales with them. */
export interface Distance {
  value: number;
  unit: 'pt' | 'em' | 'lines';
}

export const distance = z
  .string()
  .regex(DISTANCE, 'a distance such as 12pt, 1.5em or 2 lines')
  .transform((written): Distance => {
    const value = Number.parseFloat(written);
    if (written.endsWith('em')) return { value, unit: 'em' };
    return /lines?$/.test(written) ? { value, unit: 'lines' } : { value: points(written), unit: 'pt' };
  });

export const toPoints = ({ value, unit }: Distance, text: { size: number; baseline: number }): number =>
  value * { pt: 1, em: text.size, lines: text.baseline }[unit];

const sides = (written: string) => (PAPERS.get(written) ?? written).split(/[x×]/).map(points);

export const pageSize = z
  .string()
  .refine(
    (written) =>
      sides(written).length === 2 && sides(written).every((side) => side >= PAGE_SIDE.least && side <= PAGE_SIDE.most),
    `a size such as 6in x 9in, or one of ${[...PAPERS.keys()].join(', ')}`,
  )
  .transform((written) => ({ width: sides(written)[0] ?? 0, height: sides(written)[1] ?? 0 }));

export const color = z.string().regex(/^#[\da-f]{6}$/i, 'a colour such as "#1a4f8b"');

export const fontFamily = z.string().min(1, 'the name of a font family');

/** Text in which `{name}` stands for one of `fields`. */
export const template = (...fields: string[]) =>
  z
    .string()
    .regex(
      new RegExp(`^(?:[^{}]|\\{(?:${fields.join('|')})\\})*$`),
      `text with any of ${fields.map((field) => `{${field}}`).join(', ')}`,
    );
