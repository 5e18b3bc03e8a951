import { type Location, getLocation } from 'jsonc-parser';
import type { Analysis } from '../../analysis/types';
import { readSettingsFile } from '../../settings/settings-file';

/** The place of `offset` in a lcdlens.json. Undefined in other files, and in one too deep for the parser. */
export function jsonPlaceAt({ file, kind }: Analysis, offset: number): Location | undefined {
  if (!file || kind !== 'settings' || readSettingsFile(file).problems.some(({ rule }) => rule === 'limit')) return undefined;
  return getLocation(file.text, offset);
}

/** Whether the value at this place is a model's id: any, or one that is built in. */
export function modelValueAt({ path, isAtPropertyKey }: Location): 'any' | 'built-in' | undefined {
  if (isAtPropertyKey) return undefined;
  if (path.length === 1 && path[0] === 'model') return 'any';
  return path.length === 3 && path[0] === 'modules' && path[2] === 'extends' ? 'built-in' : undefined;
}
