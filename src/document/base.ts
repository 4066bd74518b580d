import type { Place } from '../source/file.ts';

/** What every kind of node shares. */

export interface Base {
  position?: Place;
  /** Unique in the document, and safe in a URL's fragment and in XML. References lead here. */
  id?: string;
}

/** Something that has, or could have, a number of its own. */
export interface Numbered extends Base {
  number?: string;
  /** Pairs it with the labels that name it. */
  serial?: number;
}

/** `%` is a share of the width of the line. */
export interface Length {
  value: number;
  unit: 'pt' | 'em' | '%';
}

export type Alignment = 'left' | 'center' | 'right' | 'justify';
export type Medium = 'print' | 'screen';
export type Matter = 'front' | 'main' | 'appendix' | 'back';
