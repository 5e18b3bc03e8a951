// The keys and values of the settings, taken from the schema that checks them.
import * as z from 'zod/mini';
import { listModels } from '../../models/catalogue';
import type { UserModules } from '../../models/user-module';
import { RULES } from '../../rules';
import { settingsSchema } from '../../settings/schema';
import type { CallRole } from '../../settings/types';
import type { Completion } from '../completion';
import { plain } from '../markdown';
import { modelCard, modelDetail } from '../model-card';

type Path = readonly (string | number)[];

/** As much of JSON Schema as completion needs. */
interface Schema {
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly (string | number)[];
  readonly anyOf?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
}

export type Word = Pick<Completion, 'label' | 'kind' | 'detail' | 'documentation'> & { readonly isNumber?: boolean };

const ROLES: Readonly<Record<CallRole, string>> = {
  'command': 'sends an instruction',
  'data': 'sends a data byte',
  'text': 'sends a string',
  'nibble': 'sends four bits',
  'read': 'reads a data byte',
  'init': 'starts the display',
  'clear': 'sends Clear Display',
  'home': 'sends Return Home',
  'goto-row-column': 'moves the cursor; the row comes first',
  'goto-column-row': 'moves the cursor; the column comes first',
  'wait-busy': 'polls the busy flag',
  'delay-ms': 'waits, in milliseconds',
  'delay-us': 'waits, in microseconds',
  'ignore': 'has nothing to do with the display',
};

let root: Schema | undefined;

function schemaAt(path: Path): Schema | undefined {
  root ??= z.toJSONSchema(settingsSchema(), { target: 'draft-7' }) as Schema;
  return path.reduce<Schema | undefined>((schema, step) => {
    if (schema?.properties && Object.hasOwn(schema.properties, step)) return schema.properties[step];
    return typeof schema?.additionalProperties === 'object' ? schema.additionalProperties : undefined;
  }, root);
}

export function keysAt(path: Path): Word[] {
  return Object.entries(schemaAt(path)?.properties ?? {}).map(([label, { description }]) => {
    const text = path[0] === 'rules' ? RULES.find(({ id }) => id === label)?.docs.symptom : description && plain(description);
    return { label, kind: 'property', documentation: text };
  });
}

export function valuesAt(path: Path): Word[] {
  const schema = schemaAt(path);
  return (schema?.anyOf ?? [schema]).flatMap((each) => each?.enum ?? []).map((value) => ({
    label: String(value),
    kind: 'value',
    detail: path[0] === 'calls' ? ROLES[value as CallRole] : undefined,
    isNumber: typeof value === 'number',
  }));
}

/** The user's own come first, then the sizes that most people have. */
export function modelWords(modules: UserModules = {}): Word[] {
  const order = ['user', 'generic', 'powertip'];
  return listModels(modules)
    .toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))
    .map((model) => ({ label: model.id, kind: 'model', detail: modelDetail(model), documentation: modelCard(model) }));
}
