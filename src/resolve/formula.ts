import type { Element } from 'hast';
import type { Formula, Inline } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import { isEngineEnvironment } from '../math/environments.ts';
import { charactersAsTex, textAsTex } from '../math/escapes.ts';
import { MathError, readFormula } from '../math/mathml.ts';
import { Slot } from '../parse/scope.ts';
import { type CallSyntax, isCommand, type SyntaxNode } from '../parse/syntax.ts';
import type { Place } from '../source/file.ts';
import type { Builder } from './builder.ts';
import { Call } from './call.ts';
import { flatten, isInvisible } from './flow.ts';

/** `\boldmath`. */
export const boldMath = new Slot(() => false);

/** Text inside a formula passes through the mathematics engine as a number between two brackets that no formula has. */
const placeholder = (index: number) => `\u2E22${index}\u2E23`;
const PLACEHOLDER = /\u2E22(\d+)\u2E23/g;
const KEPT = 'It is set as its name. To give it a meaning, define it in a file finl.sty beside the manuscript.';

/** Writes a formula's syntax as TeX for the mathematics engine, and keeps aside what is not mathematics. */
class TexWriter {
  readonly texts: Inline[][] = [];
  /** Labels, index entries and notes, which go beside the formula. */
  readonly beside: Inline[] = [];
  /** The commands that are left to the engine. */
  readonly foreign: CallSyntax[] = [];
  readonly #builder: Builder;

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  write(nodes: readonly SyntaxNode[]): string {
    let tex = '';
    let awaitsOne = false;
    for (const [index, node] of nodes.entries()) {
      if (node.type === 'text') {
        const value = node.value.normalize('NFC').replace(/[\u2E22\u2E23]|\p{Cc}/gu, ' ');
        tex += node.verbatim ? charactersAsTex(value) : value;
      } else if (node.type === 'group' || node.type === 'math') tex += `{${this.write(node.children)}}`;
      else if (node.type === 'parbreak') tex += ' ';
      else {
        // One command is the whole of a script or a negation, whatever the engine makes of it.
        const whole = awaitsOne && (node.library !== undefined || nodes[index + 1]?.type !== 'group');
        tex += whole ? `{${this.#call(node)}}` : this.#call(node);
      }
      awaitsOne = node.type === 'text' ? !node.verbatim && /[_^] *$/.test(node.value) : isCommand(node, 'not');
    }
    return tex;
  }

  #call(node: CallSyntax): string {
    const builder = this.#builder;
    const declaration = builder.registry.find(node);
    const call = new Call(node, builder);
    if (declaration?.math) return declaration.math(call, (name) => this.write(call.syntax(name)), builder);
    if (declaration) return this.#text(flatten(builder.inBodyFont(() => builder.content([node]))));
    if (node.type === 'environment') {
      const known = isEngineEnvironment(node.name);
      if (!known) builder.diagnostics.fault('environment-unknown', `Unknown environment ${node.name}`, node.position);
      const name = known ? node.name : 'matrix';
      return `\\begin{${name}}${this.write(call.syntax('body'))}\\end{${name}}`;
    }
    this.foreign.push(node);
    // The engine's names are ASCII, and it would read the rest of another as mathematics.
    if (/^\p{L}/u.test(node.name) && !/^[a-z@]+$/i.test(node.name)) {
      reportUnknown(builder, node);
      return `\\operatorname{${node.name.replace(/[^\p{L}\p{M}]/gu, '')}}`;
    }
    return /^\p{L}/u.test(node.name) ? `\\${node.name} ` : `\\${node.name}`;
  }

  #text(content: readonly Inline[]): string {
    let tex = '';
    let run: Inline[] | undefined;
    for (const node of content) {
      if (isInvisible(node) || node.type === 'note') this.beside.push(node);
      else if (node.type === 'formula' && node.mathml && node.children.length === 0) {
        tex += `$${node.tex}$`;
        run = undefined;
      } else if (run) run.push(node);
      else {
        run = [node];
        tex += placeholder(this.texts.push(run) - 1);
      }
    }
    return tex && `\\text{${tex}}`;
  }
}

function reportUnknown({ diagnostics }: Builder, { name, position }: CallSyntax): void {
  diagnostics.fault('command-unknown', `Unknown command \\${name}`, position, diagnostics.lenient ? KEPT : undefined);
}

/** Spaces at the ends of a piece of text would be dropped, and in a formula they matter. */
function withHardEnds(nodes: readonly Inline[]): Inline[] {
  return nodes.map((node, index) => {
    if (node.type !== 'text') return node;
    const value = index === 0 ? node.value.replace(/^ +/, '\u00a0') : node.value;
    return { ...node, value: index === nodes.length - 1 ? value.replace(/ +$/, '\u00a0') : value };
  });
}

function placeTexts(element: Element, texts: readonly Inline[][], formula: Formula): void {
  for (const child of element.children) {
    if (child.type === 'element') placeTexts(child, texts, formula);
    if (child.type !== 'text' || !child.value.includes('\u2E22')) continue;
    const whole = texts[Number(/^\u2E22(\d+)\u2E23$/.exec(child.value)?.[1] ?? -1)];
    if (whole?.some((node) => node.type !== 'text')) {
      element.tagName = 'mtext';
      element.properties = { dataText: formula.children.push({ type: 'mathText', children: withHardEnds(whole) }) - 1 };
      child.value = '';
    } else {
      child.value = child.value.replace(PLACEHOLDER, (_, index) => flatText(texts[Number(index)] ?? []));
    }
  }
}

const flatText = (nodes: readonly Inline[]) =>
  nodes
    .map((node) => (node.type === 'text' ? node.value : plainText([node])))
    .join('')
    .replace(/ +/g, '\u00a0');

/** A formula from TeX that holds no text to put back. */
export function formulaOfTex(builder: Builder, tex: string, display: boolean, position: Place | undefined): Formula {
  return buildFormula(builder, [{ type: 'text', value: tex }], display, position)[0];
}

/** The formula, then whatever goes beside it. `prefix` is TeX to put first. */
export function buildFormula(
  builder: Builder,
  nodes: readonly SyntaxNode[],
  display: boolean,
  position: Place | undefined,
  prefix = '',
): [Formula, ...Inline[]] {
  const writer = new TexWriter(builder);
  const plain = writer
    .write(nodes)
    .trim()
    .replace(/(?<!\\)\\$/, '\\ ');
  const written = plain && builder.state.get(boldMath) ? `\\boldsymbol{${plain}}` : plain;
  const readable = written.replace(PLACEHOLDER, (_, index) => textAsTex(flatText(writer.texts[Number(index)] ?? [])));
  const formula: Formula = { type: 'formula', tex: readable, children: [], position };
  try {
    const { math, unknown } = readFormula(written && prefix + written, display);
    formula.mathml = math;
    if (writer.texts.length > 0) placeTexts(math, writer.texts, formula);
    for (const node of writer.foreign) if (unknown.includes(`\\${node.name}`)) reportUnknown(builder, node);
  } catch (error) {
    if (!(error instanceof MathError)) throw error;
    builder.diagnostics.fault('math-invalid', `Cannot read this formula: ${error.message}`, position);
  }
  return [formula, ...writer.beside];
}
