import type { Library } from '../library/declaration.ts';
import { CATEGORY, lexicalRules, withCategory } from '../parse/categories.ts';
import type { Parser } from '../parse/parser.ts';
import { expl3Functions } from './expl3-functions.ts';

const CATEGORIES: readonly [character: string, on: number, off: number][] = [
  ['_', CATEGORY.letter, CATEGORY.subscript],
  [':', CATEGORY.letter, CATEGORY.other],
  ['~', CATEGORY.space, CATEGORY.active],
  [' ', CATEGORY.ignored, CATEGORY.space],
  ['\t', CATEGORY.ignored, CATEGORY.space],
  ['\r', CATEGORY.ignored, CATEGORY.lineEnd],
];

function setSyntax(parser: Parser, on: boolean): void {
  const rules = CATEGORIES.reduce(
    (so, [character, ...codes]) => withCategory(so, character, codes[on ? 0 : 1]),
    parser.rules,
  );
  parser.state.set(lexicalRules, rules);
  if (on) parser.load(expl3Functions());
}

/** The syntax of LaTeX's programming layer. */
export const expl3Switch: Library = {
  name: 'expl3 syntax',
  texOnly: true,
  commands: {
    ExplSyntaxOn: { read: (_, parser) => setSyntax(parser, true) },
    ExplSyntaxOff: { read: (_, parser) => setSyntax(parser, false) },
  },
  definitions: {
    'ProvidesExplPackage mmmm': String.raw`\ExplSyntaxOn`,
    'ProvidesExplClass mmmm': String.raw`\ExplSyntaxOn`,
  },
};
