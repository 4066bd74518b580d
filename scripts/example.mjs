// Builds example-site with Astro, as its author would, and says where the editions are.
import { fileURLToPath } from 'node:url';

process.env.ASTRO_TELEMETRY_DISABLED = '1';
const { build } = await import('astro');
await build({ root: fileURLToPath(new URL('../example-site/', import.meta.url)), logLevel: 'warn' });
console.log(`The example book is built:
  site  example-site/dist/  (to read it: npx astro preview --root example-site)
  EPUB  example-site/dist/sundials.epub
  PDF   example-site/dist/sundials.pdf`);
