import type { Style } from '../style/schema.ts';
import { length } from '../style/values.ts';
import { UsageError } from './usage.ts';

/** Flags that set one of the style's keys for a single build. */
export const EDITION_FLAGS = {
  'pdf-profile': { type: 'string' },
  'pdf-ua': { type: 'boolean' },
  bleed: { type: 'string' },
  'crop-marks': { type: 'boolean' },
  'epub-math': { type: 'string' },
} as const;

type Values = {
  [Flag in keyof typeof EDITION_FLAGS]?: (typeof EDITION_FLAGS)[Flag]['type'] extends 'string' ? string : boolean;
};

function oneOf<Choice extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((known) => known === given);
  if (given !== undefined && !choice) throw new UsageError(`--${flag} is ${choices.join(' or ')}, not "${given}"`);
  return choice;
}

/** Checks the flags at once, and gives a function that applies them to a style. */
export function styleChanges(values: Values): (style: Style) => Style {
  const math = oneOf('epub-math', values['epub-math'], ['mathml', 'svg']);
  const bleed = values.bleed === undefined ? undefined : length.safeParse(values.bleed).data;
  if (values.bleed !== undefined && bleed === undefined)
    throw new UsageError(`--bleed is a length such as 3mm, not "${values.bleed}"`);
  const forPress = bleed !== undefined || values['crop-marks'];
  const asked = oneOf('pdf-profile', values['pdf-profile'], ['screen', 'print']);
  const profile = asked ?? (forPress ? 'print' : values['pdf-ua'] ? 'screen' : undefined);
  if (profile === 'screen' && forPress) throw new UsageError('--bleed and --crop-marks are for the print profile');
  if (profile === 'print' && values['pdf-ua']) throw new UsageError('--pdf-ua is for the screen profile');
  return ({ pdf, epub, ...rest }) => ({
    ...rest,
    epub: { ...epub, math: math ?? epub.math },
    pdf: {
      ...pdf,
      profile: profile ?? pdf.profile,
      accessible: values['pdf-ua'] ?? pdf.accessible,
      bleed: bleed ?? pdf.bleed,
      cropMarks: values['crop-marks'] ?? pdf.cropMarks,
    },
  });
}
