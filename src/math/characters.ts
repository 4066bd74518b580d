import type { Element } from 'hast';
import { isSmallGreek, slantsAlone, styled } from './alphabets.ts';
import { type Atom, addStyle, type Context, inStyle, type Kind, operator, ordinary, rowOf } from './atoms.ts';
import { em, make } from './elements.ts';
import { bodyOf, type NodeOf, type TexNode } from './nodes.ts';
import { characterOf, familyOf } from './temml.ts';

/** Letters, numbers, symbols and delimiters. */

/** Alphabets whose letters run together as words. */
const WORD_FONTS = new Set(['mathrm', 'mathit', 'mathsf', 'mathtt']);
/** What a browser would stretch unasked. */
const STRETCHES = /[()[\]{}|‖∣∥←-⇿⌈-⌋⎰⎱⟦-⟯⟰-⟿⤀-⥿⦃-⦘]/;
const LARGE = /^[∏-∑∫-∳⋀-⋃⨀-⨜⫼⫿⅀]$/;
const ARROW = /^[←-⇿⟰-⟿⤀-⥿]$/;
const DELIMITERS = new Map(Object.entries({ '<': '⟨', '>': '⟩', '∣': '|', '∥': '‖', '.': '' }));
/** The heights of `\big` to `\Bigg`, in ems. */
const BIG_SIZES = [1, 1.2, 1.8, 2.4, 3];
/** A longer number or word goes on in another node, since it is copied for each character that joins it. */
const LONGEST_RUN = 1000;

type Ordinary = NodeOf<'mathord'> | NodeOf<'textord'>;

const isOrdinary = (node: TexNode | null | undefined): node is Ordinary =>
  node?.type === 'mathord' || node?.type === 'textord';

/** The character of a node that may be part of a number or a word, with or without scripts. */
function runningText(node: TexNode | undefined): string {
  const base = node?.type === 'supsub' ? node.base : node;
  const [only, more] = base?.type === 'ordgroup' ? base.body : [];
  if (only?.type === 'atom' && only.text === ',' && !more) return ',';
  return isOrdinary(base) ? base.text : '';
}

/** Joins the digits of a number, and the letters of a word, into one node each. */
export function joinRuns(nodes: readonly TexNode[], { font = '' }: Context): TexNode[] {
  const output: TexNode[] = [];
  for (const [index, node] of nodes.entries()) {
    const [last, text] = [output.at(-1), runningText(node)];
    const before = isOrdinary(last) ? last.text.slice(-1) : '';
    const inRun = isOrdinary(last) && !last.text.startsWith('\\') && last.text.length < LONGEST_RUN;
    const decimal = node.type !== 'supsub' && /^[.,]$/.test(text) && /^\d$/.test(runningText(nodes[index + 1]));
    const number = /^\d$/.test(before)
      ? /^\d$/.test(text) || decimal
      : inRun && /\d[.,]$/.test(last.text) && /^\d$/.test(text);
    const word = WORD_FONTS.has(font) && /\p{L}/u.test(before) && /^\p{L}$/u.test(text) && !isSmallGreek(text);
    if (!inRun || !(number || word)) output.push(node);
    else {
      const run = { ...last, text: last.text + text };
      output[output.length - 1] = node.type === 'supsub' ? { ...node, base: run } : run;
    }
  }
  return output;
}

function identifier(text: string, { font, bold = false }: Context): Element {
  if (/^\d/.test(text)) return make('mn', styled(text, font === 'mathit' ? 'mathrm' : (font ?? 'mathrm'), bold));
  const slants = slantsAlone(text) && !/[Α-Ω∇]/.test(text);
  const chosen = font === 'up@greek' ? 'mathrm' : isSmallGreek(text) || font === 'mathnormal' ? undefined : font;
  if (chosen === 'mathit' && text.length > 1 && /^\p{L}+$/u.test(text))
    return make('mi', text, { style: `font-style:italic${bold ? ';font-weight:bold' : ''}` });
  if (slants && !bold && (chosen === undefined || chosen === 'mathit')) return make('mi', text);
  const shown = styled(text, chosen ?? (slants || font === 'mathnormal' ? 'mathit' : 'mathrm'), bold);
  const element = make('mi', shown, slantsAlone(shown) ? { mathvariant: 'normal' } : {});
  if (chosen === 'mathscr') element.properties.className = ['math-script'];
  return bold && shown === text ? addStyle(element, 'font-weight:bold') : element;
}

