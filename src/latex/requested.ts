import type { Parser } from '../parse/parser.ts';
import { Slot } from '../parse/scope.ts';

/** The packages and classes that the manuscript has asked for, as file names, whether finl has them or not. */
export const requested = new Slot(() => new Set<string>());

export const isRequested = (parser: Parser, name: string, extension = 'sty'): boolean =>
  parser.state.get(requested).has(`${name}.${extension}`);
