import type { MacroCall, Place } from './file.ts';

export type Severity = 'error' | 'warning';

export interface Diagnostic {
  severity: Severity;
  ruleId: string;
  message: string;
  hint?: string;
  file: string;
  line: number;
  column: number;
  calls?: MacroCall[];
}

/** Thrown, after a diagnostic has been recorded, to stop reading at once. */
export class Abort extends Error {}

/** Collects what is wrong with one document. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  /** True for LaTeX manuscripts, where what finl does not understand must not stop the build. */
  lenient = false;
  readonly #mainFile: string;
  readonly #seen = new Set<string>();

  constructor(mainFile: string) {
    this.#mainFile = mainFile;
  }

  get failed(): boolean {
    return this.all.some((diagnostic) => diagnostic.severity === 'error');
  }

  error(ruleId: string, message: string, place?: Place, hint?: string): void {
    this.#add('error', ruleId, message, place, hint);
  }

  warn(ruleId: string, message: string, place?: Place, hint?: string): void {
    this.#add('warning', ruleId, message, place, hint);
  }

  /** An error in finl's own language, and a warning in a LaTeX manuscript. */
  fault(ruleId: string, message: string, place?: Place, hint?: string): void {
    this.#add(this.lenient ? 'warning' : 'error', ruleId, message, place, hint);
  }

  exceed(message: string, place?: Place): never {
    this.error('limit-exceeded', message, place);
    throw new Abort(message);
  }

  #add(severity: Severity, ruleId: string, message: string, place?: Place, hint?: string): void {
    const file = place?.file ?? this.#mainFile;
    const { line, column } = place?.start ?? { line: 1, column: 1 };
    // Some text is read twice, such as the title: once for its page and once for the metadata.
    const key = `${file}:${line}:${column} ${message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.all.push({ severity, ruleId, message, hint, file, line, column, calls: place?.calls });
  }
}
