import type { Metadata } from '../document/tree.ts';
import { languageTag } from '../languages/names.ts';
import { addHook, hook } from '../parse/environments.ts';
import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';
import { declare, type Library } from './declaration.ts';

export type DocumentType = Metadata['type'];

export const documentType = new Slot<DocumentType>(() => 'article');

/** Sets up the numbering that a type of document has. */
export function applyType(parser: Parser, type: DocumentType): void {
  const { counters } = parser;
  parser.state.set(documentType, type, true);
  parser.inPreamble = true;
  if (type === 'article') return;
  counters.set('secnumdepth', 2);
  counters.set('tocdepth', 2);
  for (const name of ['section', 'figure', 'table', 'equation', 'footnote'])
    counters.resetWithin(name, 'chapter', true);
  counters.format('section', 'chapter');
  parser.execute(String.raw`
    \gdef\finl@inchapter{\ifnum\c@chapter>0 \thechapter.\fi}
    \gdef\thefigure{\finl@inchapter\arabic{figure}}
    \gdef\thetable{\finl@inchapter\arabic{table}}
    \gdef\theequation{\finl@inchapter\arabic{equation}}`);
}

export const preamble: Library = {
  name: 'preamble',
  commands: {
    DocumentLanguage: {
      signature: '{tag:name}',
      build(call, { metadata, diagnostics }) {
        const tag = languageTag(call.text('tag'));
        if (tag) metadata.language = tag;
        else
          diagnostics.fault(
            'language-invalid',
            `${call.text('tag')} is not a language tag`,
            call.position,
            'Write a BCP 47 tag, such as de or pt-BR.',
          );
        return undefined;
      },
    },
    AtBeginDocument: {
      signature: '{code:tokens}',
      read: (call, parser) => addHook(parser, 'begin', 'document', call.tokens('code')),
    },
    AtEndDocument: {
      signature: '{code:tokens}',
      read: (call, parser) => addHook(parser, 'end', 'document', call.tokens('code')),
    },
    /** The last thing read: settings that the body may still have changed. */
    'finl@settings': declare({
      read: (_, parser) => ({ contentsDepth: parser.counters.value('tocdepth'), type: parser.state.get(documentType) }),
      build(call, { metadata }) {
        Object.assign(metadata, call.facts);
        return undefined;
      },
    }),
  },
  environments: {
    document: declare({
      read(_, parser) {
        parser.inPreamble = false;
        parser.input.push(hook(parser, 'begin', 'document'));
        addHook(parser, 'end', 'document', parser.tokenize(String.raw`\finl@metadata\finl@settings`));
        return { type: parser.state.get(documentType) };
      },
      close: (_, parser) => parser.input.discard(),
      build(call, { metadata }) {
        metadata.type = call.facts.type;
        return [{ type: 'documentStart' }, ...call.content('body')];
      },
    }),
  },
};
