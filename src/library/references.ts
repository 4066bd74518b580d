import type { Inline, PageReference, Reference } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { currentTarget } from '../parse/counters.ts';
import { makeToken } from '../parse/token.ts';
import type { Builder } from '../resolve/builder.ts';
import { type Content, isInline, wrapBlocks, wrapText } from '../resolve/flow.ts';
import type { LabelAnchor } from '../resolve/labels.ts';
import type { Place } from '../source/file.ts';
import { cleverCommands } from './clever-references.ts';
import { type Declaration, declare, each, type Library } from './declaration.ts';
import { labelsRead } from './label-numbers.ts';
import { documentLocale } from './locale-files.ts';
import { relativeCommands } from './relative-references.ts';

const SAFE_SCHEMES = /^(https?|ftps?|mailto|tel|sms|doi|urn|irc|news|gopher|git|ssh|geo)$/i;

export const referenceCommand = (form: Reference['form']): Declaration => ({
  signature: '*star {key:name}',
  build: (call) => ({
    type: 'reference',
    form,
    label: call.text('key'),
    unlinked: call.has('star') || undefined,
    children: [],
  }),
});

export const pageReferenceCommand = (form: PageReference['form']): Declaration => ({
  signature: '*star {key:name}',
  build: (call) => ({ type: 'pageReference', form, label: call.text('key'), unlinked: call.has('star') || undefined }),
});

/** Makes content a link out of the document. Under an address that could run code, it stays text. */
export function linked(
  builder: Builder,
  address: string,
  content: readonly Content[],
  place: Place | undefined,
): Content[] {
  // Browsers ignore spaces and control characters in a scheme.
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(address.replace(/[\s\p{Cc}]/gu, ''))?.[1];
  if (scheme && !SAFE_SCHEMES.test(scheme) && !scheme.includes('.')) {
    builder.diagnostics.warn('url-unsafe', `A ${scheme}: address is not made a link`, place);
    return [...content];
  }
  const bareHost = /^[\w-]+(\.[\w-]+)*\.(?!html?\b|pdf\b|tex\b)[a-z]{2,}(:\d+)?([/?#]|$)/i.test(address);
  const whole = bareHost ? `https://${address}` : address;
  // An address relative to the manuscript's folder leads nowhere from an edition.
  if (!URL.canParse(whole)) return [...content];
  return wrapText(content, (children) => [{ type: 'link', url: whole, children }]);
}

/** Makes content a link to a label. */
export const linkedTo = (label: string, content: readonly Content[], position: Place | undefined): Content[] =>
  wrapText(content, (children) => [{ type: 'reference', form: 'text', label, position, children }]);

export const typed = (characters: string): Inline => ({ type: 'code', children: [text(characters)] });

export const references: Library = {
  name: 'references',
  commands: {
    label: declare({
      signature: '[alias:name] {key:name}',
      read(call, parser) {
        const target = parser.state.get(currentTarget);
        const key = call.text('key');
        parser.state.get(labelsRead).set(key, target?.number ?? []);
        if (target) call.attach('number', target.number);
        const name = `${target?.kind}autorefname`;
        if (parser.meanings.get(name)?.kind === 'macro') call.attach('name', [makeToken('command', name, call.token)]);
        return { kind: target?.kind, serial: target?.serial };
      },
      build(call, builder) {
        const number = builder.inBodyFont(() => call.inline('number'));
        const anchor: LabelAnchor = { ...call.facts, type: 'anchor', label: call.text('key'), number };
        if (call.has('alias')) anchor.alias = call.text('alias');
        if (call.has('name')) anchor.name = call.text('name');
        return anchor;
      },
    }),
    ref: referenceCommand('number'),
    eqref: referenceCommand('equation'),
    ...each('autoref Autoref', referenceCommand('named')),
    nameref: referenceCommand('title'),
    pageref: pageReferenceCommand('number'),
    autopageref: pageReferenceCommand('named'),
    ...cleverCommands,
    ...relativeCommands,
    DocumentLocale: documentLocale,
    hyperref: {
      signature: '[key:name] {text:tokens}',
      read(call, parser) {
        // Without a label it is the older form: address, category, name, text.
        if (call.has('key')) call.attach('text', call.tokens('text'));
        else parser.input.push(parser.tokenize(String.raw`\finl@hyperref{#1}`, call.tokens('text')));
      },
      build: (call) => (call.has('key') ? linkedTo(call.text('key'), call.content('text'), call.position) : undefined),
    },
    'finl@hyperref': {
      signature: '{address:url} {category:name} {name:name} {text}',
      build(call, builder) {
        const fragment = [call.text('category'), call.text('name')].filter(Boolean).join('.');
        return linked(
          builder,
          call.text('address') + (fragment && `#${fragment}`),
          call.content('text'),
          call.position,
        );
      },
    },
    url: {
      signature: '|address:url|',
      build: (call, builder) => linked(builder, call.text('address'), [typed(call.text('address'))], call.position),
    },
    ...each('nolinkurl path', { signature: '|address:url|', build: (call) => typed(call.text('address')) }),
    href: {
      signature: '[] {address:url} {text}',
      build: (call, builder) => linked(builder, call.text('address'), call.content('text'), call.position),
    },
    PrintOrScreen: {
      signature: '{print} {screen}',
      build: (call) =>
        (['print', 'screen'] as const).flatMap((medium) => {
          const content = call.content(medium);
          if (content.every(isInline)) return { type: 'only', medium, children: content };
          return wrapBlocks(content, (children) => ({ type: 'division', medium, children }));
        }),
    },
  },
};
