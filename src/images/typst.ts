import type { NodeCompiler, NodeTypstDocument } from '@myriaddreamin/typst-ts-node-compiler';
import { templatePath } from '../source/templates.ts';

// Node's modules are asked for late, so that the core loads without them.

/** Nothing is there: Typst sees only the files that it is handed. */
const inWorkspace = (name = '') =>
  process
    .getBuiltinModule('node:path')
    .join(process.getBuiltinModule('node:os').tmpdir(), `finl-no-files-${process.pid}`, name);

export class TypstError extends Error {}

/** An engine with the fonts that are built into Typst, and these files or their contents. */
export function createEngine(fonts: readonly (string | Uint8Array)[] = []): NodeCompiler {
  const { createRequire } = process.getBuiltinModule('node:module');
  const engine: { NodeCompiler: typeof NodeCompiler } = createRequire(import.meta.url)(
    '@myriaddreamin/typst-ts-node-compiler',
  );
  const fontPaths = fonts.filter((font) => typeof font === 'string');
  const fontBlobs = fonts.flatMap((font) => (typeof font === 'string' ? [] : [Buffer.from(font)]));
  // Typst has no option to leave the machine's fonts alone, and reading them all is slow.
  const configuration = process.env.FONTCONFIG_FILE;
  process.env.FONTCONFIG_FILE = templatePath('typst/no-fonts.conf');
  try {
    // The engine aborts the process if paths come before contents.
    return engine.NodeCompiler.create({ workspace: inWorkspace(), fontArgs: [{ fontBlobs }, { fontPaths }] });
  } finally {
    if (configuration === undefined) delete process.env.FONTCONFIG_FILE;
    else process.env.FONTCONFIG_FILE = configuration;
  }
}

let compiler: NodeCompiler | undefined;

/** This thread's engine with only the built-in fonts. It is loaded at first use. */
export function typst(): NodeCompiler {
  compiler ??= createEngine();
  return compiler;
}

export type TypstFiles = Iterable<readonly [string, Uint8Array]>;

/** Lays out Typst source, which may name `files` as `/name`. `settled` is false if its page numbers kept changing. */
export function layOut(
  source: string,
  files: TypstFiles,
  engine: NodeCompiler,
): { document: NodeTypstDocument; settled: boolean } {
  for (const [name, bytes] of files) engine.mapShadow(inWorkspace(name), Buffer.from(bytes));
  const compiled = engine.compile({ mainFileContent: source });
  const document = compiled.result;
  if (document) {
    const warnings: { message: string }[] = compiled.takeWarnings()?.shortDiagnostics ?? [];
    return { document, settled: !warnings.some(({ message }) => message.includes('did not converge')) };
  }
  const errors: { message: string }[] = compiled.takeError()?.shortDiagnostics ?? [];
  throw new TypstError(errors.map(({ message }) => message).join('; '));
}

export const compile = (source: string, files: TypstFiles = [], engine = typst()): NodeTypstDocument =>
  layOut(source, files, engine).document;
