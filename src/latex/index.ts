import type { Library } from '../library/declaration.ts';
import { appearance } from './appearance.ts';
import { assignments } from './assignments.ts';
import { boxRegisters } from './box-registers.ts';
import { characters } from './characters.ts';
import { expansion } from './expansion.ts';
import { expl3Switch } from './expl3.ts';
import { hooks } from './hooks.ts';
import { internals } from './internals.ts';
import { kernel } from './kernel.ts';
import { loading } from './loading.ts';
import { localFileEnds } from './local-files.ts';
import { options } from './options.ts';
import { pageLayout } from './page-layout.ts';
import { plain } from './plain.ts';
import { tabbing } from './tabbing.ts';
import { writing } from './writing.ts';

/** What finl's own definitions are written with. They load first, in every document. */
export const primitives: readonly Library[] = [assignments, expansion];

/** What a LaTeX manuscript has besides the built-in library. */
export const latex: readonly Library[] = [
  kernel,
  characters,
  boxRegisters,
  internals,
  plain,
  hooks,
  appearance,
  tabbing,
  writing,
  pageLayout,
  expl3Switch,
  options,
  localFileEnds,
  loading,
];
