export type { OutlineEntry, SiteBook, SitePage } from '../src/site/data.ts';
export { finl as default } from './integration.ts';
export { finlLoader } from './loader.ts';
export type { FinlLoaderOptions, FinlOptions } from './options.ts';
