import { mathmlMarkup } from './markup.ts';
import { texToMathml } from './mathml.ts';
import { loadSpeech } from './speech.ts';
import { type FormulaPicture, mathmlToSvgs } from './svg.ts';
import { mathmlToText } from './text.ts';

/** `finl/math`: TeX or Unicode mathematics in other forms. What cannot be read throws a `MathError`. */

export { mathmlToTex } from './from-mathml.ts';
export { MathError } from './mathml.ts';
export type { FormulaPicture } from './svg.ts';

export interface MathOptions {
  /** Set as a display, with large operators and their limits above and below. */
  display?: boolean;
}

/** A `math` element, as markup that is both XML and HTML. */
export const toMathml = (tex: string, { display }: MathOptions = {}): string => mathmlMarkup(texToMathml(tex, display));

/** One line of Unicode text: x² + α₁. */
export const toText = (tex: string): string => mathmlToText(texToMathml(tex));

export const toSvgs = (formulas: readonly string[], { display }: MathOptions = {}): FormulaPicture[] =>
  mathmlToSvgs(formulas.map((tex) => texToMathml(tex, display)));

export const toSvg = (tex: string, options?: MathOptions): FormulaPicture =>
  toSvgs([tex], options)[0] as FormulaPicture;

/** The formula as it is read aloud. `language` is a BCP 47 tag. */
export async function toSpeech(tex: string, { language }: { language?: string } = {}): Promise<string> {
  const math = texToMathml(tex);
  return (await loadSpeech(language))(math);
}
