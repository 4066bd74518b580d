import type { Inline } from '../../../document/tree.ts';
import { plainText, text } from '../../../document/walk.ts';
import { baseOf, tagOf } from '../../../languages/names.ts';
import { chosenQuotes, quotationMarks, quoted } from '../../../languages/quotes.ts';
import { type Declaration, declare, each, ignored, type Library } from '../../../library/declaration.ts';
import { inLanguage, languageOf } from '../../../library/languages.ts';
import type { Parser } from '../../../parse/parser.ts';
import { Slot } from '../../../parse/scope.ts';
import type { Builder } from '../../../resolve/builder.ts';
import type { Call } from '../../../resolve/call.ts';
import { type Content, flatten, toBlocks } from '../../../resolve/flow.ts';
import { activation, makeActive } from './active-characters.ts';

/** About three lines, past which `\blockquote` sets a quotation apart. */
const LONGEST_RUN_IN = 210;

const STYLES = new Map(
  Object.entries({
    'de/quotes': '„“‚‘',
    'de/guillemets': '»«›‹',
    'de/swiss': '«»‹›',
    'en/american': '“”‘’',
    'en/british': '‘’“”',
    'fr/quotes': '«»“”',
    'fr/guillemets': '«»«»',
    'it/quotes': '“”‘’',
    'it/guillemets': '«»“”',
    'es/spanish': '«»“”',
    'es/mexican': '“”‘’',
    'da/quotes': '„“‚‘',
    'da/guillemets': '»«›‹',
    'sv/quotes': '””’’',
    'sv/guillemets': '»»››',
  }),
);
const USUAL_VARIANTS = new Map(
  Object.entries({
    american: 'en/american',
    british: 'en/british',
    english: 'en/american',
    german: 'de/quotes',
    french: 'fr/quotes',
    swiss: 'de/swiss',
  }),
);

function setOptions(parser: Parser, options: readonly string[]): void {
  for (const option of options) {
    const [key = '', value = ''] = option.split('=').map((part) => part.trim());
    if (key === 'style') parser.execute(String.raw`\setquotestyle{#1}`, value);
    else if (tagOf(key) && value) parser.execute(String.raw`\finl@quotevariant{#1}{#2}`, key, value);
  }
}

const variantOf = (name: string, variant: string) => STYLES.get(`${baseOf(tagOf(name) ?? '')}/${variant}`);

/** The source in brackets after a quotation. A formal citation brings its own. */
function sourceOf(call: Call): Inline[] {
  if (call.has('citation')) return [text(' '), ...call.inline('citation')];
  return call.has('source') ? [text(' ('), ...call.inline('source'), text(')')] : [];
}

function display(content: readonly Content[], call: Call): Content[] {
  const blocks = toBlocks([...content, ...call.inline('punctuation'), ...sourceOf(call)]);
  return [{ type: 'division', role: 'quote', children: blocks }];
}

function runIn(call: Call, builder: Builder, content: () => Content[]): Content[] {
  return [...quoted(builder, content, call.has('inner')), ...sourceOf(call), ...call.inline('punctuation')];
}

type Layout = 'text' | 'block' | 'display';

/** `foreign` takes the language's quotation marks too, and `hyphen` keeps those around it. */
function quotation(layout: Layout, switching: '' | 'foreign' | 'hyphen', formal: boolean, source = true): Declaration {
  const cited = formal
    ? '[before:tokens] [after:tokens] {keys:tokens} [punctuation]'
    : source
      ? '[source] [punctuation]'
      : '';
  return declare({
    signature: [
      layout === 'text' && '*inner',
      switching && '{language:tokens}',
      cited,
      layout !== 'display' && '{text}',
    ]
      .filter(Boolean)
      .join(' '),
    read(call, parser) {
      if (formal) {
        const notes = ['before', 'after'].flatMap((name) =>
          call.has(name) ? parser.tokenize('[{#1}]', call.tokens(name)) : [],
        );
        call.attach('citation', parser.tokenize(String.raw`\finl@quotecite#1{#2}`, notes, call.tokens('keys')));
      }
      return { language: switching ? languageOf(call, parser) : undefined };
    },
    build(call, builder) {
      const within = (build: () => Content[]) => inLanguage(builder, call.facts.language, build);
      const words = () => call.content(layout === 'display' ? 'body' : 'text');
      if (layout === 'display' || (layout === 'block' && isLong(call))) return display(within(words), call);
      if (switching === 'foreign') return within(() => runIn(call, builder, words));
      return runIn(call, builder, () => within(words));
    },
  });
}

