import { citationCommands, citeCommand } from '../citations/commands.ts';
import { apparatus } from '../citations/model.ts';
import { addResource, reading, workCommands } from '../citations/reading.ts';
import { selectionOf } from '../citations/selection.ts';
import { settleCitations } from '../citations/settle.ts';
import { cslStyle, styleNamed } from '../citations/style.ts';
import { attachTitle, bibitem, headingOf, writtenBibliography } from '../citations/written.ts';
import type { List } from '../document/tree.ts';
import { addHook } from '../parse/environments.ts';
import { stemOf } from '../source/paths.ts';
import { type Declaration, declare, type Library } from './declaration.ts';
import { inputFile } from './includes.ts';

/** `\printbibliography`, or its heading alone. */
export const printing = (withList: boolean): Declaration =>
  declare({
    signature: '[options:tokens]',
    read(call, parser) {
      const options = call.options('options');
      const heading = parser.plainText(options.get('heading') ?? []) || 'bibliography';
      const listed = attachTitle(call, parser) || /intoc|numbered/.test(heading);
      if (heading.startsWith('sub')) call.attach('title', String.raw`\refname`);
      call.attach('title', options.get('title') ?? call.tokens('title'));
      const own = parser.meanings.get(`finl@bibheading@${heading}`) ? heading : undefined;
      if (own) {
        const title = options.has('title') ? parser.tokenize('[{#1}]', call.tokens('title')) : [];
        call.attach('heading', parser.tokenize(String.raw`\csname finl@bibheading@#1\endcsname#2\relax`, own, title));
      }
      if (own || heading === 'none') call.attach('title', []);
      const note = parser.plainText(options.get('prenote') ?? []);
      if (note) call.attach('note', parser.tokenize(String.raw`\csname finl@bibnote@#1\endcsname`, note));
      parser.input.push(parser.tokenize(String.raw`\finl@works`));
      return { listed, lower: heading.startsWith('sub'), selection: selectionOf(call, parser) };
    },
    build(call, builder) {
      const { listed, lower, selection } = call.facts;
      const kind = !lower ? undefined : builder.metadata.type === 'article' ? 'subsection' : 'section';
      const heading = headingOf(call, builder, listed, kind);
      const opening = [...(heading ? [heading] : []), ...call.content('heading')];
      if (!withList) return opening;
      const list: List = { type: 'list', kind: 'bibliography', children: [] };
      builder.state.get(apparatus).lists.push({ list, heading, selection });
      return [...opening, ...call.content('note'), list];
    },
  });

export const addResources: Declaration = {
  signature: '[] {files:tokens}',
  read(call, parser) {
    for (const name of call.list('files')) addResource(parser, name, call);
  },
};

export const citations: Library = {
  name: 'citations',
  commands: {
    ...citationCommands,
    ...workCommands,
    cite: citeCommand('plain', { starred: { allNames: true } }),
    citep: citeCommand('parenthetical', { starred: { allNames: true } }),
    citet: citeCommand('textual', { starred: { allNames: true } }),
    citeauthor: citeCommand('author', { starred: { allNames: true } }),
    citeyear: citeCommand('year'),
    citetitle: citeCommand('title'),
    fullcite: citeCommand('full'),
    footcite: citeCommand('bare', { note: 'footnote' }),
    nocite: citeCommand('none'),
    'finl@notecite': citeCommand('full', { note: 'footnote' }),
    bibitem,
    addbibresource: addResources,
    printbibliography: printing(true),
    bibliography: {
      signature: '{files:tokens}',
      read(call, parser) {
        // A manuscript may come with BibTeX's output in place of its `.bib` files.
        const output = `${stemOf(parser.root.position?.file ?? '')}.bbl`;
        const hasOutput = parser.files.find(output, call.place, { optional: true }) !== undefined;
        const found = call.list('files').filter((name) => addResource(parser, name, call, hasOutput));
        if (hasOutput && found.length < call.list('files').length)
          inputFile(parser, output, call.token, { suffixes: [''] });
        else if (!parser.inPreamble) parser.input.push(parser.tokenize(String.raw`\finl@bibliography`));
      },
    },
    'finl@printbibliography': printing(true),
    bibliographystyle: {
      signature: '{name:tokens}',
      read(call, parser) {
        const [name, state] = [call.text('name'), parser.state.get(reading)];
        const path = name.endsWith('.csl') ? parser.files.find(name, call.place) : undefined;
        if (path !== undefined) state.named = cslStyle(parser.files.source(path, call.place).text);
        else if (!name.endsWith('.csl')) state.named = styleNamed(name);
        state.stylePosition = call.place;
      },
    },
  },
  environments: { thebibliography: writtenBibliography('{}') },
  macros: String.raw`
    \def\finl@bibliography{\finl@printbibliography\relax}\def\@biblabel#1{[#1]}\def\newblock{ }
    \def\bibfont{}\def\etalchar#1{\textsuperscript{#1}}\def\bysame{———}`,
  load: (parser) => addHook(parser, 'end', 'document', parser.tokenize(String.raw`\finl@works`)),
  finish: settleCitations,
};
