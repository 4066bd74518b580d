import type { Loader } from 'astro/loaders';
import type { PluggableList } from 'unified';
import { z } from 'zod';
import type { Split } from '../src/site/pages.ts';
import { COMPONENTS, type ComponentName } from './routes.ts';

interface ReadingOptions {
  /** The document may read only below this folder. By default it is the nearest with `package.json` or `.git`. */
  root?: string;
  /** The deepest heading that starts a page. The default is `chapter`. */
  split?: Split;
  /** Counts warnings as errors. */
  strict?: boolean;
  /** Runs no extension but the bundled ones. */
  safe?: boolean;
  /** Unified plugins, which may change the document tree before anything is written. */
  plugins?: PluggableList;
}

export interface FinlOptions extends ReadingOptions {
  /** The book's main file, relative to the Astro project. */
  source: string;
  /** Where the book stands in the site, below `base`. The default is `/`. */
  route?: string;
  /** The editions to build and offer for download. The default is both. */
  editions?: ('epub' | 'pdf')[];
  /** Overrides the document's style. */
  style?: string;
  /** Whether the book can be searched. The default is true. */
  search?: boolean;
  /** Whether to add a 404 page. By default a book at `/` does, if the site has none. */
  notFound?: boolean;
  /** Astro components that replace finl's own: paths relative to the project, or package names. */
  components?: Partial<Record<ComponentName, string>>;
  /** Stylesheets to add to the book's pages: paths relative to the project, or package names. */
  css?: string[];
}

export interface FinlLoaderOptions extends ReadingOptions {
  /** A document, or a folder of `.finl` documents, relative to the Astro project. */
  source: string;
  /** What the entries' ids start with. By default it is a single document's name, and nothing for a folder. */
  prefix?: string;
  /** Another loader whose entries share the collection, such as Starlight's `docsLoader()`. */
  beside?: Loader;
  /** Where the site shows the collection, below `base`. The default is `/`, as in Starlight. */
  route?: string;
}

const path = z.string().min(1);
const segments = z
  .string()
  .regex(/^\/?([\p{L}\p{M}\p{N}_~-][\p{L}\p{M}\p{N}_~.-]*(\/|$))*$/u, 'Expected a path such as /books/sundials')
  .transform((written) => written.normalize('NFC').replace(/^\/|\/$/g, ''));

const reading = {
  source: path,
  root: path.optional(),
  split: z.enum(['none', 'part', 'chapter', 'section', 'subsection']).default('chapter'),
  strict: z.boolean().default(false),
  safe: z.boolean().default(false),
  plugins: z.custom<PluggableList>(Array.isArray, 'Expected a list of unified plugins').optional(),
  route: segments.default(''),
};

const integration = z.strictObject({
  ...reading,
  editions: z.array(z.enum(['epub', 'pdf'])).default(['epub', 'pdf']),
  style: path.optional(),
  search: z.boolean().default(true),
  notFound: z.boolean().optional(),
  components: z.partialRecord(z.enum(COMPONENTS), path).default({}),
  css: z.array(path).default([]),
});
const loader = z.strictObject({
  ...reading,
  prefix: segments.optional(),
  beside: z.looseObject({ load: z.function() }).optional(),
});

function parse<Schema extends z.ZodObject>(schema: Schema, options: unknown, caller: string): z.output<Schema> {
  const result = schema.safeParse(options);
  if (result.success) return result.data;
  const known = Object.keys(schema.shape).join(', ');
  throw new Error(`The options of ${caller}() are wrong:\n${z.prettifyError(result.error)}\nThe options are ${known}.`);
}

export type Settings = z.output<typeof integration>;
export const integrationSettings = (options: FinlOptions): Settings => parse(integration, options, 'finl');
export type LoaderSettings = z.output<typeof loader>;
export const loaderSettings = (options: FinlLoaderOptions): LoaderSettings => parse(loader, options, 'finlLoader');
