/** Temml's parse tree, as far as finl reads it. Temml's own types leave it undescribed. */

export interface Size {
  number: number;
  unit: string;
}

export type StyleName = 'display' | 'text' | 'script' | 'scriptscript';
export type Family = 'bin' | 'rel' | 'open' | 'close' | 'punct' | 'inner';

interface Character {
  text: string;
  mode: 'math' | 'text';
}

interface Shapes {
  atom: Character & { family: Family };
  mathord: Character;
  textord: Character;
  spacing: Character;
  op: {
    name?: string | null;
    symbol?: boolean;
    body?: TexNode[] | null;
    limits: boolean;
    alwaysHandleSupSub?: boolean;
  };
  supsub: { base?: TexNode | null; sub?: TexNode | null; sup?: TexNode | null };
  multiscript: { base: TexNode; prescripts?: NodeOf<'supsub'> | null; postscripts?: NodeOf<'supsub'> | null };
  /** One without a `loc` was not typed: it holds what follows a switch such as `\rm`. */
  ordgroup: { body: TexNode[]; loc?: unknown };
  font: { font: string; body: TexNode };
  color: { color: string; body: TexNode[] };
  styling: { scriptLevel: StyleName; body: TexNode[] };
  text: { font?: string; body: TexNode[] };
  verb: { body: string };
  html: { attributes: { class?: string }; body: TexNode[] };
  mathchoice: { display: TexNode[]; text: TexNode[]; script: TexNode[]; scriptscript: TexNode[] };
  kern: { dimension: Size };
  rule: { width: Size; height: Size; shift?: Size | null };
  cr: object;
  genfrac: {
    numer: TexNode;
    denom: TexNode;
    hasBarLine: boolean;
    leftDelim?: string | null;
    rightDelim?: string | null;
    scriptLevel: StyleName | 'auto';
  };
  sqrt: { body: TexNode; index?: TexNode | null };
  leftright: { left: string; right: string; body: TexNode[] };
  middle: { delim: string };
  accent: { label: string; base: TexNode; isStretchy?: boolean };
  accentUnder: { label: string; base: TexNode };
  horizBracket: { label: string; base: TexNode };
  xArrow: { name: string; body?: TexNode | null; below?: TexNode | null };
  stackedArrow: { name: string; body?: TexNode | null; below?: TexNode | null };
  enclose: { label: string; body: TexNode; backgroundColor?: string; borderColor?: string };
  cancelto: { body: TexNode; to: TexNode };
  phantom: { body: TexNode[] };
  hphantom: { body: TexNode };
  vphantom: { body: TexNode };
  smash: { body: TexNode; smashHeight?: boolean; smashDepth?: boolean };
  lap: { alignment: string; body: TexNode };
  raise: { dy: Size; body: TexNode };
  delimsizing: { size: number; delim: string };
  cdlabelparent: { fragment: TexNode };
  cdlabel: { side: 'left' | 'right'; label: TexNode };
  array: {
    body: TexNode[][];
    cols?: { type: string; align?: string }[];
    rowGaps?: (Size | null)[];
    envClasses: string[];
    scriptLevel?: StyleName;
    arraystretch?: number;
  };
  /** Any other kind gives its body. */
  other: { body?: TexNode | TexNode[] };
}

export type NodeOf<Type extends keyof Shapes> = { type: Type } & Shapes[Type];
export type TexNode = { [Type in keyof Shapes]: NodeOf<Type> }[keyof Shapes];

/** Points to the unit. The text is taken to be 10 pt, so that every length scales with it. */
const POINTS = new Map(
  Object.entries({ em: 10, ex: 4.31, mu: 10 / 18, pt: 1, bp: 1, px: 0.75, pc: 12, in: 72.27, cm: 28.45, mm: 2.845 }),
);
const LONGEST_LENGTH = 50;

export function inEms(size: Size | null | undefined): number {
  const value = size ? (size.number * (POINTS.get(size.unit) ?? 0)) / 10 : 0;
  return Math.max(-LONGEST_LENGTH, Math.min(LONGEST_LENGTH, value || 0));
}

export const bodyOf = (node: TexNode | null | undefined): TexNode[] =>
  node?.type === 'ordgroup' ? node.body : node ? [node] : [];

/** The words of one of finl's own marks: see `macros.ts`. */
export const markOf = (node: TexNode | null | undefined): string[] =>
  node?.type === 'html' ? (node.attributes.class ?? '').trim().split(/\s+/) : [];