/** A symbol of a given class. */
export function symbol(text: string, kind: Kind, context: Context): Atom {
  if (text === '′') return ordinary(operator(text, { className: ['math-prime'] }));
  if (kind === 'ord' || kind === 'inner') return { element: identifier(text, context), kind };
  const properties = LARGE.test(text) ? { movablelimits: 'false' } : STRETCHES.test(text) ? { stretchy: 'false' } : {};
  const element = operator(text, properties);
  return { element: context.bold ? addStyle(element, 'font-weight:bold') : element, kind };
}

export function character(node: Ordinary | NodeOf<'atom'>, context: Context): Atom {
  const text = characterOf(node.text, node.mode);
  if (node.type !== 'atom') return symbol(text, node.mode === 'text' && ARROW.test(text) ? 'rel' : 'ord', context);
  return symbol(text, node.family === 'open' ? (familyOf(node.text) ?? 'open') : node.family, context);
}

export function largeOperator(name: string, context: Context): Element {
  const text = LARGE.test(name) ? name : characterOf(name);
  if (name === '\\smallint') return operator(text, { largeop: 'false' });
  return LARGE.test(text) ? symbol(text, 'op', context).element : identifier(text, context);
}

const delimiterOf = (text: string): string => DELIMITERS.get(text) ?? text;

/** A delimiter that grows with its row. TeX's empty one still takes a little room. */
export function fence(name: string | null | undefined, form: 'prefix' | 'infix' | 'postfix'): Element {
  const text = delimiterOf(characterOf(name ?? '.'));
  return operator(text, { fence: 'true', form, stretchy: 'true', symmetric: 'true' });
}

export function bigDelimiter(text: string, size: number): Element {
  const height = em(BIG_SIZES[size] ?? 1);
  return operator(delimiterOf(text), { stretchy: 'true', symmetric: 'true', minsize: height, maxsize: height });
}

const TEXT_STYLES = new Map(
  Object.entries({
    '\\textbf': 'font-weight:bold',
    '\\textit': 'font-style:italic',
    '\\emph': 'font-style:italic',
    '\\textsf': 'font-family:sans-serif',
    '\\texttt': 'font-family:monospace',
    '\\textsc': 'font-variant:small-caps',
  }),
);

/** The characters of a node in text mode, if it has nothing else. */
export function wordsOf(node: TexNode): string | undefined {
  if (node.type === 'spacing') return node.text === '\\nobreak' || node.text === '\\allowbreak' ? '' : '\u00a0';
  if (node.type === 'atom' || isOrdinary(node))
    return node.mode === 'text' ? characterOf(node.text, 'text') : undefined;
  const parts = node.type === 'ordgroup' ? bodyOf(node).map(wordsOf) : [undefined];
  return parts.includes(undefined) ? undefined : parts.join('');
}

export function text(node: NodeOf<'text'>, context: Context): Atom[] {
  const atoms: Atom[] = [];
  let words = '';
  const endWords = () => {
    if (words) atoms.push(ordinary(make('mtext', words)));
    words = '';
  };
  const style = context.style === 'display' ? 'text' : context.style;
  for (const part of node.body) {
    const more = wordsOf(part);
    if (more === undefined) {
      endWords();
      const inner = rowOf(part, { ...context, font: undefined, style });
      atoms.push(ordinary(inner.tagName === 'mtext' ? inner : inStyle(inner, style, context)));
    } else words += more;
  }
  endWords();
  const look = TEXT_STYLES.get(node.font ?? '');
  for (const { element } of atoms) if (look && element.tagName === 'mtext') addStyle(element, look);
  return atoms;
}
