import type { Declaration, Library } from '../library/declaration.ts';
import { bundledMacro } from './bundled.ts';
import type { Declared, Meaning } from './meaning.ts';
import type { ScopedMap } from './scope.ts';

/** What the libraries have declared, whatever the author has since defined. */
export class Originals {
  readonly byName = new Map<string, Declared>();
  /** TeX's own commands, which a finl document does not have. */
  readonly texOnly = new Set<Meaning | undefined>();

  /** Gives each of a library's names its meaning. */
  declare(library: Library, meanings: ScopedMap<string, Meaning>): void {
    const define = (name: string, meaning: Meaning) => {
      if (library.texOnly && !library.portable?.includes(name)) this.texOnly.add(meaning);
      meanings.set(name, meaning, true);
    };
    const declare = (kind: Declared['kind'], table: Library['commands'] = {}) =>
      Object.keys(table).forEach((name) => {
        const declared: Declared = { kind, name, library: library.name, declaration: table[name] as Declaration };
        this.byName.set(name, declared);
        define(name, declared);
        if (kind === 'environment') meanings.set(`end${name}`, { kind: 'end', of: declared }, true);
      });
    declare('command', library.commands);
    declare('environment', library.environments);
    Object.entries(library.definitions ?? {}).forEach(({ 0: head, 1: latex }) => {
      const { 0: name = '', 1: letters = '' } = head.split(' ');
      define(name, bundledMacro(letters, latex));
    });
  }
}
