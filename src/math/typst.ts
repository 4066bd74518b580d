import type { Element, ElementContent } from 'hast';

/** MathML as Typst mathematics. Every character is written as an escape or in a string, so none can become code. */

/** Gives the Typst code for the text that an `mtext` stands for. */
export type TextWriter = (index: number) => string;

const ACCENTS = new Map(
  Object.entries({
    ˆ: 0x302,
    '^': 0x302,
    '˜': 0x303,
    '~': 0x303,
    '¯': 0x304,
    '‾': 0x304,
    ˉ: 0x304,
    '˘': 0x306,
    '˙': 0x307,
    '¨': 0x308,
    '˚': 0x30a,
    ˇ: 0x30c,
    '´': 0x301,
    ˊ: 0x301,
    '`': 0x300,
    ˋ: 0x300,
    '→': 0x20d7,
    '←': 0x20d6,
    '↔': 0x20e1,
    '…': 0x20db,
  }),
);
const BRACES = new Map(
  Object.entries({ '⏞': 'overbrace', '⏟': 'underbrace', '⎴': 'overbracket', '⎵': 'underbracket' }),
);
const NOTATIONS = new Map(
  Object.entries({ top: 'overline', bottom: 'underline', updiagonalstrike: 'cancel', downdiagonalstrike: 'cancel' }),
);
/** A semicolon ends embedded code, which would otherwise run on into what follows. */
const EMPTY = '#h(0pt);';
/** Takes no room, and gives the operator beside it something to keep its distance from. */
const ATOM = 'class("normal",#box())';

const isElement = (node: ElementContent | undefined): node is Element => node?.type === 'element';
const textOf = (node: ElementContent): string => (isElement(node) ? node.children.map(textOf).join('') : node.value);
const attribute = (node: Element | undefined, name: string) => String(node?.properties[name] ?? '');
const hasClass = (node: Element, name: string) => attribute(node, 'className').split(',').includes(name);
const escaped = (text: string) =>
  [...text].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`).join('');
const quoted = (text: string) => `"${text.replace(/[\\"\p{Cc}]/gu, escaped)}"`;
const lengthOf = (written: string) => (/^-?[\d.]+(em|pt|mm|cm|in)$/.test(written) ? written : undefined);
const styleOf = (node: Element, name: string) =>
  new RegExp(`(?:^|;)${name}:([^;]+)`).exec(attribute(node, 'style'))?.[1]?.trim() ?? '';

function operator(node: Element): string {
  const text = textOf(node).replace(/[\u2061-\u2064]|\p{Variation_Selector}/gu, '');
  if (text === '') return '';
  if (/^\p{L}{2,}/u.test(text)) return `op(${quoted(text)})`;
  const size = lengthOf(attribute(node, 'minsize'));
  const symbol = size ? `stretch(${escaped(text)},size:#${size})` : escaped(text);
  const form = attribute(node, 'form');
  if (attribute(node, 'fence') === 'true' || /^[([{⟨)\]}⟩]$/.test(text)) {
    return size || /[|‖]/.test(text)
      ? `class("${form === 'postfix' ? 'closing' : form === 'prefix' ? 'opening' : 'normal'}",${symbol})`
      : symbol;
  }
  const tight = /^0(em)?$/.test(attribute(node, 'lspace')) && /^0(em)?$/.test(attribute(node, 'rspace'));
  return tight || form === 'prefix'
    ? `class("normal",${symbol})`
    : text === '|'
      ? `class("relation",${symbol})`
      : symbol;
}

class Writer {
  readonly #text: TextWriter;

  constructor(text: TextWriter) {
    this.#text = text;
  }

  row(nodes: readonly ElementContent[]): string {
    const parts = nodes.filter(isElement);
    const stretches = (node: Element | undefined, form: string) =>
      node?.tagName === 'mo' &&
      attribute(node, 'fence') === 'true' &&
      attribute(node, 'stretchy') !== 'false' &&
      !attribute(node, 'minsize') &&
      attribute(node, 'form') !== form;
    const [first, last] = [parts[0], parts.at(-1)];
    if (!first || !last || parts.length < 2 || !stretches(first, 'postfix') || !stretches(last, 'prefix')) {
      return parts.map((node) => this.#node(node)).join('');
    }
    const inside = parts
      .slice(1, -1)
      .map((node) =>
        node.tagName === 'mo' && attribute(node, 'stretchy') === 'true'
          ? `mid(${escaped(textOf(node))})`
          : this.#node(node),
      );
    return `lr(${escaped(textOf(first)) || ATOM}${inside.join('')}${escaped(textOf(last)) || ATOM})`;
  }

  #argument(node: ElementContent | undefined): string {
    return (isElement(node) && this.#node(node)) || ATOM;
  }

  #node(node: Element): string {
    let code = this.#bare(node);
    const color = /^#[\da-f]{6}$/i.exec(styleOf(node, 'color') || attribute(node, 'mathcolor'))?.[0];
    const shift = lengthOf(styleOf(node, 'margin-left'));
    if (styleOf(node, 'border') && node.tagName !== 'mtd')
      code = `#box(stroke:0.5pt,inset:3pt,baseline:3pt,$display(${code || EMPTY})$);`;
    if (color && code) code = `#text(fill:rgb("${color}"),$${code}$);`;
    return shift ? `#h(${shift});${code}` : code;
  }

