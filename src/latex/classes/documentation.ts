import { each, ignored, keepsBody, type Library } from '../../library/declaration.ts';
import { named } from './document-class.ts';

/** How manuals about LaTeX show a command and its arguments. */
export const commandSyntax = {
  'cmd m': String.raw`\texttt{\string#1}`,
  'cs m': String.raw`\texttt{\textbackslash#1}`,
  'meta m': String.raw`\textlangle\emph{#1}\textrangle`,
  'marg m': String.raw`\texttt{\{}\meta{#1}\texttt{\}}`,
  'oarg m': String.raw`\texttt{[}\meta{#1}\texttt{]}`,
  'parg m': String.raw`\texttt{(}\meta{#1}\texttt{)}`,
};

const library: Library = {
  name: 'documentation classes',
  commands: ignored({
    '': 'EnableCrossrefs DisableCrossrefs CodelineIndex PageIndex RecordChanges OnlyDescription PrintChanges PrintIndex',
    '{}': 'DoNotIndex GetFileInfo CheckSum',
    '{} {} {}': 'changes',
  }),
  environments: each('decl', keepsBody('[]')),
  definitions: {
    ...commandSyntax,
    'm m': String.raw`\meta{#1}`,
    'DescribeMacro om': String.raw`\marginpar{\cmd{#2}}`,
    'DescribeEnv om': String.raw`\marginpar{\texttt{#2}}`,
  },
  macros: String.raw`\AtBeginDocument{\MakeShortVerb{\|}}`,
};

export const documentationClasses = named('ltxdoc ltxguide', {
  type: 'article',
  packages: () => ['shortvrb'],
  library,
});
