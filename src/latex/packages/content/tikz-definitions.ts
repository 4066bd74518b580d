import { toHex } from '../../../library/color-values.ts';
import { colorNamed, definedColorNames } from '../../../library/colors.ts';
import type { Declaration } from '../../../library/declaration.ts';
import type { Macro } from '../../../parse/meaning.ts';
import type { Parser } from '../../../parse/parser.ts';
import { getRegister, inPoints } from '../../../parse/quantities.ts';
import { stringify, type Token } from '../../../parse/token.ts';

/** Restates for a real TeX whatever a picture uses of the document: macros, lengths, counters and colours. */

const PAGE_LENGTHS = /^(textwidth|linewidth|columnwidth|textheight)$/;

/** In a macro's body a parameter is its number, and a doubled sign is one. */
const bodyText = (body: readonly Token[]) =>
  stringify(
    body.map((token) => (token.kind === 'parameter' ? { ...token, kind: 'literal', text: `#${token.text}` } : token)),
  );

function restated(name: string, { parameters, prefix = [], body }: Macro): string | undefined {
  const [first, ...rest] = parameters;
  const plain = (list: typeof parameters) => list.every(({ format }) => format === 'required' || format === 'until');
  if (plain(parameters)) {
    const pattern = parameters.map(({ until = [] }, index) => `#${index + 1}${stringify(until)}`).join('');
    return `\\long\\def\\${name} ${stringify(prefix)}${pattern}{${bodyText(body)}}`;
  }
  if (first?.open !== '[' || !plain(rest)) return undefined;
  const fallback = first.fallback ? stringify(first.fallback) : '\\NoValue';
  return `\\let\\${name}\\relax\\newcommand\\${name}[${parameters.length}][{${fallback}}]{${bodyText(body)}}`;
}

/** The characters of a command that is no more than a symbol, for which TeX may lack the package. */
function symbolOf({ signature, read, build }: Declaration): string | undefined {
  const built = !signature && !read && build?.length === 0 ? (build as () => unknown)() : undefined;
  return typeof built === 'string' && /^\P{ASCII}+$/u.test(built) ? built : undefined;
}

function macrosAndLengths(parser: Parser, tokens: readonly Token[]): string[] {
  const lines: string[] = [];
  const names = new Set<string>();
  const note = (used: readonly Token[]) => {
    for (const [index, token] of used.entries()) {
      if (token.kind !== 'command') continue;
      names.add(token.text);
      const environment = token.text === 'begin' ? used[index + 2]?.text : undefined;
      if (environment) names.add(environment).add(`end${environment}`);
    }
  };
  note(tokens);
  // A set visits what is added while it is being walked.
  for (const name of names) {
    const meaning = /^[a-zA-Z@]+$/.test(name) ? parser.meanings.get(name) : undefined;
    if (meaning?.kind === 'macro') {
      const own = meaning.body.some((token) => !token.file.bundled);
      const definition = own || meaning.body.length === 0 ? restated(name, meaning) : undefined;
      if (definition && own) note([...meaning.body, ...(meaning.parameters[0]?.fallback ?? [])]);
      if (definition) lines.push(own ? definition : `\\finlunless{${name}}{${definition}}`);
      else if (name.startsWith('the') && parser.counters.has(name.slice(3)))
        lines.push(`\\def\\${name}{${parser.plainText(parser.counters.shown(name.slice(3), parser.here))}}`);
    } else if (meaning?.kind === 'register' && meaning.holds !== 'tokens') {
      const value = inPoints(getRegister(parser, meaning.name));
      const [kind, written] = meaning.holds === 'length' ? ['skip', `${value.toFixed(4)}pt`] : ['count', value];
      // Of its own registers TeX knows best, but for the size of the page.
      lines.push(
        PAGE_LENGTHS.test(name) ? `\\${name}=${written}\\relax` : `\\finlregister\\new${kind}{${name}}{${written}}`,
      );
    } else if (meaning?.kind === 'command' && symbolOf(meaning.declaration)) {
      lines.push(`\\finlunless{${name}}{\\def\\${name}{${symbolOf(meaning.declaration)}}}`);
    } else if (meaning && 'name' in meaning && meaning.name !== name && /^[a-zA-Z]+$/.test(meaning.name)) {
      lines.push(`\\finlunless{${name}}{\\let\\${name}\\${meaning.name}}`);
    }
  }
  return lines;
}

/** `tokens` are the picture with the settings before it. */
export function definitionsFor(parser: Parser, tokens: readonly Token[]): string {
  const lines = macrosAndLengths(parser, tokens);
  const whole = lines.join('') + stringify(tokens);
  const counters = [...whole.matchAll(/\\(?:value|arabic|[aA]lph|[rR]oman|(?:set|step|addto)counter)\{(\w+)\}/g)];
  for (const name of new Set(counters.map((match) => match[1] ?? ''))) {
    if (parser.counters.has(name))
      lines.push(`\\finlunless{c@${name}}{\\newcounter{${name}}}\\setcounter{${name}}{${parser.counters.value(name)}}`);
  }
  const own = definedColorNames(parser).filter((name) => name !== '.' && whole.includes(name));
  for (const name of new Set([...own, ...(whole.match(/(?<![\\\w])[A-Z][A-Za-z]{2,}[1-4]?\b/g) ?? [])])) {
    const color = colorNamed(parser, name);
    if (color) lines.push(`\\definecolor{${name}}{HTML}{${toHex(color).slice(1).toUpperCase()}}`);
  }
  return `\\makeatletter\n${lines.join('%\n')}%\n`;
}
