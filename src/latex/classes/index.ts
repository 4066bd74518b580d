import { amsClasses } from './ams.ts';
import type { DocumentClass } from './document-class.ts';
import { documentationClasses } from './documentation.ts';
import { examClass } from './exam.ts';
import { komaClasses } from './koma.ts';
import { memoirClass } from './memoir.ts';
import { novelClass } from './novel.ts';
import { publisherClasses } from './publishers.ts';
import { standardClasses } from './standard.ts';
import { tufteClasses } from './tufte.ts';

/** The LaTeX classes that finl has its own version of, by name. */
export const classes: ReadonlyMap<string, DocumentClass> = new Map([
  ...standardClasses,
  ...amsClasses,
  ...documentationClasses,
  ...komaClasses,
  ...tufteClasses,
  ...publisherClasses,
  ['memoir', memoirClass],
  ['novel', novelClass],
  ['exam', examClass],
]);
