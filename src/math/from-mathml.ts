import { MathError, texToMathml } from './mathml.ts';

interface Converter {
  MathMLToLaTeX: { convert(mathml: string): string };
}

/** What the converter writes as commands that no LaTeX has. */
const MENDED: readonly (readonly [RegExp, string])[] = [
  [/\\left\(\\right\./g, '('],
  [/\\left\.\\right\)/g, ')'],
  [/\\left\{/g, '\\left\\{'],
  [/\\right\}/g, '\\right\\}'],
  [/\\overset\{\s*(?:[¯‾ˉ_]|\\bar|\\overline)\s*\}/g, '\\overline'],
  [/\\overset\{\s*(?:ˆ|\^|\\hat(?:\{\})?)\s*\}/g, '\\hat'],
  [/\\overset\{\s*(?:˜|~|\\tilde|\\sim)\s*\}/g, '\\tilde'],
  [/\\overset\{\s*(?:˙|\\cdot|\\dot)\s*\}/g, '\\dot'],
  [/[\u2061-\u2064]/g, ''],
];

/** MathML markup as TeX. Throws a `MathError` unless that TeX can be read back. */
export function mathmlToTex(mathml: string): string {
  const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  const { MathMLToLaTeX }: Converter = require('mathml-to-latex');
  const { fromXml }: { fromXml(xml: string): unknown } = require('xast-util-from-xml');
  const { characterEntities }: { characterEntities: Record<string, string> } = require('character-entities');
  const characterNamed = (name: string) =>
    Object.hasOwn(characterEntities, name) ? characterEntities[name] : undefined;
  // Prefixes and HTML's named characters are common in pasted MathML, and need no declaration here.
  const bare = mathml
    .trim()
    .replace(/(<\/?)\w+:/g, '$1')
    .replace(/&(?!(?:amp|lt|gt|quot|apos);)([a-zA-Z]\w*);/g, (entity, name) => characterNamed(name) ?? entity);
  const whole = /<math[\s>]/.test(bare) ? bare : `<math>${bare}</math>`;
  let tex: string;
  try {
    fromXml(whole);
    tex = MathMLToLaTeX.convert(whole);
  } catch (error) {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    const said = cause instanceof Error ? cause.message.split('\n')[0] : '';
    throw new MathError(`it is not well formed: ${said}`);
  }
  for (const [wrong, right] of MENDED) tex = tex.replace(wrong, right);
  if (tex.trim() === '') throw new MathError('it holds no formula');
  texToMathml(tex, true);
  return tex.trim();
}
