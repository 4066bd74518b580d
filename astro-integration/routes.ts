import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { HookParameters } from 'astro';
import { templatePath } from '../src/source/templates.ts';

export const COMPONENTS = ['Layout', 'Head', 'Header', 'Search', 'Sidebar', 'Outline', 'Pager', 'Footer'] as const;
export type ComponentName = (typeof COMPONENTS)[number];

export interface Mount {
  /** Below the site's base, with no slash at either end. */
  route: string;
  notFound: boolean;
  /** The modules that replace finl's own components. */
  components?: Partial<Record<ComponentName, string>>;
  css?: readonly string[];
}

/** The module that a book's routes import. It exports `getBook()` and `getHtml(index)`, both asynchronous. */
export const moduleId = (route: string): string => `virtual:finl/${nameOf(route)}`;

const nameOf = (route: string) => `book${route && `-${Buffer.from(route).toString('hex')}`}`;

const specifier = (path: string) => JSON.stringify(path.replaceAll('\\', '/'));
const own = (name: string) => templatePath(`layouts/${name}.astro`);

/** Each book has entry files of its own, so that one book's components and CSS stay out of another's pages. */
function entry({ route, components = {}, css = [] }: Mount, page: 'Page' | 'NotFound'): string {
  // A layout of the user's may not want finl's components, nor the scripts and styles that come with them.
  const names = COMPONENTS.filter((name) => !components.Layout || components[name]);
  const paths = `export async function getStaticPaths() {
  return (await getBook()).pages.map(({ slug }, index) => ({ params: { slug: slug || undefined }, props: { index } }));
}`;
  return `---
import { getBook, getHtml } from ${specifier(moduleId(route))};
import Route from ${specifier(own(page))};
${names.map((name) => `import ${name} from ${specifier(components[name] ?? own(name))};`).join('\n')}
${css.map((path) => `import ${specifier(path)};`).join('\n')}
${page === 'Page' ? paths : ''}
const book = await getBook();
const { index } = Astro.props;
const html = index === undefined ? '' : await getHtml(index);
---
<Route book={book} index={index} html={html} components={{ ${names.join(', ')} }} foreign={${Boolean(components.Layout)}} />
`;
}

export function injectRoutes(
  { injectRoute, createCodegenDir }: HookParameters<'astro:config:setup'>,
  mount: Mount,
): void {
  const folder = createCodegenDir();
  const inject = (pattern: string, page: 'Page' | 'NotFound') => {
    const entrypoint = fileURLToPath(new URL(`${nameOf(mount.route)}-${page}.astro`, folder));
    writeFileSync(entrypoint, entry(mount, page));
    injectRoute({ pattern, entrypoint, prerender: true });
  };
  inject(`${mount.route && `/${mount.route}`}/[...slug]`, 'Page');
  if (mount.notFound) inject('/404', 'NotFound');
}

/** A Vite plugin that gives the book's module, and any that are named after it, from `source`. */
export function modulePlugin(route: string, source: (part: string) => string | Promise<string>) {
  const id = moduleId(route);
  const layouts = templatePath('layouts');
  const isOurs = (name: string) => name === id || name.startsWith(`${id}/`);
  return {
    name: id,
    resolveId: {
      order: 'pre' as const,
      handler(name: string, importer?: string) {
        if (isOurs(name)) return `\0${name}`;
        // Astro takes a path that shares no folder with the project for one inside it, and then loses its scripts.
        if (name.startsWith('./') && importer?.startsWith(`/@fs${layouts}`)) return `${layouts}${name.slice(1)}`;
        const isLayoutPart = name.startsWith('/') && name.startsWith(layouts) && name.includes('.astro?astro&');
        return isLayoutPart ? `/@fs${name}` : undefined;
      },
    },
    load: (name: string) =>
      name.startsWith('\0') && isOurs(name.slice(1)) ? source(name.slice(id.length + 2)) : undefined,
  };
}
