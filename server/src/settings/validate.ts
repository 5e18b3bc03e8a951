import type * as z from 'zod/mini';
import { settingsSchema, type WrittenSettings } from './schema';
import { closest, didYouMean, oneOf, quoted } from './suggest';

export type KeyPath = readonly (string | number)[];

export interface SettingFault {
  readonly path: KeyPath;
  /** Whether the key or its value is at fault. */
  readonly part: 'key' | 'value';
  readonly message: string;
  readonly suggestion?: string;
}

type Container = Record<string | number, unknown>;
type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  array: 'a list, in square brackets',
  object: 'an object, in braces',
  record: 'an object, in braces',
};

/** Keeps all that is sound. A fault costs its own entry, and the object around it only if that needs the entry. */
export function validateSettings(raw: Readonly<Record<string, unknown>>): { settings: WrittenSettings; faults: SettingFault[] } {
  if (Object.keys(raw).length === 0) return { settings: {}, faults: [] };
  const value = structuredClone(raw) as Container;
  let faults: SettingFault[] | undefined;
  for (;;) {
    const result = settingsSchema().safeParse(value, { error: (issue) => TYPE_NAMES[String(issue.expected)] });
    if (result.success) return { settings: result.data, faults: faults ?? [] };
    const issues = result.error.issues.filter((issue) => !mendLetterCase(value, issue));
    const found = issues.flatMap((issue) => faultsOf(issue, value));
    // Later rounds only meet the gaps that the first one left.
    faults ??= found;
    for (const { path } of found) remove(value, path);
  }
}

function mendLetterCase(root: Container, issue: Issue): boolean {
  const path = issue.path as KeyPath;
  const typed = valueAt(root, path);
  const meant = typeof typed === 'string' && choicesOf(issue).find((choice) => choice.toLowerCase() === typed.toLowerCase());
  if (meant) (valueAt(root, path.slice(0, -1)) as Container)[path[path.length - 1]] = meant;
  return Boolean(meant);
}

function faultsOf(issue: Issue, root: Container): SettingFault[] {
  const path = issue.path as KeyPath;
  if (issue.code === 'unrecognized_keys') {
    const known = keysAt(path);
    const what = path[0] === 'rules' ? 'rule' : 'setting';
    return issue.keys.map((key) => {
      const suggestion = closest(key, known);
      return { path: [...path, key], part: 'key', message: `${quoted(key)} is not a ${what}.${didYouMean(suggestion)}`, suggestion };
    });
  }
  const key = quoted(String(path.findLast((step) => typeof step === 'string')));
  const subject = typeof path.at(-1) === 'number' ? `Each entry of ${key}` : key;
  const typed = valueAt(root, path);
  if (typed === undefined) return [{ path: path.slice(0, -1), part: 'key', message: `${quoted(String(path.at(-2)))} needs ${key}.` }];
  const suggestion = typeof typed === 'string' ? closest(typed, choicesOf(issue)) : undefined;
  const wanted = issue.code === 'invalid_value' ? oneOf(issue.values.map((choice) => JSON.stringify(choice))) : issue.message;
  return [{ path, part: 'value', message: `${subject} must be ${wanted}.${didYouMean(suggestion)}`, suggestion }];
}

function choicesOf(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(choicesOf);
  return issue.code === 'invalid_value' ? issue.values.filter((choice) => typeof choice === 'string') : [];
}

/** The keys that the object at `path` may have. */
function keysAt(path: KeyPath): string[] {
  interface Definition {
    readonly shape?: Readonly<Record<string, Schema>>;
    readonly innerType?: Schema;
    readonly valueType?: Schema;
  }
  interface Schema {
    readonly def: object;
  }
  const definitionOf = (schema: Schema | undefined): Definition => {
    const definition: Definition = schema?.def ?? {};
    return definition.innerType ? definitionOf(definition.innerType) : definition;
  };
  let definition = definitionOf(settingsSchema());
  for (const step of path) definition = definitionOf(definition.shape?.[step] ?? definition.valueType);
  return Object.keys(definition.shape ?? {});
}

function valueAt(root: Container, path: KeyPath): unknown {
  return path.reduce<unknown>((value, step) => (value as Container | undefined)?.[step], root);
}

/** A list goes as a whole, since the places of its entries carry meaning. */
function remove(root: Container, path: KeyPath): void {
  const index = path.findIndex((step) => typeof step === 'number');
  const keys = index < 0 ? path : path.slice(0, index);
  const owner = valueAt(root, keys.slice(0, -1)) as Container | undefined;
  if (owner) delete owner[keys[keys.length - 1]];
}
