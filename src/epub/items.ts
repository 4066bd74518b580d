/** A file of the publication. */
export interface Item {
  /** Relative to the package file. */
  href: string;
  mediaType: string;
  content: string | Uint8Array;
  properties?: string;
  inSpine?: boolean;
}

export const XHTML = 'application/xhtml+xml';
export const NCX = 'application/x-dtbncx+xml';
