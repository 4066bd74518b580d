import { ignored, type Library } from '../../../library/declaration.ts';
import { indexCommand, printIndexCommand } from '../../../library/index-marks.ts';

/** Packages for several indexes. imakeidx's way of naming them is built in. */

const NOTES = 'finl sorts the entries itself, so style files and options for makeindex or xindy are not read.';

export const indexPackages: readonly Library[] = [
  { name: 'makeidx', notes: NOTES },
  ...['imakeidx', 'indextools'].map((name) => ({
    name,
    notes: NOTES,
    commands: ignored({ '{}': 'indexsetup splitindexoptions' }),
  })),
  {
    name: 'index',
    notes: NOTES,
    commands: {
      'finl@index': indexCommand('[index:name] {entry:tokens}'),
      ...ignored({ '': 'shortindexingon shortindexingoff', '{}': 'disableindex' }),
    },
    macros: String.raw`
      \def\newindex#1#2#3#4{\makeindex[name=#1,title={#4}]}
      \let\renewindex\newindex
      \RenewDocumentCommand\index{s O{} m}{\IfBooleanT{#1}{#3}\finl@index[#2]{#3}}`,
  },
  {
    name: 'splitidx',
    notes: NOTES,
    commands: {
      sindex: indexCommand('[index:name] {entry:tokens}'),
      printindex: printIndexCommand('*star [index:name] [title]'),
    },
    macros: String.raw`\newcommand\newindex[2][\indexname]{\makeindex[name=#2,title={#1}]}`,
  },
  {
    name: 'multind',
    notes: NOTES,
    commands: {
      makeindex: { signature: '{}' },
      index: indexCommand('{index:name} {entry:tokens}'),
      printindex: printIndexCommand('{index:name} {title}'),
    },
  },
];
