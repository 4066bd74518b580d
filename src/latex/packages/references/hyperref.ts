import type { Metadata } from '../../../document/tree.ts';
import { each, fromTable, ignored, keepsText, type Library } from '../../../library/declaration.ts';
import { linkedTo } from '../../../library/references.ts';
import { Slot } from '../../../parse/scope.ts';
import { TARGET_PREFIX } from '../../../resolve/labels.ts';
import { nounOf } from '../../../resolve/places.ts';
import { nameref, url } from './small-packages.ts';

const ABOUT = ['pdftitle', 'pdfauthor', 'pdfsubject', 'pdfkeywords', 'pdfcopyright', 'pdfpublisher'];
const stated = new Slot(() => new Map<string, string>());

/** The kinds that have an `\…autorefname`, with the locale's name for each. */
const NAMED_KINDS = {
  ...Object.fromEntries(
    'part chapter section appendix figure table equation footnote item theorem'.split(' ').map((kind) => [kind, kind]),
  ),
  ...Object.fromEntries('subsection subsubsection paragraph subparagraph'.split(' ').map((kind) => [kind, 'section'])),
};

/** Destinations that hyperref makes by itself, and that have no label. */
const AUTOMATIC_TARGET =
  /^(Doc-Start|(page|part|chapter|(sub)*section|appendix|figure|table|equation|Item)\*?\.[\w.]+)$/;

/** What the document says in print comes first. */
function describe(metadata: Metadata, about: ReadonlyMap<string, string>): void {
  const list = (key: string, separator: RegExp) =>
    (about.get(key) ?? '')
      .split(separator)
      .map((item) => item.trim())
      .filter(Boolean);
  metadata.title ||= about.get('pdftitle');
  metadata.description ||= about.get('pdfsubject');
  metadata.rights ||= about.get('pdfcopyright');
  metadata.publisher ||= about.get('pdfpublisher');
  if (about.has('pdfkeywords')) metadata.keywords ??= list('pdfkeywords', /[,;]/);
  if (!metadata.contributors.some(({ role }) => role === 'author'))
    for (const name of list('pdfauthor', /;| and /)) metadata.contributors.push({ name, role: 'author' });
}

export const hyperref: Library = {
  name: 'hyperref',
  notes: 'The style colours links. Bookmarks follow the headings. Forms and viewer actions are left as text.',
  commands: {
    ...ignored({
      '': 'phantomsection HyperFirstAtBeginDocument',
      '{}': 'hyperbaseurl pdfstringdefDisableCommands hyperlinkfileprefix setpdflinkmargin',
      '{} {}': 'currentpdfbookmark subpdfbookmark belowpdfbookmark',
      '[] {} {}': 'pdfbookmark',
      '*star [] {}': 'MakeLinkTarget',
    }),
    ...each('Acrobatmenu hyperimage', keepsText('{} {text}')),
    ...each('hyperpage nohyperpage', keepsText('{text}')),
    texorpdfstring: { signature: '{text:tokens} {}', expand: (call) => call.tokens('text') },
    pdfstringdef: {
      signature: '{name:tokens} {text:tokens}',
      expand: (call, parser) => parser.tokenize(String.raw`\gdef#1{#2}`, call.tokens('name'), call.tokens('text')),
    },
    ...fromTable(
      Object.fromEntries(Object.entries(NAMED_KINDS).map(([kind, place]) => [`${kind}autorefname`, place])),
      (place) => ({ build: (_, { locale }) => nounOf(locale.places[place]?.one ?? '') }),
    ),
    pageautorefname: { build: (_, builder) => builder.word('page') },
    hypersetup: {
      signature: '{options:tokens}',
      read(call) {
        for (const [key, value] of call.options('options')) if (ABOUT.includes(key)) call.attach(key, value);
      },
      build(call, builder) {
        for (const key of ABOUT) if (call.text(key)) builder.state.get(stated).set(key, call.text(key));
        return undefined;
      },
    },
    hypertarget: {
      signature: '{name:name} {text}',
      build: (call) => [{ type: 'anchor', label: TARGET_PREFIX + call.text('name') }, ...call.content('text')],
    },
    hyperdef: {
      signature: '[] {category:name} {name:name} {text}',
      build: (call) => [
        { type: 'anchor', label: `${TARGET_PREFIX}${call.text('category')}.${call.text('name')}` },
        ...call.content('text'),
      ],
    },
    hyperlink: {
      signature: '{name:name} {text}',
      build: (call) =>
        AUTOMATIC_TARGET.test(call.text('name'))
          ? call.content('text')
          : linkedTo(TARGET_PREFIX + call.text('name'), call.content('text'), call.position),
    },
  },
  environments: each('NoHyper Form', { signature: '[]', build: (call) => call.content('body') }),
  load(parser, options) {
    parser.load(url);
    parser.load(nameref);
    for (const option of options) {
      const [, key = '', value = ''] = /^(\w+)\s*=\s*([^\\]*)$/.exec(option) ?? [];
      if (ABOUT.includes(key)) parser.execute(String.raw`\hypersetup{#1={#2}}`, key, value.replace(/^\{(.*)\}$/, '$1'));
    }
  },
  finish: (document, builder) => describe(document.metadata, builder.state.get(stated)),
};
