import * as z from 'zod/mini';
import { listModels } from '../models/catalogue';
import { settingsSchema } from './schema';

/** The text of syntaxes/lcdlens.schema.json. */
export function jsonSchemaText(): string {
  const { properties, ...rest } = z.toJSONSchema(settingsSchema(), { target: 'draft-7' });
  // Examples, not an enumeration: they feed completion, and the user's own modules stay valid.
  const model = { ...(properties?.model as object), examples: listModels().map(({ id }) => id) };
  const schema = { title: 'LCD Lens settings', allowComments: true, allowTrailingCommas: true, ...rest, properties: { ...properties, model } };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}
