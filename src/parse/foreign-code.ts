import type { Lexer } from './lexer.ts';
import type { Parser } from './parser.ts';
import { makeToken, type Token } from './token.ts';

/** An unknown environment may be one that LaTeX reads verbatim, and reading its body as markup would garble it. */

const CODE_NAME = /verb|listing|code$|^code|^lst|console|shell|terminal/i;
const SYNTAX = /\\(begin|end) *\{([^{}]*)\}|\\(?:documentclass|usepackage)\b|\\verb\*?(.).*?\3|\\.|%.*|[{}$#]/g;
/** Longer bodies are taken for markup unseen. */
const LONGEST_BODY = 50_000;
const LONGEST_INLINE = 200;

/** Whether LaTeX could not read this as markup: its braces, dollars or environments do not pair. */
function breaksAsMarkup(body: string): boolean {
  let braces = 0;
  let dollars = 0;
  let environments = 0;
  for (const [found, edge, name] of body.matchAll(SYNTAX)) {
    if (name === 'document' || /^\\(documentclass|usepackage)$/.test(found)) return true;
    if (edge && CODE_NAME.test(name ?? '')) return false;
    if (edge) environments += edge === 'begin' ? 1 : -1;
    else if (found === '$') dollars++;
    else if (found === '{') braces++;
    else if (found === '}' && --braces < 0) return true;
  }
  return braces !== 0 || environments !== 0 || dollars % 2 !== 0;
}

function bodyAhead(lexer: Lexer | undefined, name: string): string | undefined {
  const ahead = lexer?.file.text.slice(lexer.offset, Math.min(lexer.end, lexer.offset + LONGEST_BODY)) ?? '';
  const end = ahead.indexOf(`\\end{${name}}`);
  const body = ahead.slice(0, end);
  return end < 0 || body.includes(`\\begin{${name}}`) ? undefined : body;
}

/** The author's own environment may be built on the unknown one, and then has its own name in the file. */
function keepsWrappedCode(parser: Parser, name: string, at: Token): boolean {
  const typed = parser.tree.typedEnvironment()?.name;
  const body = typed === undefined ? undefined : bodyAhead(parser.input.innermostLexer, typed);
  if (body === undefined || !(CODE_NAME.test(name) || breaksAsMarkup(body))) return false;
  parser.input.push([makeToken('command', 'verbatim', at)]);
  return true;
}

/** `\name|…|`, for an unknown name that speaks of code, is set as typed. Says whether it was that. */
export function keepsAsInlineCode(parser: Parser, token: Token): boolean {
  const { lexer } = parser.input;
  const follows = lexer?.file === token.file && lexer.offset === token.end;
  if (!follows || !/verb|code|lst|inline|mint/i.test(token.text)) return false;
  if (!/^([|+!]).*\1/.test(lexer.file.text.slice(lexer.offset, lexer.offset + LONGEST_INLINE))) return false;
  parser.input.push([makeToken('command', 'verb', token)]);
  return true;
}

/** Sets the body of the unknown environment just begun as code, if it seems to be that. Says whether it did. */
export function keepsAsCode(parser: Parser, name: string, at: Token): boolean {
  const { lexer } = parser.input;
  if (!lexer || at.via) return keepsWrappedCode(parser, name, at);
  const body = bodyAhead(lexer, name);
  if (body === undefined || !(CODE_NAME.test(name) || breaksAsMarkup(body))) return false;
  // What stands on the line of the `\begin` is its options.
  if (/^ *[[{].*[\]}] *\r?\n/.test(body)) lexer.offset += body.search(/[\r\n]/);
  parser.input.push([makeToken('command', 'verbatim', at)]);
  return true;
}
