/** The data files that ship with finl. Node's modules are asked for late, so that the core loads without them. */

const fs = () => process.getBuiltinModule('node:fs');

let manifest: string | undefined;

export function templatePath(name: string): string {
  manifest ??= process
    .getBuiltinModule('node:module')
    .createRequire(import.meta.url)
    .resolve('finl/package.json');
  return process.getBuiltinModule('node:path').join(manifest, '..', 'templates', name);
}

export function readTemplate(name: string): string {
  return fs().readFileSync(templatePath(name), 'utf8');
}

/** The names of the files in one folder of templates, without their extensions. */
export function templateNames(folder: string): string[] {
  return fs()
    .readdirSync(templatePath(folder))
    .map((name) => name.replace(/\.[^.]+$/, ''))
    .sort();
}
