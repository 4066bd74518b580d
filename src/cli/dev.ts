import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { finl } from '../../astro-integration/integration.ts';
import { SourceError } from '../book/source-error.ts';
import { createProject, projectConfig, removeProject } from './astro-project.ts';
import { parseCommand, READING_OPTIONS, UsageError } from './usage.ts';

const { root, style, strict, safe } = READING_OPTIONS;
const OPTIONS = { root, style, strict, safe, port: { type: 'string', default: '4321' } } as const;
const HIGHEST_PORT = 65_535;

/** Serves the site until it is interrupted. */
export default async function dev(args: string[]): Promise<number> {
  const { file, values } = parseCommand(args, OPTIONS);
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > HIGHEST_PORT) throw new UsageError(`"${values.port}" is not a port`);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new SourceError(`Cannot find the file ${file}`);
  const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile();
  const integration = finl({
    source: resolve(file),
    root: values.root && resolve(values.root),
    style: values.style && isFile(values.style) ? resolve(values.style) : values.style,
    strict: values.strict,
    safe: values.safe,
  });

  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  process.env.ASTRO_DISABLE_UPDATE_CHECK = 'true';
  const project = createProject();
  process.once('exit', () => removeProject(project));
  const interrupted = new Promise((done) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, done);
  });
  const server = await (await import('astro')).dev({
    ...projectConfig(project),
    logLevel: 'warn',
    server: { host: '127.0.0.1', port },
    integrations: [integration],
  });
  console.log(`The book is at http://localhost:${server.address.port}/ and follows every save. Ctrl+C stops it.`);
  await interrupted;
  await server.stop();
  return 0;
}
