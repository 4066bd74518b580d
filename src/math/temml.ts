import temml from 'temml';
import { MACROS } from './macros.ts';
import type { Family, TexNode } from './nodes.ts';

/**
 * Temml reads the TeX, and knows the symbols. The MathML is built here from its parse tree, which still has the classes
 * of atoms that TeX's spacing depends on.
 */

export class MathError extends SyntaxError {}

interface Rendered {
  text?: string;
  children?: Rendered[];
}

const engine = temml as unknown as {
  __parse(tex: string, options: object): TexNode[];
  __renderToMathMLTree(tex: string, options: object): Rendered;
};

/** The colour of the node that holds the name of an unknown command. */
export const UNKNOWN = 'unknown';
const MOST_EXPANSIONS = 100_000;

/** Temml would pair brackets into groups, which TeX does not. A macro is the only way to reach that setting. */
function leaveUnpaired(expander: { settings: { wrapDelimiterPairs: boolean } }): string {
  expander.settings.wrapDelimiterPairs = false;
  return '';
}

/** What TeX allows and Temml refuses, by Temml's message. Leaving these commands out costs only some polish. */
const REPAIRS: readonly (readonly [message: RegExp, leftOut: RegExp])[] = [
  [/^Limit controls/, /\\(no)?limits(?![a-zA-Z])/g],
  [/^Invalid delimiter/, /\\(left|right|middle)(?![a-zA-Z])\s*\.?/g],
];

const MESSAGES: readonly (readonly [RegExp, string])[] = [
  [/^Expected 'EOF', got '\\right'/, '\\right has no \\left'],
  [/^Expected '\\right', got .*/, '\\left has no \\right'],
  [/^Expected '(EOF|\})', got '&'/, '& stands outside an alignment'],
  [/^Expected 'EOF', got '(.*)'/, '$1 cannot stand here'],
  [/^Expected group after '(.*)'/, '$1 lacks an argument'],
  [/^Unexpected end of input in a macro argument.*|^Expected group as argument.*/, 'a command lacks an argument'],
  [/^Double (\w+)/, 'there is a double $1; put the first in braces'],
  [/^Cannot read properties.*/, 'a command or an accent has nothing to apply to'],
  [/^Maximum call stack.*/, 'it is nested too deeply'],
];

function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error))
    .replace(/^\s*(Temml )?parse error:\s*/i, '')
    .replace(/\s+at (position \d+|end of input)[\s\S]*$/, '')
    .trim();
}

export function parseTex(tex: string): TexNode[] {
  try {
    return engine.__parse(`\\finl@unpaired ${tex}`, {
      displayMode: true,
      errorColor: UNKNOWN,
      maxExpand: MOST_EXPANSIONS,
      macros: { ...MACROS, '\\finl@unpaired': leaveUnpaired },
      trust: ({ command }: { command: string }) => command === '\\class',
    });
  } catch (error) {
    const said = messageOf(error);
    const repair = REPAIRS.find(([message]) => message.test(said));
    const repaired = repair ? tex.replace(repair[1], ' ') : tex;
    if (repaired !== tex) return parseTex(repaired);
    const [pattern, plain] = MESSAGES.find(([message]) => message.test(said)) ?? [/^/, ''];
    throw new MathError(said.replace(pattern, plain));
  }
}

const characters = new Map<string, string>();
const families = new Map<string, Family | undefined>();
const flat = (node: Rendered): string => node.text ?? node.children?.map(flat).join('') ?? '';

/** The character that a symbol's name stands for. */
export function characterOf(name: string, mode: 'math' | 'text' = 'math'): string {
  if (!/^(\\.|[-*'`|])/.test(name)) return name;
  const tex = mode === 'text' ? `\\text{${name}}` : name;
  let character = characters.get(tex);
  if (character === undefined) {
    try {
      character = flat(engine.__renderToMathMLTree(tex, { throwOnError: true })).replace(
        /\p{Variation_Selector}/gu,
        '',
      );
    } catch {
      character = name;
    }
    characters.set(tex, character);
  }
  return character;
}

/** A symbol's class between two operands. Temml's parser calls a leading sign an opening. */
export function familyOf(name: string): Family | undefined {
  if (!families.has(name)) {
    const [, node] = parseTex(`a ${name} b`);
    families.set(name, node?.type === 'atom' ? node.family : undefined);
  }
  return families.get(name);
}
