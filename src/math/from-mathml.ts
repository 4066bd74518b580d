import { textAsTex } from './escapes.ts';
import { MathError, texToMathml } from './mathml.ts';

interface Converter {
  MathMLToLaTeX: { convert(mathml: string): string };
}

/** What the converter writes wrongly, or less well than an author would. */
const MENDED: readonly (readonly [RegExp, string])[] = [
  [/\\left\(\\right\./g, '('],
  [/\\left\.\\right\)/g, ')'],
  [/\\left\{/g, '\\left\\{'],
  [/\\right\}/g, '\\right\\}'],
  [/ ?\\left\(((?:(?!\\(?:left|right|frac|genfrac|begin|sum|prod|int|sqrt)).){0,80}?)\\right\)/g, '($1)'],
  [/\^\{('+)\}/g, '$1'],
  [/\\overset\{\s*(?:[¯‾ˉ_]|\\bar|\\overline)\s*\}/g, '\\overline'],
  [/\\overset\{\s*(?:ˆ|\^|\u0302|\\hat(?:\{\})?)\s*\}/g, '\\widehat'],
  [/\\overset\{\s*(?:˜|~|\u0303|\\tilde|\\sim)\s*\}/g, '\\widetilde'],
  [/\\overset\{\s*(?:˙|\\cdot|\\dot)\s*\}/g, '\\dot'],
  [/\\overset\{\s*(?:\u20d7|\\rightarrow)\s*\}/g, '\\vec'],
  [/[\u2061-\u2064]/g, ''],
];

const TOKEN = /<(m[ion]|mtext|ms)(?:\s[^<>]*)?>([^<]*)<\/\1>/g;
/** The converter leaves these characters alone, so each can stand for some TeX while it works. */
const FIRST_STAND_IN = 0xe000;
const STAND_INS = /[\ue000-\uf8ff]/g;
const MOST_STAND_INS = 0x1900;
const FUNCTIONS =
  /^((arc)?(sin|cos|tan)|(sin|cos|tan|cot)h|cot|sec|csc|log|ln|lg|exp|lim|max|min|sup|inf|det|gcd|dim|ker|arg|deg)$/;

/** The converter would set a name in italics, and hand the special characters of TeX on as they are. */
function ownTex(tagName: string, content: string): string | undefined {
  const isText = tagName === 'mtext' || tagName === 'ms';
  const name = content.trim();
  if (!isText && FUNCTIONS.test(name)) return `\\${name} `;
  if (!isText && /^[a-zA-Z]{2,}$/.test(name)) return `\\operatorname{${name}}`;
  if (!isText && name === '∖') return '\\setminus ';
  return isText || (name.length > 1 && /[\\{}$&#%_^~]/.test(name))
    ? `\\text{${textAsTex(content.replace(/\s+/g, ' '))}}`
    : undefined;
}

/** MathML markup as TeX. Throws a `MathError` unless that TeX can be read back. */
export function mathmlToTex(mathml: string): string {
  const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  const { MathMLToLaTeX }: Converter = require('mathml-to-latex');
  const { fromXml }: typeof import('xast-util-from-xml') = require('xast-util-from-xml');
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
    const own: string[] = [];
    const prepared = whole.replace(STAND_INS, '').replace(TOKEN, (token, tagName: string, content: string) => {
      const [element] = fromXml(`<t>${content}</t>`).children;
      const [text] = element?.type === 'element' ? element.children : [];
      const written = own.length < MOST_STAND_INS && text?.type === 'text' && ownTex(tagName, text.value);
      return written ? `<mi>${String.fromCharCode(FIRST_STAND_IN + own.push(written) - 1)}</mi>` : token;
    });
    tex = MathMLToLaTeX.convert(prepared);
    for (const [wrong, right] of MENDED) tex = tex.replace(wrong, right);
    tex = tex.replace(STAND_INS, (standIn) => own[standIn.charCodeAt(0) - FIRST_STAND_IN] ?? '');
  } catch (error) {
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    const said = cause instanceof Error ? cause.message.split('\n')[0] : '';
    throw new MathError(`it is not well formed: ${said}`);
  }
  if (tex.trim() === '') throw new MathError('it holds no formula');
  texToMathml(tex, true);
  return tex.trim();
}
