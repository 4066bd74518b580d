import type { Element } from 'hast';
import type { Formula, Inline } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { MathError, texToMathml } from '../math/mathml.ts';
import type { CallSyntax, SyntaxNode } from '../parse/syntax.ts';
import type { Place } from '../source/file.ts';
import type { Builder } from './builder.ts';
import { Call } from './call.ts';
import { flatten, isInvisible } from './flow.ts';

/** Text inside a formula passes through the mathematics engine as a number between two brackets that no formula has. */
const placeholder = (index: number) => `\\text{\u2E22${index}\u2E23}`;
const PLACEHOLDER = /^\u2E22(\d+)\u2E23$/;

/** Writes a formula's syntax as TeX for the mathematics engine, and keeps aside what is not mathematics. */
class TexWriter {
  readonly texts: Inline[][] = [];
  /** Labels, index entries and notes, which go beside the formula. */
  readonly beside: Inline[] = [];
  readonly #builder: Builder;

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  write(nodes: readonly SyntaxNode[]): string {
    let tex = '';
    for (const node of nodes) {
      if (node.type === 'text')
        tex += node.verbatim ? node.value.replace(/[{}$&#%_]/g, '\\$&') : node.value.normalize('NFC');
      else if (node.type === 'group' || node.type === 'math') tex += `{${this.write(node.children)}}`;
      else if (node.type === 'parbreak') tex += ' ';
      else tex += this.#call(node);
    }
    return tex;
  }

  #call(node: CallSyntax): string {
    const builder = this.#builder;
    const declaration = builder.registry.find(node);
    const call = new Call(node, builder);
    if (declaration?.math) return declaration.math(call, (name) => this.write(call.syntax(name)), builder);
    if (declaration) return this.#text(flatten(builder.inBodyFont(() => builder.content([node]))));
    if (node.type === 'environment')
      return `\\begin{${node.name}}${this.write(call.syntax('body'))}\\end{${node.name}}`;
    return /^\p{L}/u.test(node.name) ? `\\${node.name} ` : `\\${node.name}`;
  }

  #text(content: readonly Inline[]): string {
    let tex = '';
    let run: Inline[] | undefined;
    for (const node of content) {
      if (isInvisible(node) || node.type === 'note') this.beside.push(node);
      else if (node.type === 'formula' && node.mathml && node.children.length === 0) {
        tex += `{\\textstyle ${node.tex}}`;
        run = undefined;
      } else if (run) run.push(node);
      else {
        run = [node];
        tex += placeholder(this.texts.push(run) - 1);
      }
    }
    return tex.split('\\text').length > 2 ? `{${tex}}` : tex;
  }
}

function placeTexts(element: Element, texts: readonly Inline[][], formula: Formula): void {
  for (const child of element.children) {
    if (child.type === 'element') placeTexts(child, texts, formula);
    if (child.type !== 'text' || !child.value.includes('\u2E22')) continue;
    const whole = texts[Number(PLACEHOLDER.exec(child.value)?.[1] ?? -1)];
    if (whole?.some((node) => node.type !== 'text')) {
      element.properties.dataText = formula.children.push({ type: 'mathText', children: whole }) - 1;
      child.value = '';
    } else {
      child.value = child.value.replace(/\u2E22(\d+)\u2E23/g, (_, index) => flatText(texts[Number(index)] ?? []));
    }
  }
}

const flatText = (nodes: readonly Inline[]) =>
  nodes
    .map((node) => (node.type === 'text' ? node.value : plainText([node])))
    .join('')
    .replace(/ +/g, '\u00a0');

/** The formula, then whatever goes beside it. `prefix` is TeX to put first. */
export function buildFormula(
  builder: Builder,
  nodes: readonly SyntaxNode[],
  display: boolean,
  position: Place | undefined,
  prefix = '',
): [Formula, ...Inline[]] {
  const writer = new TexWriter(builder);
  const written = writer
    .write(nodes)
    .trim()
    .replace(/(?<!\\)\\$/, '\\ ');
  const readable = written.replace(/\u2E22(\d+)\u2E23/g, (_, index) =>
    flatText(writer.texts[Number(index)] ?? [])
      .replaceAll('\u00a0', ' ')
      .replace(/[{}$&#%_]/g, '\\$&')
      .replace(/\\(?![{}$&#%_])/g, '\\textbackslash '),
  );
  const formula: Formula = { type: 'formula', tex: readable, children: [], position };
  try {
    formula.mathml = texToMathml(written && prefix + written, display);
    if (writer.texts.length > 0) placeTexts(formula.mathml, writer.texts, formula);
  } catch (error) {
    if (!(error instanceof MathError)) throw error;
    builder.diagnostics.fault('math-invalid', `Cannot read this formula: ${error.message}`, position);
  }
  return [formula, ...writer.beside];
}