/** Measured on the source, since building it twice would number its notes twice. */
function isLong(call: Call): boolean {
  let length = 0;
  const pending: { type: string; value?: unknown; children?: readonly object[] }[] = [...call.syntax('text')];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'parbreak') return true;
    if (node.type === 'text') length += String(node.value).length;
    for (const child of node.children ?? []) pending.push(child as typeof node);
  }
  return length > LONGEST_RUN_IN;
}

function family(layout: Layout): Record<string, Declaration> {
  const entries = (['', 'foreign', 'hyphen'] as const).flatMap((switching) => [
    [`${switching}${layout}quote`, quotation(layout, switching, false)] as const,
    [`${switching}${layout}cquote`, quotation(layout, switching, true)] as const,
  ]);
  return Object.fromEntries(entries);
}

/** How many quotations the author's own marks have opened. */
const openMarks = new Slot(() => ({ count: 0 }));

/** Makes characters stand for quotation marks from the start of the text. One character both opens and closes. */
const activeQuotes = (signature: string): Declaration => ({
  signature,
  read(call, parser) {
    const [open, close] = [call.text('open'), call.text('close')];
    const actions = close ? { [open]: 'open', [close]: 'close' } : { [open]: 'toggle' };
    for (const [character, action] of Object.entries(actions)) {
      const body = parser.tokenize(String.raw`\ifmmode#2\else\finl@quotemark{#1}\fi`, action, character);
      makeActive(parser, character, body);
    }
  },
});

export const csquotes: Library = {
  name: 'csquotes',
  notes: '`\\blockquote` judges length by characters. Its formatting hooks are not called.',
  commands: {
    foreignquote: quotation('text', 'foreign', false, false),
    hyphenquote: quotation('text', 'hyphen', false, false),
    ...family('text'),
    ...family('block'),
    hybridblockquote: quotation('block', 'hyphen', false),
    ...each('MakeOuterQuote MakeInnerQuote', activeQuotes('{open:tokens}')),
    MakeAutoQuote: activeQuotes('*star {open:tokens} {close:tokens}'),
    ...activation,
    'finl@quotemark': {
      signature: '{action:name}',
      build(call, builder) {
        const marks = builder.state.get(openMarks);
        const opens = call.text('action') === 'open' || (call.text('action') === 'toggle' && marks.count === 0);
        if (opens) return quotationMarks(builder, marks.count++)[0];
        marks.count = Math.max(0, marks.count - 1);
        return quotationMarks(builder, marks.count)[1];
      },
    },
    setquotestyle: {
      signature: '*star [variant:name] {style:name}?',
      build(call, { state }) {
        const style = call.text('style');
        const marks = variantOf(style, call.text('variant')) ?? STYLES.get(USUAL_VARIANTS.get(style) ?? '');
        if (marks) state.get(chosenQuotes).set('*', [...marks]);
        else state.get(chosenQuotes).delete('*');
        return undefined;
      },
    },
    'finl@quotevariant': {
      signature: '{language:name} {variant:name}',
      build(call, { state }) {
        const marks = variantOf(call.text('language'), call.text('variant'));
        if (marks) state.get(chosenQuotes).set(baseOf(tagOf(call.text('language')) ?? ''), [...marks]);
        return undefined;
      },
    },
    DeclareQuoteStyle: {
      signature: '[] {language:name} [] [] {a} [] {b} [] {c} [] {d}',
      build(call, { state }) {
        const tag = tagOf(call.text('language'));
        if (tag)
          state.get(chosenQuotes).set(
            baseOf(tag),
            [...'abcd'].map((name) => plainText(flatten(call.content(name)))),
          );
        return undefined;
      },
    },
    ExecuteQuoteOptions: {
      signature: '{options:tokens}',
      read: (call, parser) => setOptions(parser, call.list('options')),
    },
    textelp: {
      signature: '*star {text}',
      build(call) {
        const added = call.inline('text');
        if (added.length === 0) return '[…]';
        return call.has('star') ? [text('['), ...added, text('] […]')] : [text('[…] ['), ...added, text(']')];
      },
    },
    ...each('textins textdel', {
      signature: '*star {text}',
      build: (call) => [text('['), ...call.inline('text'), text(']')],
    }),
    ...ignored({
      '{}': 'SetBlockThreshold SetBlockEnvironment',
      '[] {} {}': 'DeclareQuoteAlias',
      '': 'EnableQuotes DisableQuotes VerbatimQuotes DeleteQuotes',
    }),
  },
  environments: family('display'),
  macros: String.raw`\def\finl@quotecite{\cite}\def\SetCiteCommand#1{\def\finl@quotecite{#1}}
    \def\mkcitation#1{}\def\mkccitation#1{}\def\mktextquote#1#2#3#4#5#6{}\def\mkblockquote#1#2#3#4{}
    \def\mkbegdispquote#1#2{}\def\mkenddispquote#1#2{}`,
  load: setOptions,
};