  #bare(node: Element): string {
    const [first, second, third] = node.children.filter(isElement);
    const argument = (child: Element | undefined) => this.#argument(child);
    switch (node.tagName) {
      case 'mi': {
        const text = textOf(node).replace(/[\ufe00-\ufe0f]/g, '');
        if (first) return this.row(node.children);
        if ([...text].length > 1) return `upright(${quoted(text)})`;
        if (attribute(node, 'mathvariant') === 'normal' && /\p{L}/u.test(text)) return `upright(${escaped(text)})`;
        return /\p{L}|^$/u.test(text) ? escaped(text) : `class("normal",${escaped(text)})`;
      }
      case 'mn':
        return quoted(textOf(node));
      case 'mo':
        return first ? `class("relation",${this.row(node.children) || EMPTY})` : operator(node);
      case 'mtext':
        if (node.properties.dataText !== undefined)
          return `#box(finl-math-text(${this.#text(Number(node.properties.dataText))}));`;
        return first ? this.row(node.children) : textOf(node) && `#finl-math-text(${quoted(textOf(node))});`;
      case 'mspace':
        return lengthOf(attribute(node, 'width')) ? `#h(${attribute(node, 'width')});` : '';
      case 'mfrac':
        if (!/^0(px|pt|em)?$/.test(attribute(node, 'linethickness')))
          return `frac(${argument(first)},${argument(second)})`;
        return `vec(delim:#none,${argument(first)},${argument(second)})`;
      case 'msqrt':
        return `sqrt(${this.row(node.children) || ATOM})`;
      case 'mroot':
        return `root(${argument(second)},${argument(first)})`;
      case 'msub':
        return `attach(scripts(${argument(first)}),b:${argument(second)})`;
      case 'msup':
        return `attach(scripts(${argument(first)}),t:${argument(second)})`;
      case 'msubsup':
        return `attach(scripts(${argument(first)}),b:${argument(second)},t:${argument(third)})`;
      case 'munder':
      case 'mover':
        return this.#stacked(node.tagName === 'mover', first, second);
      case 'munderover':
        return `attach(limits(${this.#base(first)}),b:${argument(second)},t:${argument(third)})`;
      case 'menclose': {
        const draw = NOTATIONS.get(attribute(node, 'notation').split(' ')[0] ?? '');
        return draw ? `${draw}(${this.row(node.children) || ATOM})` : this.row(node.children);
      }
      case 'mphantom':
        return `#hide($${this.row(node.children)}$);`;
      case 'mtable':
        return this.#table(node);
      case 'mstyle': {
        const size = ['inline', 'script', 'sscript'][Number(attribute(node, 'scriptlevel') || -1)];
        const style =
          attribute(node, 'displaystyle') === 'true'
            ? 'display'
            : attribute(node, 'displaystyle') === 'false'
              ? (size ?? 'inline')
              : size;
        return style ? `${style}(${this.row(node.children) || EMPTY})` : this.row(node.children);
      }
      case 'annotation':
        return '';
      default:
        return node.tagName === 'mrow' && node.children.length === 0 && !node.properties.style
          ? ATOM
          : this.row(node.children);
    }
  }

  #base(node: Element | undefined): string {
    const stretchy = node?.tagName === 'mo' && attribute(node, 'stretchy') === 'true';
    return stretchy ? `stretch(${escaped(textOf(node))})` : this.#argument(node);
  }

  #stacked(over: boolean, base: Element | undefined, mark: Element | undefined): string {
    const text = mark?.tagName === 'mo' ? textOf(mark) : '';
    const [brace, accent] = [BRACES.get(text), over ? ACCENTS.get(text) : undefined];
    if (brace) return `${brace}(${this.#argument(base)})`;
    if (accent) return `accent(${this.#argument(base)},${escaped(String.fromCodePoint(accent))})`;
    return `attach(limits(${this.#base(base)}),${over ? 't' : 'b'}:${this.#base(mark)})`;
  }

  #table(node: Element): string {
    const paired = hasClass(node, 'tml-jot');
    const size =
      attribute(node, 'displaystyle') === 'true' ? 'display' : hasClass(node, 'tml-small') ? 'script' : 'inline';
    const rows = node.children.filter(isElement).map((row) => row.children.filter(isElement));
    const width = Math.max(1, ...rows.map((cells) => cells.length));
    const lines = rows.map((cells) => {
      const written = Array.from({ length: width }, (_, column) => {
        const cell = cells[column];
        const code = `${size}(${(cell && this.row(cell.children)) || EMPTY})`;
        if (paired && width > 1) return column % 2 === 0 ? `${column > 0 ? ',' : ''}${code}&` : `${ATOM}${code}`;
        // Typst aligns a column by its alignment points.
        const aligned =
          cell && hasClass(cell, 'tml-left') ? `&${code}` : cell && hasClass(cell, 'tml-right') ? `${code}&` : code;
        return column > 0 ? `,${aligned}` : aligned;
      });
      return written.join('');
    });
    const ruled = (cells: readonly (Element | undefined)[], side: string) =>
      cells
        .flatMap((cell, index) =>
          cell && index < cells.length - 1 && styleOf(cell, `border-${side}`) ? `${index + 1},` : [],
        )
        .join('');
    const rules = paired
      ? ''
      : `augment:#(vline:(${ruled(rows[0] ?? [], 'right')}),hline:(${ruled(
          rows.map((cells) => cells[0]),
          'bottom',
        )})),`;
    return `mat(delim:#none,${rules}column-gap:#1em,row-gap:#${paired ? 0.6 : 0.35}em,${lines.join(' ;')} )`;
  }
}

/** What goes between Typst's dollar signs. */
export function mathmlToTypst(math: Element, text: TextWriter): string {
  return new Writer(text).row(math.children);
}
