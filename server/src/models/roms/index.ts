import type { Model, RomId } from '../types';
import { A00 } from './a00';
import { A02 } from './a02';
import { CYRILLIC } from './cyrillic';
import type { Rom } from './rom';

export type { Rom } from './rom';

export const ROMS: Readonly<Record<RomId, Rom>> = { A00, A02, Cyrillic: CYRILLIC };

export function romOf(model: Model): Rom {
  return ROMS[model.rom.value];
}
