import { z } from 'zod';
import { isSettings, type Settings } from '../artifacts/data-file.ts';
import { styleSchema } from './schema.ts';

/** A file may leave out any key, and takes it from the style that it extends. */
function optional(schema: unknown): unknown {
  if (!isSettings(schema)) return schema;
  const kept = Object.entries(schema).filter(([key, value]) => key !== 'required' || !Array.isArray(value));
  return Object.fromEntries(kept.map(([key, value]) => [key, optional(value)]));
}

/** The JSON Schema of a style's file, which `templates/style.schema.json` holds for editors. */
export function styleJsonSchema(): Settings {
  const file = z.strictObject({
    $schema: z.string().describe('Where an editor finds this schema.'),
    extends: z.string().describe('The style that this one changes: namespace:name:version, or a relative path.'),
    ...styleSchema.shape,
  });
  const schema = optional(z.toJSONSchema(file.meta({ title: 'finl style' }), { io: 'input', target: 'draft-7' }));
  return isSettings(schema) ? schema : {};
}
