import { each, ignored, type Library } from '../../../library/declaration.ts';
import { defineRegisters } from '../../../parse/registers.ts';

interface Settings {
  lengths?: string;
  counters?: string;
  /** Macros that authors redefine, and that print nothing here. */
  macros?: string;
}

const words = (names = '') => names.split(/\s+/).filter(Boolean);

/** A package whose commands, listed by signature, vanish with their arguments. */
export function layoutOnly(name: string, commands: Readonly<Record<string, string>>, settings: Settings = {}): Library {
  let declared: Library['commands'];
  return {
    name,
    notes: 'Appearance only: it is read, and the style decides.',
    get commands() {
      declared ??= { ...ignored(commands), ...(settings.macros ? each(settings.macros, {}) : {}) };
      return declared;
    },
    load(parser) {
      if (settings.lengths) defineRegisters(parser, 'length', settings.lengths);
      for (const counter of words(settings.counters)) parser.counters.define(counter);
    },
  };
}

/** Typefaces, and packages that act without commands. */
export const LAYOUT_ONLY = words(`
  lmodern times mathptmx mathpazo palatino helvet courier avant bookman charter newcent utopia fourier libertine libertinus
  biolinum ebgaramond garamond kpfonts tgpagella tgtermes tgheros tgschola tgbonum tgcursor newpxtext newtxtext inconsolata
  beramono berasans sourcecodepro sourcesanspro sourceserifpro dejavu paratype PTSerif PTSans cm-super cmap ae aecompl
  anyfontsize fix-cm type1cm type1ec fixltx2e indentfirst emptypage etex morefloats ellipsis nag upquote scrhack showframe
  chngcntr remreset textcase subscript mparhack widows-and-orphans hyphsubst pdf14 extsizes exscale mathtext misccorr
  cmbright XCharter baskervald Alegreya crimson cochineal fbb noto roboto lato opensans`);
