import type { Anchor, Inline, PageReference, Reference } from '../document/tree.ts';
import { text } from '../document/walk.ts';
import { currentTarget } from '../parse/counters.ts';
import type { Builder } from '../resolve/builder.ts';
import { type Content, isInline, wrapBlocks, wrapText } from '../resolve/flow.ts';
import type { Place } from '../source/file.ts';
import { type Declaration, declare, each, type Library } from './declaration.ts';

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

export const typed = (characters: string): Inline => ({ type: 'code', children: [text(characters)] });

export const references: Library = {
  name: 'references',
  commands: {
    label: declare({
      signature: '[] {key:name}',
      read(call, parser) {
        const target = parser.state.get(currentTarget);
        if (target) call.attach('number', target.number);
        return { kind: target?.kind, serial: target?.serial };
      },
      build: (call, builder): Anchor => ({
        ...call.facts,
        type: 'anchor',
        label: call.text('key'),
        number: builder.inBodyFont(() => call.inline('number')),
      }),
    }),
    ref: referenceCommand('number'),
    eqref: referenceCommand('equation'),
    autoref: referenceCommand('named'),
    nameref: referenceCommand('title'),
    pageref: pageReferenceCommand('number'),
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
