import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { NodeCompiler, NodeTypstDocument } from '@myriaddreamin/typst-ts-node-compiler';

/** Nothing is there: Typst sees only the files that it is handed. */
const WORKSPACE = join(tmpdir(), `finl-no-files-${process.pid}`);

export class TypstError extends Error {}

let compiler: NodeCompiler | undefined;

/** The one Typst engine of this thread. It is loaded at first use, since finding the fonts takes a while. */
export function typst(): NodeCompiler {
  if (!compiler) {
    const engine: { NodeCompiler: typeof NodeCompiler } = createRequire(import.meta.url)(
      '@myriaddreamin/typst-ts-node-compiler',
    );
    compiler = engine.NodeCompiler.create({ workspace: WORKSPACE });
  }
  return compiler;
}

/** Lays out Typst source, which may name `files` as `/name`. */
export function compile(source: string, files: Iterable<readonly [string, Uint8Array]> = []): NodeTypstDocument {
  const engine = typst();
  for (const [name, bytes] of files) engine.mapShadow(join(WORKSPACE, name), Buffer.from(bytes));
  const compiled = engine.compile({ mainFileContent: source });
  if (compiled.result) return compiled.result;
  const error = compiled.takeError();
  throw new TypstError(
    error
      ? engine
          .fetchDiagnostics(error)
          .map(({ message }) => message)
          .join('; ')
      : 'no result',
  );
}
