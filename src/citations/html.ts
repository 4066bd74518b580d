/** Reads the HTML that Typst writes, which is regular enough to need no full parser. Its own tree export prints to stderr. */

export interface Tag {
  name: string;
  attributes: Map<string, string>;
  children: (Tag | string)[];
}

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

const unescaped = (written: string): string =>
  written.replace(/&(?:#x([\da-f]+)|(\w+));/gi, (all, hex, name) =>
    hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (ENTITIES.get(name) ?? all),
  );

export function readHtml(html: string): Tag {
  const root: Tag = { name: '', attributes: new Map(), children: [] };
  const open = [root];
  for (const [whole, end, name, written = ''] of html.matchAll(/<(\/?)(\w+)((?:"[^"]*"|[^>"])*)>|[^<]+/g)) {
    const parent = open.at(-1) ?? root;
    if (!name) parent.children.push(unescaped(whole.replace(/\n\s*/g, ' ')));
    else if (end) open.pop();
    else {
      const pairs = [...written.matchAll(/([\w-]+)="([^"]*)"/g)].map(
        ([, key = '', value = '']) => [key, unescaped(value)] as const,
      );
      const tag: Tag = { name, attributes: new Map(pairs), children: [] };
      parent.children.push(tag);
      if (name !== 'br') open.push(tag);
    }
  }
  return root;
}

export function* tagsIn(parent: Tag): Generator<Tag> {
  for (const child of parent.children) {
    if (typeof child === 'string') continue;
    yield child;
    yield* tagsIn(child);
  }
}
