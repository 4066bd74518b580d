import { parametersOf } from '../parse/arguments.ts';
import type { Parser } from '../parse/parser.ts';
import type { ArgumentSyntax } from '../parse/syntax.ts';
import { slice } from '../parse/token.ts';
import { type Content, isBlank, wrapBlocks } from '../resolve/flow.ts';
import type { Declaration, Library } from './declaration.ts';
import { LEVELS } from './sections.ts';

/** Style overrides: `\section<wide>{…}` and `\begin{quote}<warning>`. */

const LIBRARY = 'variants';
/** No author can type this name. */
const WRAPPER = 'in variant';
const OVERRIDE = /^<([\p{ID_Start}_][\p{ID_Continue}-]*)>/u;
const PARAMETER = '!<variant:name>?';

function withVariant(content: readonly Content[], variant: string): readonly Content[] {
  const [only, other] = content.filter((node) => !isBlank(node));
  if (other || (only?.type !== 'division' && only?.type !== 'theorem') || only.variant)
    return wrapBlocks(content, (children) => ({ type: 'division', variant, children }));
  only.variant = variant;
  return content;
}

function heading(original: Declaration): Declaration {
  return {
    ...original,
    // It may stand on either side of the star.
    signature: `${PARAMETER} ${original.signature?.replace('*star', `*star ${PARAMETER}`)}`,
    build(call, builder) {
      const built = original.build?.(call, builder);
      for (const node of [built].flat())
        if (typeof node === 'object' && node.type === 'heading' && call.has('variant'))
          node.variant = call.text('variant');
      return built;
    },
  };
}

/** Takes `<name>` from the input, if the environment that is beginning can have one. */
function readOverride(parser: Parser, environment: string): string | undefined {
  const ahead = parser.input.peek();
  const found = ahead?.kind === 'text' && OVERRIDE.exec(ahead.text);
  if (!found || parser.tree.top.mode === 'math' || environment === 'document') return undefined;
  const meaning = parser.meanings.get(environment);
  const body = meaning?.kind === 'environment' ? meaning.declaration.body : undefined;
  if (body === 'math' || body === 'verbatim' || parametersOf(meaning)[0]?.open === '<') return undefined;
  parser.input.nextRun();
  if (ahead.text.length > found[0].length) parser.input.giveBack(slice(ahead, found[0].length));
  return found[1]?.normalize('NFC');
}

function begin(original: Declaration): Declaration {
  return {
    ...original,
    read(call, parser) {
      const outer = parser.tree.top;
      const variant = readOverride(parser, call.text('name'));
      original.read?.(call, parser);
      const { node } = parser.tree.top;
      if (variant === undefined || !node || outer.children.at(-1) !== node) return;
      const body: ArgumentSyntax = { type: 'argument', name: 'body', children: outer.children.splice(-1) };
      const name: ArgumentSyntax = { type: 'argument', name: 'variant', value: variant, children: [] };
      outer.children.push({
        type: 'command',
        name: WRAPPER,
        library: LIBRARY,
        children: [name, body],
        position: call.place,
      });
    },
  };
}

export function variantsFor(parser: Parser): Library {
  const wrapped = ['begin', ...Object.keys(LEVELS)].flatMap((name) => {
    const original = parser.original(name)?.declaration;
    return original ? [[name, name === 'begin' ? begin(original) : heading(original)]] : [];
  });
  const wrapper: Declaration = { build: (call) => withVariant(call.content('body'), call.text('variant')) };
  return { name: LIBRARY, commands: { ...Object.fromEntries(wrapped), [WRAPPER]: wrapper } };
}
