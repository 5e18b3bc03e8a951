import { type Layer, valuesOf } from './layer';
import { validateSettings } from './validate';

/** An editor sends an empty value for each setting that the user has not touched. Faults are its own to show. */
export function editorLayer(raw: Readonly<Record<string, unknown>>, root: string): Layer {
  const stated = Object.entries(raw).filter(([, value]) => !isEmpty(value));
  return { source: 'editor', values: valuesOf(validateSettings(Object.fromEntries(stated)).settings, root) };
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
}
