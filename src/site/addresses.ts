/** How a site's addresses are spelt. */
export interface AddressOptions {
  /** The path that the book is served under. */
  base: string;
  /** What ends a page's address. */
  ending?: '/' | '' | '.html';
}

export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

export class Addresses {
  readonly #base: string;
  readonly #ending: string;

  constructor({ base, ending = '/' }: AddressOptions) {
    this.#base = base.replace(/\/+$/, '');
    this.#ending = ending;
  }

  page(slug: string): string {
    if (slug) return this.file(slug) + this.#ending;
    return this.#base && this.#ending === '' ? this.#base : `${this.#base}/`;
  }

  file(path: string): string {
    return `${this.#base}/${encodePath(path)}`;
  }
}
