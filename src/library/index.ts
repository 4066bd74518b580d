import { environmentSyntax } from '../parse/environments.ts';
import { artifacts } from './artifacts.ts';
import { boxes } from './boxes.ts';
import { citations } from './citations.ts';
import { code } from './code.ts';
import { counters } from './counters.ts';
import type { Library } from './declaration.ts';
import { definitions } from './defining-commands.ts';
import { equations } from './equations.ts';
import { figures } from './figures.ts';
import { fonts } from './fonts.ts';
import { includes } from './includes.ts';
import { indexMarks } from './index-marks.ts';
import { languages } from './languages.ts';
import { lists } from './lists.ts';
import { metadata } from './metadata.ts';
import { notes } from './notes.ts';
import { preamble } from './preamble.ts';
import { references } from './references.ts';
import { sections } from './sections.ts';
import { spacing } from './spacing.ts';
import { symbols } from './symbols.ts';
import { tables } from './tables.ts';
import { theorems } from './theorems.ts';
import { title } from './title.ts';

/** What every document has, in the order of loading: a library's macros may use those before it. */
export const builtIn: readonly Library[] = [
  environmentSyntax,
  definitions,
  counters,
  preamble,
  includes,
  symbols,
  fonts,
  spacing,
  boxes,
  title,
  metadata,
  sections,
  lists,
  notes,
  references,
  indexMarks,
  code,
  figures,
  tables,
  equations,
  theorems,
  languages,
  citations,
  artifacts,
];
