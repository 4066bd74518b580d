import type { Inline, Reference } from '../document/tree.ts';
import { plainText, text } from '../document/walk.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import type { RelativeReference } from '../resolve/page-phrases/print-wording.ts';
import { cleverReference, keysOf, pagesOf } from './clever-references.ts';
import { type Declaration, each } from './declaration.ts';

/** varioref's commands, which every document has. With cleveref loaded, they name what they refer to. */

const gap = ({ locale }: Builder): Inline => text(/^\p{sc=Han}|^#/u.test(locale.print.onPage) ? '' : ' ');

const relativePage = (label: string): RelativeReference => ({ type: 'pageReference', form: 'relative', label });

function numbers(call: Call, builder: Builder, name: string): Inline[] {
  const [capital, range] = [name.startsWith('V') || undefined, call.has('first')];
  const named = builder.registry.has('cleveref');
  if (named || range) return [cleverReference(call, { show: named ? 'both' : 'numbers', capital, range })];
  const reference: Reference = { type: 'reference', form: 'number', label: call.text('keys'), children: [] };
  return [reference];
}

/** A number and its page. One page is "on the next page" or nothing where that fits, except after `\fullref`. */
const numberAndPage = (name: string): Declaration => ({
  signature: `*tight [] ${name.endsWith('range') ? '{first:name} {last:name}' : '{keys:name}'}`,
  build(call, builder) {
    const isList = call.has('first') || (builder.registry.has('cleveref') && keysOf(call).length > 1);
    const page: RelativeReference = { ...relativePage(call.text('keys')), same: '' };
    const pages = isList || name === 'fullref' ? pagesOf(call, builder, 'onPage') : [page];
    return [...numbers(call, builder, name), gap(builder), ...pages];
  },
});

export const fullReference = numberAndPage('fullref');

export const relativeCommands: Readonly<Record<string, Declaration>> = {
  ...each('vref Vref vrefrange Vrefrange', numberAndPage),
  vpageref: {
    signature: '*tight [same] [other] {key:name}',
    build(call, builder) {
      const page = relativePage(call.text('key'));
      if (call.has('same')) page.same = plainText(call.inline('same'), 'print');
      if (call.has('other')) page.other = call.text('other');
      return call.has('tight') ? page : [gap(builder), page];
    },
  },
  vpagerefrange: {
    signature: '*tight [] {first:name} {last:name}',
    build: (call, builder) => [...(call.has('tight') ? [] : [gap(builder)]), ...pagesOf(call, builder, 'onPage')],
  },
};
