import type { Element } from 'hast';
import type { Formula, Inline } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { attribute, ems, hasClass, operatorOf, partsOf, spacingOf, textOf } from './elements.ts';

/** MathML as one line of Unicode text: x² + α₁. */

const pairs = (plain: string, changed: string) => {
  const to = [...changed];
  return new Map([...plain].map((character, index) => [character, to[index] ?? character]));
};
const RAISED = pairs(
  '0123456789+−=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVWβγδθφχ′″‴∗†∘⊤',
  '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵡ′″‴*†°ᵀ',
);
const LOWERED = pairs('0123456789+−=()aehijklmnoprstuvxβγρφχ', '₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ');
/** An accent on its own, and as the mark that combines with a letter. */
export const COMBINING: ReadonlyMap<string, string> = pairs(
  'ˆ˜¯˘˙¨˚ˇ´`→←↔⇀↼⏜',
  '\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u0301\u0300\u20d7\u20d6\u20e1\u20d1\u20d0\u0311',
);
const ENCLOSURES = new Map(Object.entries({ top: '\u0305', bottom: '\u0332', horizontalstrike: '\u0336' }));
const ROOTS = new Map(Object.entries({ '': '√', '3': '∛', '4': '∜' }));
const NARROWEST_SPACE = 0.15;

/** One number, one symbol, or something in brackets of its own. */
const isUnit = (text: string) => /^(?:[\d.]+|.\p{M}*|\([^()]*\)|\[[^[\]]*\])[\p{Lm}\p{No}′″!]*$/u.test(text);
const unit = (text: string) => (text === '' || isUnit(text) ? text : `(${text})`);
const tidy = (text: string) => text.replace(/\s+/g, ' ').trim();

function script(text: string, forms: ReadonlyMap<string, string>, sign: string): string {
  const characters = [...text];
  if (!characters.every((character) => forms.has(character))) return `${sign}${unit(text)} `;
  return characters.map((character) => forms.get(character)).join('');
}

/** A differential needs no brackets: dy/dx. */
const factor = (text: string) => (/^[∂d]\p{L}$/u.test(text) ? text : unit(text));
const fraction = (above: string, below: string, ruled: boolean) =>
  ruled ? `${factor(above)}/${factor(below)}` : `${above} ¦ ${below}`;
const rootSign = (index: string) => ROOTS.get(index) ?? `${script(index, RAISED, '^')}√`;

const marked = (text: string, mark: string) => text.replace(/.\p{M}*/gu, `$&${mark}`);

/** The text that an `mtext` with a `dataText` stands for. */
type TextAt = (index: number) => string;

function row(nodes: readonly Element[], textAt: TextAt): string {
  const texts: string[] = [];
  for (const [index, node] of nodes.entries()) {
    const operator = operatorOf(node);
    const [before, after] = operator ? spacingOf(operator) : [0, 0];
    let written = write(node, textAt);
    // Beside a factor, a/b would not show where the fraction ends.
    const touches = (other: Element | undefined) => other && other.tagName !== 'mspace' && !operatorOf(other);
    if (node.tagName === 'mfrac' && (touches(nodes[index - 1]) || touches(nodes[index + 1]))) written = `(${written})`;
    if (/^[)\],.]$/.test(written)) texts.push(texts.pop()?.replace(/ $/, '') ?? '');
    const text = (before > 0 ? ' ' : '') + written + (after > 0 ? ' ' : '');
    if (text) texts.push(text);
  }
  return texts.join('');
}

function write(node: Element, textAt: TextAt): string {
  const parts = partsOf(node);
  const part = (index: number) => tidy(row(parts.slice(index, index + 1), textAt));
  const whole = () => row(parts, textAt);
  const base = () => (/^m(frac|sqrt|root)$/.test(parts[0]?.tagName ?? '') ? unit(part(0)) : part(0));
  const scripts = (below: string, above: string) => script(below, LOWERED, '_').trimEnd() + script(above, RAISED, '^');
  switch (node.tagName) {
    case 'mi':
    case 'mn':
    case 'mo':
    case 'mtext':
      if (node.properties.dataText !== undefined) return textAt(Number(node.properties.dataText));
      return textOf(node).replace(/[\u2061-\u2064]/g, '');
    case 'mspace':
      return ems(attribute(node, 'width')) >= NARROWEST_SPACE ? ' ' : '';
    case 'mphantom':
    case 'annotation':
      return '';
    case 'mfrac':
      if (hasClass(node, 'math-lowered')) return part(1);
      return fraction(part(0), part(1), !/^0[a-z]*$/.test(attribute(node, 'linethickness')));
    case 'msqrt':
      return `√${unit(tidy(whole()))}`;
    case 'mroot':
      return rootSign(part(1)) + unit(part(0));
    case 'msub':
      return base() + script(part(1), LOWERED, '_');
    case 'msup':
      return base() + script(part(1), RAISED, '^');
    case 'msubsup':
    case 'munderover':
      return base() + scripts(part(1), part(2));
    case 'mover':
    case 'munder': {
      const mark = parts[1]?.tagName === 'mo' ? part(1) : '';
      if (/^[⏞⏟⎴⎵]$/.test(mark)) return unit(part(0));
      if (node.tagName === 'munder') return base() + script(part(1), LOWERED, '_');
      const accent = /^\p{M}$/u.test(mark) ? mark : node.properties.accent && COMBINING.get(mark);
      return accent ? (unit(part(0)) + accent).normalize('NFC') : base() + script(part(1), RAISED, '^');
    }
    case 'mmultiscripts': {
      const before = parts.findIndex(({ tagName }) => tagName === 'mprescripts');
      const after = before === 1 ? '' : scripts(part(1), part(2));
      return (before < 0 ? '' : scripts(part(before + 1), part(before + 2))) + base() + after;
    }
    case 'menclose': {
      const notation = attribute(node, 'notation');
      const mark = ENCLOSURES.get(notation) ?? (notation.includes('diagonal') ? '\u0338' : undefined);
      return mark ? marked(tidy(whole()), mark) : whole();
    }
    case 'mtable':
      return parts
        .map((line) =>
          partsOf(line)
            .map((cell) => tidy(write(cell, textAt)).replace(/,$/, ''))
            .filter(Boolean)
            .join(hasClass(node, 'math-rows') || hasClass(node, 'math-aligned') ? ' ' : ', '),
        )
        .join('; ');
    default:
      return whole();
  }
}

export function mathmlToText(math: Element, textAt: TextAt = () => ''): string {
  return tidy(write(math, textAt));
}

/** `inner` writes the text and references that stand inside the formula. */
export function formulaToText(formula: Formula, inner: (nodes: Inline[]) => string = plainText): string {
  if (!formula.mathml) return formula.tex;
  return mathmlToText(formula.mathml, (index) => ` ${inner(formula.children[index]?.children ?? [])} `);
}
