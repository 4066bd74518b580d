import { baseOf, LANGUAGE_NAMES, tagOf } from '../languages/names.ts';
import { settlePassages } from '../languages/passages.ts';
import { quoted } from '../languages/quotes.ts';
import { applySpacing, type SpacingRules } from '../languages/spacing.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Content } from '../resolve/flow.ts';
import { nearest } from '../source/suggest.ts';
import { type Declaration, declare, each, type Library } from './declaration.ts';

/** The tags of the languages that a manuscript has declared, by its names for them. */
export const declaredLanguages = new Slot(() => new Map<string, string>());
export const spacingRules = new Slot<SpacingRules>(() => ({ supplyFrench: false, joinIdeographs: false }));
/** Whether any passage has a language of its own. Most books have none, and are spared a pass. */
const hasPassages = new Slot(() => false);

/** The values in `[variant=ancient, …]`. */
export const variantsOf = (call: RawCall, parser: Parser): string[] =>
  [...call.options('options')].map(([key, value]) => parser.plainText(value) || key);

/** The tag of the language that a call names, by tag or by name. */
export function languageOf(call: RawCall, parser: Parser, name = call.text('language')): string | undefined {
  const declared = call.has('options') ? undefined : parser.state.get(declaredLanguages).get(name);
  const tag = declared ?? tagOf(name, variantsOf(call, parser));
  if (tag) return tag;
  const meant = nearest(name, LANGUAGE_NAMES.keys());
  const hint = meant ? `Did you mean ${meant}?` : 'Write a BCP 47 tag, such as de or pt-BR.';
  parser.diagnostics.fault('language-invalid', `${name} is not a language`, call.place, hint);
  return undefined;
}

export function inLanguage(builder: Builder, language: string | undefined, build: () => Content[]): Content[] {
  if (!language) return build();
  builder.state.set(hasPassages, true, true);
  return builder.withFont({ language }, build);
}

/** Sets its argument `text`, or its body, in a language: the one given here, or the one that the call names. */
export const passage = (signature: string, name?: string): Declaration =>
  declare({
    signature,
    read: (call, parser) => ({ language: languageOf(call, parser, name) }),
    build: (call, builder) =>
      inLanguage(builder, call.facts.language, () => call.content(call.has('text') ? 'text' : 'body')),
  });

export function switchLanguage(builder: Builder, language: string): undefined {
  builder.state.set(hasPassages, true, true);
  return builder.switchFont({ language });
}

const languageSwitch = declare({
  signature: '*star [options:tokens] {language:tokens}',
  // The main language takes over where the text begins.
  read: (call, parser) => ({ language: parser.inPreamble ? undefined : languageOf(call, parser) }),
  build: ({ facts: { language } }, builder) => (language ? switchLanguage(builder, language) : undefined),
});

export const languages: Library = {
  name: 'languages',
  commands: {
    foreignlanguage: passage('[options:tokens] {language:tokens} {text}'),
    selectlanguage: languageSwitch,
    enquote: {
      signature: '*inner {text}',
      build: (call, builder) => quoted(builder, () => call.content('text'), call.has('inner')),
    },
  },
  environments: each('otherlanguage otherlanguage*', passage('[options:tokens] {language:tokens}')),
  finish(document, { state }) {
    const rules = state.get(spacingRules);
    const mixed = state.get(hasPassages);
    if (mixed) settlePassages(document);
    if (mixed || rules.joinIdeographs || ['fr', 'zh', 'ja'].includes(baseOf(document.metadata.language))) {
      applySpacing(document, rules);
    }
  },
};
