import type { Inline, TitlePart } from '../document/tree.ts';
import { plainText } from '../document/walk.ts';
import type { Parser } from '../parse/parser.ts';
import type { RawCall } from '../parse/raw-call.ts';
import { Slot } from '../parse/scope.ts';
import { isCommand, type SyntaxNode } from '../parse/syntax.ts';
import type { Token } from '../parse/token.ts';
import { type Builder, currentFont } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { flatten, trimmed, wrapBlocks } from '../resolve/flow.ts';
import { each, type Library } from './declaration.ts';
import { inTitle } from './notes.ts';
import { unnumberedHeading } from './sections.ts';

const PARTS = ['title', 'subtitle', 'author', 'date', 'publisher'] as const;

/** Each `\author` copies those before it. This many copied tokens count as one of macro output. */
const COPIES_PER_TOKEN = 32;

const given = new Slot(() => new Map<string, readonly Token[]>());
/** Before the title block, in it above the title or below the authors, after it, or after all that. */
export type TitlePlace = 'before' | 'above' | 'below' | 'after' | 'last';

const PLACES: readonly TitlePlace[] = ['before', 'above', 'below', 'after', 'last'];
const around = new Slot(() => ({ pieces: new Map<TitlePlace, Token[]>(), made: false }));

/** Keeps what a class sets with the title, such as an affiliation or a dedication, for `\maketitle`. */
export function addToTitle(parser: Parser, place: TitlePlace, tokens: readonly Token[]): void {
  const { pieces, made } = parser.state.get(around);
  const piece = parser.tokenize(String.raw`\par{#1}\par`, tokens);
  if (made) parser.input.push(piece);
  else pieces.set(place, (pieces.get(place) ?? []).concat(piece));
}

/** As in LaTeX, `\title` only keeps its text, in `\@title`. */
function attachParts(call: RawCall, parser: Parser): void {
  for (const part of PARTS) {
    const kept = parser.meanings.get(`@${part}`);
    // A class's own \maketitle clears them when it has done.
    const body = kept?.kind === 'macro' && kept.body.length > 0 ? kept.body : parser.state.get(given).get(part);
    if (body?.length) call.attach(part, body);
  }
}

function authorsOf(call: Call, builder: Builder): Inline[][] {
  const authors: SyntaxNode[][] = [[]];
  for (const node of call.syntax('author')) {
    if (isCommand(node, 'and')) authors.push([]);
    else authors.at(-1)?.push(node);
  }
  return authors.map((nodes) => trimmed(flatten(builder.content(nodes)))).filter((name) => name.length > 0);
}

const linesOf = (call: Call, place: TitlePlace) => call.blocks(place).map((block) => trimmed(flatten([block])));

/** An author's name, without the address on the lines under it. */
function firstLine(nodes: readonly Inline[]): string {
  const end = nodes.findIndex((node) => node.type === 'lineBreak');
  const isMark = (node: Inline) => node.type === 'formula' || (node.type === 'span' && node.script === 'super');
  return plainText((end < 0 ? nodes : nodes.slice(0, end)).filter((node) => !isMark(node)));
}

export const title: Library = {
  name: 'title',
  commands: {
    ...each(PARTS.join(' '), (part) => ({
      signature: '[] {text:tokens}',
      read(call, parser) {
        const before = parser.meanings.get('@author');
        const earlier =
          part === 'author' && before?.kind === 'macro' && before.body.length > 0 ? before.body : undefined;
        const body = earlier
          ? earlier.concat(parser.tokenize(String.raw`\and #1`, call.tokens('text')))
          : call.tokens('text');
        if (earlier) parser.budget.spend(earlier.length / COPIES_PER_TOKEN, call.token);
        parser.state.get(given).set(part, body);
        parser.meanings.set(`@${part}`, { kind: 'macro', parameters: [], body }, true);
      },
    })),
    and: { build: (_, builder) => ` ${builder.word('and')} ` },
    today: {
      build: (_, { metadata, now, state }) =>
        now.toLocaleDateString(state.get(currentFont).language ?? metadata.language, {
          dateStyle: 'long',
          timeZone: 'UTC',
        }),
    },
    maketitle: {
      read(call, parser) {
        const kept = parser.state.get(around);
        attachParts(call, parser);
        for (const place of PLACES) call.attach(place, kept.pieces.get(place) ?? []);
        kept.pieces.clear();
        kept.made = true;
      },
      build(call, builder) {
        const children = PARTS.flatMap((role): TitlePart[] => {
          const texts = builder.within(inTitle, true, () =>
            role === 'author' ? [...authorsOf(call, builder), ...linesOf(call, 'below')] : [call.inline(role)],
          );
          return texts
            .filter((inline) => inline.length > 0)
            .map((inline) => ({ type: 'titlePart', role, children: inline }));
        });
        const above = linesOf(call, 'above').map(
          (line): TitlePart => ({ type: 'titlePart', role: 'subtitle', children: line }),
        );
        return [
          ...call.content('before'),
          { type: 'titleBlock', children: [...above, ...children] },
          ...call.content('after'),
          ...call.content('last'),
          { type: 'parbreak' },
        ];
      },
    },
    'finl@metadata': {
      read: attachParts,
      build(call, builder) {
        const { metadata } = builder;
        for (const part of PARTS) if (part !== 'author' && call.text(part)) metadata[part] = call.text(part);
        const authors = authorsOf(call, builder).map((name) => ({ name: firstLine(name), role: 'author' }));
        metadata.contributors = [...authors, ...metadata.contributors];
        return undefined;
      },
    },
  },
  environments: {
    titlepage: { build: (call) => ({ type: 'division', role: 'titlePage', children: call.blocks('body') }) },
    abstract: {
      read: (call) => call.attach('name', String.raw`\abstractname`),
      build(call, builder) {
        if (builder.metadata.type !== 'article')
          return [unnumberedHeading(builder, call.inline('name')), ...call.content('body')];
        const name = { type: 'paragraph', children: call.inline('name') } as const;
        return wrapBlocks(call.content('body'), (blocks) => ({
          type: 'division',
          role: 'abstract',
          children: [{ type: 'division', role: 'frameTitle', align: 'center', children: [name] }, ...blocks],
        }));
      },
    },
  },
  definitions: { '@title': '', '@author': '', '@date': '', '@subtitle': '', '@publisher': '' },
  /** Some classes want the abstract before `\maketitle`, and print it after the title. */
  finish({ children }) {
    const at = children.findIndex((block) => block.type === 'titleBlock');
    const abstract = children.findIndex((block) => block.type === 'division' && block.role === 'abstract');
    const leads = abstract >= 0 && abstract < at && !children.slice(0, at).some((block) => block.type === 'heading');
    if (leads) children.unshift(...children.splice(at, 1));
  },
};
