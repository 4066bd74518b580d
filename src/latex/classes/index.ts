import { amsClasses } from './ams.ts';
import { type DocumentClass, named } from './document-class.ts';
import { documentationClasses } from './documentation.ts';
import { examClass } from './exam.ts';
import { komaClasses } from './koma.ts';
import { memoirClass } from './memoir.ts';
import { novelClass } from './novel.ts';
import { publisherClasses } from './publishers.ts';
import { tufteClasses } from './tufte.ts';

const ctex = (options: readonly string[]) => [['ctex', 'heading', ...options].join(' ')];

/** The LaTeX classes that finl has its own version of, by name. */
export const classes: ReadonlyMap<string, DocumentClass> = new Map([
  ...named('article extarticle minimal standalone subfiles', { type: 'article' }),
  ...named('proc', { type: 'article', defaults: ['twocolumn'] }),
  ...named('report extreport', { type: 'report' }),
  ...named('book extbook', { type: 'book' }),
  ...named('ctexart', { type: 'article', packages: ctex }),
  ...named('ctexrep', { type: 'report', packages: ctex }),
  ...named('ctexbook', { type: 'book', packages: ctex }),
  ...amsClasses,
  ...documentationClasses,
  ...komaClasses,
  ...tufteClasses,
  ...publisherClasses,
  ['memoir', memoirClass],
  ['novel', novelClass],
  ['exam', examClass],
]);
