import { named } from './document-class.ts';

const ctex = (options: readonly string[]) => [['ctex', 'heading', ...options].join(' ')];

/** LaTeX's own classes, and those that add no commands to them. */
export const standardClasses = [
  ...named('article extarticle minimal standalone subfiles', { type: 'article' }),
  ...named('proc', { type: 'article', defaults: ['twocolumn'] }),
  ...named('report extreport', { type: 'report' }),
  ...named('book extbook', { type: 'book' }),
  ...named('ctexart', { type: 'article', packages: ctex }),
  ...named('ctexrep', { type: 'report', packages: ctex }),
  ...named('ctexbook', { type: 'book', packages: ctex }),
];
