import type { BibValue } from '../../../citations/bib-file.ts';
import { citeCommand } from '../../../citations/commands.ts';
import { reading } from '../../../citations/reading.ts';
import { ALPHABETIC, AUTHOR_YEAR } from '../../../citations/style.ts';
import { each, ignored, type Library } from '../../../library/declaration.ts';
import { commaList } from '../../../parse/key-value.ts';
import type { Parser } from '../../../parse/parser.ts';
import { splitAt, stringify, type Token, trim, unbrace } from '../../../parse/token.ts';

/** Fields that hold fields, with the name that their `title` takes. */
const COMPOUNDS = new Map(Object.entries({ book: 'booktitle', conference: 'eventtitle' }));
const RENAMED = new Map(Object.entries({ label: 'shorthand', xref: 'crossref', status: 'pubstate' }));

/** A name is given once for each person, where BibTeX has `and` between them. */
function addFields(parser: Parser, tokens: readonly Token[], fields: Map<string, BibValue>, title = 'title'): void {
  for (const item of commaList(tokens)) {
    const [key = [], written = []] = splitAt(item, '=', 2);
    const [name, value] = [stringify(trim(key)).toLowerCase(), unbrace(trim(written))];
    const compound = COMPOUNDS.get(name);
    const [first] = value;
    if (compound && splitAt(value, '=').length > 1)
      parser.nested(first ?? parser.here, () => addFields(parser, value, fields, compound));
    else if (first) {
      const field = name === 'title' ? title : (RENAMED.get(name) ?? name);
      const before = /^(author|editor|translator)$/.test(field) ? fields.get(field)?.tex : undefined;
      if (before || !fields.has(field))
        fields.set(field, {
          tex: (before ? `${before} and ` : '') + stringify(value),
          file: first.file,
          offset: first.start,
        });
    }
  }
}

export const amsrefs: Library = {
  name: 'amsrefs',
  notes: 'Entries take the standard form, without reviews, translations and reprints.',
  commands: {
    bib: {
      signature: '*hidden {key:tokens} {type:tokens} {fields:tokens}',
      read(call, parser) {
        const { database, options } = parser.state.get(reading);
        const fields = new Map<string, BibValue>();
        addFields(parser, call.tokens('fields'), fields);
        fields.set('presort', { tex: String(database.entries.size), file: call.token.file, offset: call.token.start });
        const key = call.text('key');
        const inBook = fields.has('booktitle') && !fields.has('journal');
        database.entries.set(key, { key, type: inBook ? 'incollection' : call.text('type'), fields });
        options.sorting = 'p';
        if (!call.has('hidden')) parser.input.push(parser.tokenize(String.raw`\nocite{#1}`, key));
      },
    },
    ...each('ocite ocites', citeCommand('textual')),
    ...each('ycite ycites', citeCommand('parenthetical-year')),
    citeauthory: citeCommand('textual'),
    cites: citeCommand('plain'),
    ...ignored({ '{} {}': 'BibSpec DefineName DefinePublisher', '{}': 'resetbiblist' }),
  },
  macros: String.raw`
    \let\finl@plaincite\cite\def\ndash{--}\def\mdash{---}\def\citelist#1{#1}\def\finl@biblistheading{none}
    \RenewDocumentCommand\cite{o m}{\@ifstar{\finl@starcite{#2}}{\IfValueTF{#1}{\finl@plaincite[#1]{#2}}{\finl@plaincite{#2}}}}
    \def\finl@starcite#1#2{\finl@plaincite[#2]{#1}}
    \newenvironment{bibdiv}{\def\finl@biblistheading{bibliography}}{}
    \let\bibsection\bibdiv\let\endbibsection\endbibdiv\let\bibchapter\bibdiv\let\endbibchapter\endbibdiv
    \NewDocumentEnvironment{biblist}{o}{}{\finl@printbibliography[heading=\finl@biblistheading]}
    \def\bibselect#1{\addbibresource{#1}}`,
  load(parser, given) {
    const labels = given.includes('author-year')
      ? AUTHOR_YEAR
      : given.some((option) => option.endsWith('alphabetic'))
        ? ALPHABETIC
        : {};
    Object.assign(
      parser.state.get(reading).options,
      { initials: given.includes('initials'), sortCitations: true, compress: true },
      labels,
    );
  },
};
