// Writes templates/style.schema.json. Run it after a change to src/style/schema.ts.
import { writeFileSync } from 'node:fs';
import { styleJsonSchema } from '../src/style/json-schema.ts';

writeFileSync(
  new URL('../templates/style.schema.json', import.meta.url),
  `${JSON.stringify(styleJsonSchema(), null, 2)}\n`,
);
