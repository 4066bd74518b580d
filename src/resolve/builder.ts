import { parseTable, Substituter } from '../charsub/index.ts';
import type { Metadata } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import type { Registry } from '../parse/meaning.ts';
import { Slot, State } from '../parse/scope.ts';
import type { CallSyntax, SyntaxNode, SyntaxRoot, TextSyntax } from '../parse/syntax.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { Files } from '../source/files.ts';
import { readTemplate } from '../source/templates.ts';
import { Call } from './call.ts';
import { Copies } from './copies.ts';
import { Effort } from './effort.ts';
import { append, type Content } from './flow.ts';
import { applyFont, BODY_FONT, type Font } from './fonts.ts';
import { buildFormula } from './formula.ts';
import { type Locale, localeIn } from './locale.ts';

export const substitutions = new Slot(() => new Substituter(parseTable(readTemplate('substitutions/tex.txt'))));
export const currentFont = new Slot<Font>(() => BODY_FONT);

/** TeX's `^^` can write these, and no edition can hold them. */
const CONTROLS = /[^\s\P{Cc}]/gu;

export interface BuilderOptions {
  registry: Registry;
  files: Files;
  diagnostics: Diagnostics;
  /** What `\today` prints. */
  now: Date;
}

/** Gives the syntax tree its meaning, by asking each command's declaration what it becomes. */
export class Builder {
  readonly metadata: Metadata = {
    type: 'article',
    language: 'en',
    direction: 'ltr',
    contributors: [],
    contentsDepth: 3,
  };
  /** What is set here lasts until the content being built ends. */
  readonly state = new State();
  readonly registry: Registry;
  readonly files: Files;
  readonly diagnostics: Diagnostics;
  readonly now: Date;
  readonly copies: Copies;
  readonly #effort: Effort;
  /** The change that a switch has just asked for. */
  #switched: Font | undefined;

  constructor({ registry, files, diagnostics, now }: BuilderOptions, root: SyntaxRoot) {
    this.registry = registry;
    this.files = files;
    this.diagnostics = diagnostics;
    this.now = now;
    this.#effort = new Effort(root, diagnostics);
    this.copies = new Copies(diagnostics, files.bytesRead);
  }

  get locale(): Locale {
    return localeIn(this, this.state.get(currentFont).language);
  }

  /** A generated word, such as `figure` or `contents`. */
  word(key: string): string {
    return Object.hasOwn(this.locale.words, key) ? (this.locale.words[key] ?? key) : key;
  }

  /** Changes the font from here to the end of the group, as `\bfseries` does. */
  switchFont(changes: Font): undefined {
    this.#switched = { ...this.#switched, ...changes };
  }

  /** Builds something in another font, as `\textbf` does. */
  withFont(changes: Font, build: () => readonly Content[]): Content[] {
    const outer = this.state.get(currentFont);
    return applyFont(this.within(currentFont, { ...outer, ...changes }, build), changes, outer);
  }

  /** Builds something that does not inherit the font around it, such as a note. */
  inBodyFont<Result>(build: () => Result): Result {
    return this.within(currentFont, { ...BODY_FONT, language: this.state.get(currentFont).language }, build);
  }

  within<Value, Result>(slot: Slot<Value>, value: Value, build: () => Result): Result {
    this.state.enter();
    this.state.set(slot, value);
    const result = build();
    this.state.leave();
    return result;
  }

  /** Builds a sequence of nodes as one group. */
  content(nodes: readonly SyntaxNode[]): Content[] {
    const outer = this.state.get(currentFont);
    this.#effort.count(nodes);
    const pending = this.#switched;
    const output: Content[] = [];
    let segment = output;
    let changes: Font | undefined;
    this.state.enter();
    for (let at = 0; at < nodes.length; at++) {
      this.#switched = undefined;
      this.#build(nodes[at] as SyntaxNode, segment);
      const switched = this.#takeSwitch();
      if (!switched) continue;
      if (changes) append(output, applyFont(segment, changes, outer));
      segment = [];
      // A second `\em` turns the first off.
      changes = {
        ...changes,
        ...switched,
        emphasis: switched.emphasis ? !changes?.emphasis : (switched.emphasis ?? changes?.emphasis),
      };
      this.state.set(currentFont, { ...outer, ...changes, emphasis: outer.emphasis || changes.emphasis });
    }
    if (changes) append(output, applyFont(segment, changes, outer));
    this.state.leave();
    this.#switched = pending;
    return output;
  }

  #takeSwitch(): Font | undefined {
    return this.#switched;
  }

  #build(node: SyntaxNode, into: Content[]): void {
    switch (node.type) {
      case 'text':
        into.push({ type: 'text', value: this.#substituted(node), position: node.position });
        break;
      case 'parbreak':
        into.push({ type: 'parbreak' });
        break;
      case 'group':
        append(into, this.content(node.children));
        break;
      case 'math':
        append(into, buildFormula(this, node.children, false, node.position));
        break;
      default:
        append(into, this.#call(node));
    }
  }

  #substituted({ value, verbatim }: TextSyntax): string {
    const composed = /[^\t\n -\u02ff]/.test(value) ? value.normalize('NFC').replace(CONTROLS, '') : value;
    if (verbatim) return composed;
    const spaced = composed.includes('  ') ? composed.replace(/ {2,}/g, ' ') : composed;
    const table = this.state.get(substitutions);
    if (this.state.get(currentFont).family !== 'typewriter') return table.replace(spaced);
    return spaced.includes('~') && table.replace('~') !== '~' ? spaced.replaceAll('~', '\u00a0') : spaced;
  }

  #call(node: CallSyntax): readonly Content[] {
    const declaration = this.registry.find(node);
    const call = new Call(node, this);
    if (!declaration) return call.content('body');
    if (!declaration.build && declaration.math) return buildFormula(this, [node], false, node.position);
    const built = declaration.build?.(call, this) ?? [];
    const content: readonly Content[] = typeof built === 'string' ? [text(built)] : 'type' in built ? [built] : built;
    for (let at = 0; at < content.length; at++) {
      const item = content[at] as Content;
      if (item.type !== 'parbreak' && item.type !== 'noIndent') item.position ??= node.position;
    }
    return content;
  }
}
