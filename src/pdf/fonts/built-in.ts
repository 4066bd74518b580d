import { compile, typst } from '../../images/typst.ts';
import { literal } from '../code.ts';

/** The families inside the Typst engine, whose files cannot be read from here. */
export const SERIF = 'Libertinus Serif';
export const MATH = 'New Computer Modern Math';
export const MONO = 'DejaVu Sans Mono';
export const BUILT_IN = [SERIF, 'New Computer Modern', MATH, MONO];

const PROBE = `
#set text(fallback: false, top-edge: "bounds", bottom-edge: "bounds", size: 100pt)
#context [#metadata({
  let lacking = families.map(font => measure(text(font: font, "\\u{10FFFD}")))
  characters.map(character => families.zip(lacking).position(((font, box)) => measure(text(font: font, character)) != box))
})<found>]`;

/** For each character, the first built-in family that draws it as something other than its sign for a missing one. */
export function builtInFamilies(characters: readonly string[]): Map<string, string | undefined> {
  // None of them has the scripts of East Asia, and a book in those has thousands of characters.
  const asked = characters.filter((character) => !/[\p{sc=Han}\p{sc=Hangul}]/u.test(character));
  if (asked.length === 0) return new Map();
  const source = `#let families = ${literal(BUILT_IN)}\n#let characters = ${literal(asked)}${PROBE}`;
  const [found = []]: (number | null)[][] = typst().query(compile(source), { selector: '<found>', field: 'value' });
  return new Map(asked.map((character, index) => [character, BUILT_IN[found[index] ?? -1]]));
}
