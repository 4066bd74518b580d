/** What layouts and components are given. It is plain JSON, and every `href` has the site's base in it. */

export interface OutlineEntry {
  id: string;
  number?: string;
  title: string;
  /** 0 for the page's main divisions, 1 for those inside them. */
  depth: number;
}

export interface SitePage {
  /** Its path below the book's route. Empty for the first page. */
  slug: string;
  href: string;
  number?: string;
  /** Plain text, without the number. */
  title: string;
  description: string;
  /** LaTeX's level of its heading: -1 for a part, 0 for a chapter, 1 for a section. */
  level: number;
  outline: OutlineEntry[];
}

export interface SiteBook {
  title: string;
  authors: string[];
  rights?: string;
  /** A BCP 47 tag. */
  language: string;
  direction: 'ltr' | 'rtl';
  /** The words of the interface, in the book's language. */
  words: Record<string, string>;
  stylesheet: string;
  /** The font of the body text, which is worth fetching early. */
  font?: string;
  icon: string;
  cover?: string;
  /** The folder of Pagefind's files, if the book can be searched. */
  search?: string;
  /** A JSON list of `[folio, href]`, if the book knows the print edition's pages. */
  folios?: string;
  downloads: { label: string; href: string }[];
  pages: SitePage[];
}
