import { Artifacts, type Mention } from '../artifacts/artifacts.ts';
import { readType } from '../artifacts/document-type.ts';
import { loadExtension } from '../artifacts/extension-loading.ts';
import { importNames } from '../artifacts/imports.ts';
import { classes } from '../latex/classes/index.ts';
import { requirePackage } from '../latex/loading.ts';
import { packages } from '../latex/packages/index.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { stringify, type Token } from '../parse/token.ts';
import type { SourceFile } from '../source/file.ts';
import { nearest } from '../source/suggest.ts';
import type { Library } from './declaration.ts';
import { applyType } from './preamble.ts';
import { substitutionCommands } from './substitutions.ts';
import { variantsFor } from './variants.ts';

const LATEX_PACKAGE = /^latex\s*:\s*(.*)/i;
/** Packages whose commands every document has. */
const BUILT_IN = new Set('array booktabs tabularx graphics graphicx subcaption wrapfig'.split(' '));
const hasType = new Slot(() => false);
/** The type that each of these files is the preamble of. Names in it are looked up from there. */
const preambleOwners = new Slot(() => new Map<SourceFile, Mention['from']>());

const artifactsOf = ({ files, diagnostics, root, safe }: Parser): Artifacts =>
  Artifacts.of(files) ?? new Artifacts(root.position?.file ?? '', files, diagnostics, { safe });

function mentionIn(call: RawCall, parser: Parser): Mention {
  const { document } = artifactsOf(parser);
  const { file } = call.token;
  // A path is relative to the file that holds it.
  const here = parser.files.sources.get(file.path) === file ? { ...document, path: file.path } : document;
  return { written: call.text('name'), from: parser.state.get(preambleOwners).get(file) ?? here, place: call.place };
}

function loadPackage(parser: Parser, name: string, mention: Mention, options: readonly string[], at: Token): void {
  if (packages.has(name)) {
    requirePackage(parser, name, options, at);
    return;
  }
  if (BUILT_IN.has(name)) return;
  const ofClass = classes.get(name)?.library;
  if (ofClass) {
    parser.load(ofClass, options);
    return;
  }
  const meant = nearest(name, [...packages.keys(), ...BUILT_IN]);
  const hint = meant ? `Did you mean latex:${meant}?` : 'Its commands may be built in already: try without it.';
  parser.diagnostics.error('artifact-missing', `finl has no version of the LaTeX package ${name}`, mention.place, hint);
}

function load(parser: Parser, mention: Mention, at: Token, options: readonly string[] = [], list?: string): void {
  const latex = LATEX_PACKAGE.exec(mention.written)?.[1];
  if (latex === undefined) {
    const exports = loadExtension(parser, artifactsOf(parser), mention, options);
    if (exports) importNames(parser, exports, list ?? '*', mention);
    return;
  }
  loadPackage(parser, latex, mention, options, at);
  if (list === undefined || list.trim() === '*') return;
  const hint = 'Options go before the name, as in \\LoadExtension[numbers]{latex:natbib}.';
  parser.diagnostics.error(
    'import-invalid',
    'A LaTeX package is loaded whole, under its own names',
    mention.place,
    hint,
  );
}

export const artifacts: Library = {
  name: 'artifacts',
  commands: {
    ...substitutionCommands,
    DocumentType: {
      signature: '{name:tokens}',
      read(call, parser) {
        if (parser.state.get(hasType)) {
          const hint = 'A document has one \\DocumentType, at the start of its preamble.';
          parser.diagnostics.error('type-invalid', 'The document has a type already', call.place, hint);
          return;
        }
        parser.state.set(hasType, true, true);
        const artifacts = artifactsOf(parser);
        const type = readType(artifacts, mentionIn(call, parser));
        applyType(parser, type.structure);
        artifacts.typeStyle = type.style;
        for (const mention of type.extensions) load(parser, mention, call.token);
        for (const preamble of type.preambles.toReversed()) {
          const file = artifacts.source(preamble);
          parser.state.get(preambleOwners).set(file, preamble);
          parser.include(file, call.token);
        }
      },
    },
    DocumentStyle: {
      signature: '{name:name}',
      read(call, parser) {
        artifactsOf(parser).style = mentionIn(call, parser);
      },
      build(call, { metadata }) {
        metadata.style = { name: call.text('name'), position: call.position };
        return undefined;
      },
    },
    LoadExtension: {
      signature: '[options:tokens] {name:tokens} [imports:verbatim]',
      read(call, parser) {
        const list = call.has('imports') ? stringify(call.tokens('imports')).normalize('NFC') : undefined;
        load(parser, mentionIn(call, parser), call.token, call.list('options'), list);
      },
    },
  },
  load(parser) {
    if (!parser.isTex) parser.load(variantsFor(parser));
  },
};
